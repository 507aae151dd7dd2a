"""The large network: RoBERTa (Liu et al. 2019), with low-rank adapters (Hu et al. 2022) and a head.

Only the adapters and the head ship. This module needs the ``large`` extra.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import accumulate, chain

import torch
import transformers
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence

from sed.memos import memoised
from sed.model import arcs
from sed.model.pretrained import ROBERTA, folder_of
from sed.text.tokens import Token, plain

# All are set by hand.
_LAYERS = 9  # of the base's twelve. The upper ones know more of missing words than of syntax
_UNADAPTED = 3  # of those, at the bottom
_RANK, _HIDDEN, _KEY_WIDTH = 32, 768, 128
_DROPOUT = 0.1
_WORD_PIECES = 4  # the most that are read of one word
_WINDOW = 120  # words. With their pieces, more could overrun the base's 512 positions


class Adapted(nn.Module):
    """A linear layer that is left as it is, plus a product of two thin ones that are learned."""

    def __init__(self, base: nn.Linear) -> None:
        super().__init__()
        self.base = base
        self.down = nn.Linear(base.in_features, _RANK, bias=False)
        self.up = nn.Linear(_RANK, base.out_features, bias=False)
        nn.init.zeros_(self.up.weight)

    def forward(self, values: Tensor) -> Tensor:
        """Return the sum of the two."""
        total: Tensor = self.base(values) + self.up(self.down(values))
        return total


class Encoder(nn.Module):
    """Gives a row of outputs for the root of each sentence, and for each of its words.

    Raises:
        ModelError: If the base weights can be neither found nor fetched.
    """

    def __init__(self, supertags: int) -> None:
        super().__init__()
        folder = folder_of(ROBERTA)
        with _quiet():
            self._tokenizer = transformers.AutoTokenizer.from_pretrained(folder)
            self.base = transformers.AutoModel.from_pretrained(
                folder,
                num_hidden_layers=_LAYERS,
                add_pooling_layer=False,
                attention_probs_dropout_prob=0.0,  # dropout is slow on a CPU
                hidden_dropout_prob=0.0,
            ).requires_grad_(False)
        for parent in [*self.base.encoder.layer[_UNADAPTED:].modules()]:
            for name, child in [*parent.named_children()]:
                if isinstance(child, nn.Linear):
                    setattr(parent, name, Adapted(child))
        self.head = nn.Sequential(
            nn.Dropout(_DROPOUT),
            nn.Linear(self.base.config.hidden_size, _HIDDEN),
            nn.GELU(),
            nn.Linear(_HIDDEN, supertags + arcs.width(_KEY_WIDTH)),
        )
        self._pieces = memoised(50_000)(self._pieces_of)

    def learned(self) -> dict[str, Tensor]:
        """Return the weights of the adapters and the head, by name."""
        return {name: each for name, each in self.named_parameters() if each.requires_grad}

    def settle(self, learned: Mapping[str, Tensor]) -> None:
        """Take up learned weights for good. Each adapter is added into its layer, to save time."""
        with torch.no_grad():
            for name, weight in self.learned().items():
                weight.copy_(learned[name])
            for parent in [*self.modules()]:
                for name, child in [*parent.named_children()]:
                    if isinstance(child, Adapted):
                        child.base.weight += child.up.weight @ child.down.weight
                        setattr(parent, name, child.base)
        self.requires_grad_(False).eval()

    def forward(self, sentences: Sequence[Sequence[Token]]) -> list[Tensor]:
        """Return each sentence's rows. A long one is read a window at a time."""
        windows = [
            [tokens[start : start + _WINDOW] for start in range(0, len(tokens), _WINDOW)]
            for tokens in sentences
        ]
        states = iter(self._states([*chain.from_iterable(windows)]))
        joined = [
            torch.cat([next(states), *(next(states)[1:] for _ in own[1:])]) for own in windows
        ]
        return [*self.head(torch.cat(joined)).split([*map(len, joined)])]

    def _states(self, windows: Sequence[Sequence[Token]]) -> list[Tensor]:
        """Return the base's last state at each window's start, and at each word's first piece."""
        opening, closing = [self._tokenizer.bos_token_id], [self._tokenizer.eos_token_id]
        by_word = [[opening, *self._spelt(tokens), closing] for tokens in windows]
        rows = [torch.tensor([*chain.from_iterable(words)]) for words in by_word]
        pieces = pad_sequence(rows, batch_first=True, padding_value=self._tokenizer.pad_token_id)
        mask = pad_sequence([*map(torch.ones_like, rows)], batch_first=True)
        states = self.base(pieces, attention_mask=mask).last_hidden_state
        firsts = ([*accumulate(map(len, words[:-2]), initial=0)] for words in by_word)
        return [own[places] for own, places in zip(states.unbind(), firsts, strict=True)]

    def _spelt(self, tokens: Sequence[Token]) -> Iterator[list[int]]:
        """Yield each word's pieces. The first has a space if the word has one before it."""
        for before, token in zip([None, *tokens], tokens, strict=False):
            space = "" if before and before.end == token.start else " "
            yield self._pieces(space + plain(token.stand_in or token.cased))

    def _pieces_of(self, text: str) -> list[int]:
        readable = text.encode(errors="replace").decode()
        found = self._tokenizer(readable, add_special_tokens=False, split_special_tokens=True)
        return found["input_ids"][:_WORD_PIECES] or [self._tokenizer.unk_token_id]


@contextmanager
def _quiet() -> Iterator[None]:
    """Keep transformers from listing the base's layers that are left out."""
    logging = transformers.utils.logging
    verbosity, bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
    logging.set_verbosity_error()
    logging.disable_progress_bar()
    try:
        yield
    finally:
        logging.set_verbosity(verbosity)
        if bars:
            logging.enable_progress_bar()
