"""Trees for raw text, from a parser far too slow to ship: RoBERTa (Liu et al. 2019), fine-tuned
on a treebank.

    python scripts/teacher.py train TREEBANK teacher.pt
    python scripts/teacher.py parse teacher.pt TEXT... > teacher_trees.conllu

It needs the ``teacher`` extra, and fetches RoBERTa from Hugging Face. docs/building.md says what
learns from its trees.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice, pairwise
from pathlib import Path

import click
import torch
from torch import Tensor, nn
from tqdm import tqdm
from transformers import AutoModel, AutoTokenizer

from sed.lexicon.morphology import inflection
from sed.text.tokens import Token, find_tokens, plain, spelt
from sed.training.corpus import raw_sentences
from sed.training.gradients import learning_rate
from sed.training.treebank import Gold, GoldWord, read_treebank

ENCODER = "FacebookAI/roberta-base"
# These make the encoder quicker on a CPU.
QUICK = {
    "attn_implementation": "eager",
    "attention_probs_dropout_prob": 0.0,
    "hidden_dropout_prob": 0.0,
}

# All are set by hand.
LAYERS = 9  # the upper layers know more of missing words than of syntax
KEY = 256  # the width of the vectors that score arcs and relations
BATCH = 500  # words
ENCODER_RATE, OWN_RATE = 1e-4, 2e-3
LENGTHS = range(5, 46)  # of the sentences to parse

IGNORED = -100  # a target that adds nothing to the loss

Words = Sequence[Token]


class Teacher(nn.Module):
    """A parser in which each word is tagged, and picks a head and a relation.

    It follows Dozat and Manning (2017). Row 0 is the root.
    """

    def __init__(self, tags: list[str], relations: list[str]) -> None:
        super().__init__()
        self.tags, self.relations = tags, relations
        self.pieces = AutoTokenizer.from_pretrained(ENCODER, add_prefix_space=True)
        self.encoder = AutoModel.from_pretrained(
            ENCODER, num_hidden_layers=LAYERS, add_pooling_layer=False, **QUICK
        )
        self.encoder.embeddings.requires_grad_(False)
        width = self.encoder.config.hidden_size
        self.own = nn.ModuleDict(
            {
                "tag": nn.Linear(width, len(tags)),
                "parts": nn.Linear(width, 4 * KEY),
                "relation": nn.Linear(KEY, len(relations)),
            }
        )

    def forward(
        self, sentences: Sequence[Words], heads: Tensor | None = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Return scores for each row's tag, for its head, and for its relation.

        The relation is to the given head, or else to the best.
        """
        forms = [[plain(token.form) for token in tokens] for tokens in sentences]
        encoded = self.pieces(forms, is_split_into_words=True, padding=True, return_tensors="pt")
        first_pieces = [
            [0, *(encoded.word_to_tokens(row, at)[0] for at in range(len(each)))]
            for row, each in enumerate(forms)
        ]
        starts = padded(first_pieces)
        rows = torch.arange(len(starts))[:, None]
        with torch.autocast("cpu", torch.bfloat16):
            states = self.encoder(**encoded).last_hidden_state[rows, starts.clamp(0)].float()
        sought, offered, below, above = self.own["parts"](states).chunk(4, dim=2)
        arcs = (sought @ offered.mT / KEY**0.5).masked_fill(starts[:, None] == IGNORED, -1e4)
        heads = arcs.argmax(2) if heads is None else heads.clamp(0)
        relations = self.own["relation"]((below + above[rows, heads]).relu())
        return self.own["tag"](states), arcs, relations

    def loss(self, batch: Sequence[Gold]) -> Tensor:
        """Return the cross-entropy of the tags, heads and relations, over ``BATCH``."""
        tags = targets(batch, lambda word: self.tags.index(f"{word.upos}\t{word.xpos}"))
        heads = targets(batch, lambda word: word.head + 1)
        relations = targets(batch, lambda word: self.relations.index(word.relation))
        scores = self([[word.token for word in gold] for gold in batch], heads)
        losses = (
            nn.functional.cross_entropy(found.mT, right, reduction="sum")
            for found, right in zip(scores, (tags, heads, relations), strict=True)
        )
        return sum(losses) / BATCH

    @torch.inference_mode()
    def trees(self, sentences: Sequence[Words]) -> Iterator[str]:
        """Yield each sentence's tree as CoNLL-U.

        Where the words' choices make no tree, the teacher is in doubt, so the sentence is left out.
        """
        best = [scores.argmax(2)[:, 1:].tolist() for scores in self(sentences)]
        for tokens, tags, heads, relations in zip(sentences, *best, strict=True):
            if is_tree(heads[: len(tokens)]):
                yield "".join(self._lines(tokens, tags, heads, relations))

    def _lines(
        self, tokens: Words, tags: list[int], heads: list[int], relations: list[int]
    ) -> Iterator[str]:
        """Yield the lines of CoNLL-U for one sentence."""
        starts = [at for at, token in enumerate(tokens) if not token.joined]
        for start, end in pairwise([*starts, len(tokens)]):  # of each written word
            unspaced = end < len(tokens) and tokens[end].start == tokens[end - 1].end
            misc = "SpaceAfter=No" if unspaced else "_"
            if end - start > 1:
                yield line(f"{start + 1}-{end}", spelt(tokens[start:end]), *"_" * 7, misc)
                misc = "_"
            for at in range(start, end):
                form = tokens[at].form
                upos, xpos = self.tags[tags[at]].split()
                lemma = inflection(plain(form), upos, xpos)[0]
                relation = self.relations[relations[at]]
                yield line(at + 1, form, lemma, upos, xpos, "_", heads[at], relation, "_", misc)


def line(*columns: object) -> str:
    """Return one line of CoNLL-U."""
    return "\t".join(map(str, columns)) + "\n"


def targets(batch: Sequence[Gold], target: Callable[[GoldWord], int]) -> Tensor:
    """Return a target for each word of each sentence, after one that is ignored for the root."""
    return padded([[IGNORED, *map(target, gold)] for gold in batch])


def padded(rows: list[list[int]]) -> Tensor:
    """Return some rows as a matrix, with the short ones filled out by ``IGNORED``."""
    tensors = [*map(torch.tensor, rows)]
    return nn.utils.rnn.pad_sequence(tensors, batch_first=True, padding_value=IGNORED)


def is_tree(heads: list[int]) -> bool:
    """Whether some heads, counted from 1 and with 0 for the root, have one root and no cycle."""
    above = heads
    for _ in heads:
        above = [head and heads[head - 1] for head in above]
    return heads.count(0) == 1 and not any(above)


def batches(sentences: Sequence[Sequence], chance: random.Random) -> list[list]:
    """Return batches in a random order. Sentences of one length go together, to save padding."""
    found: list[list] = [[]]
    for sentence in sorted(chance.sample(sentences, len(sentences)), key=len):
        if len(found[-1]) * (len(sentence) + 2) > BATCH:
            found.append([])
        found[-1].append(sentence)
    return chance.sample(found, len(found))


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("treebank", type=Path)
@click.argument("weights", type=Path)
@click.option("--epochs", default=3, show_default=True)
def train(treebank: Path, weights: Path, epochs: int) -> None:
    """Fine-tune the teacher."""
    torch.manual_seed(0)
    chance, trees = random.Random(0), read_treebank(treebank)
    words = [*chain.from_iterable(trees)]
    tags = sorted({f"{word.upos}\t{word.xpos}" for word in words})
    relations = sorted({word.relation for word in words})
    teacher = Teacher(tags, relations).train()
    parts = teacher.encoder.encoder, teacher.own
    groups = [{"params": part.parameters()} for part in parts]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)
    steps = [batch for _ in range(epochs) for batch in batches(trees, chance)]
    for done, batch in enumerate(tqdm(steps, "Training", mininterval=5)):
        for group, peak in zip(optimiser.param_groups, (ENCODER_RATE, OWN_RATE), strict=True):
            group["lr"] = learning_rate(done / len(steps), peak)
        teacher.loss(batch).backward()
        optimiser.step()
        optimiser.zero_grad()
    torch.save(((teacher.tags, teacher.relations), teacher.state_dict()), weights)


@main.command()
@click.argument("weights", type=Path)
@click.argument("texts", nargs=-1, type=Path)
def parse(weights: Path, texts: tuple[Path, ...]) -> None:
    """Parse the texts' sentences in a random order, so that any opening part of the output is a
    fair sample.
    """
    names, state = torch.load(weights)
    teacher, chance = Teacher(*names).eval(), random.Random(0)
    teacher.load_state_dict(state)
    teacher.encoder.bfloat16()
    sentences = sorted({sentence for path in texts for sentence in raw_sentences(path)})
    chance.shuffle(sentences)
    tokenised = map(find_tokens, tqdm(sentences, "Parsing", mininterval=5))
    waiting = (tokens for tokens in tokenised if len(tokens) in LENGTHS)
    while portion := [*islice(waiting, 3000)]:
        for batch in batches(portion, chance):
            for tree in teacher.trees(batch):
                print(tree)


if __name__ == "__main__":
    main()
