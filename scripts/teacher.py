"""Trees for raw text, from a parser far too slow to ship: RoBERTa (Liu et al. 2019), fine-tuned on a treebank.

    python scripts/teacher.py train TREEBANK teacher.pt
    python scripts/teacher.py parse teacher.pt TEXT... > teacher_trees.conllu

It needs the ``teacher`` extra, and fetches RoBERTa from Hugging Face. docs/building.md says what learns from its trees.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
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
from sed.training.treebank import Gold, read_treebank

ENCODER, LAYERS = (
    "FacebookAI/roberta-base",
    9,
)  # the upper layers know more of missing words than of syntax
QUICK = {
    "attn_implementation": "eager",
    "attention_probs_dropout_prob": 0.0,
    "hidden_dropout_prob": 0.0,
}  # on a CPU
KEY = 256
BATCH = 500  # words
ENCODER_RATE, OWN_RATE = 1e-4, 2e-3
LENGTHS = range(5, 46)  # of the sentences to parse
NOTHING = -100  # a target that teaches nothing

Words = Sequence[Token]


class Teacher(nn.Module):
    """Each word is tagged, and picks a head and a relation (after Dozat and Manning 2017). Row 0 is the root."""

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
        """Scores for each row's tag, for its head, and for its relation to the given head or else to the best."""
        forms = [[plain(token.form) for token in tokens] for tokens in sentences]
        encoded = self.pieces(forms, is_split_into_words=True, padding=True, return_tensors="pt")
        starts = padded(
            [
                [0, *(encoded.word_to_tokens(row, at)[0] for at in range(len(each)))]
                for row, each in enumerate(forms)
            ]
        )
        rows = torch.arange(len(starts))[:, None]
        with torch.autocast("cpu", torch.bfloat16):
            states = self.encoder(**encoded).last_hidden_state[rows, starts.clamp(0)].float()
        sought, offered, below, above = self.own["parts"](states).chunk(4, dim=2)
        arcs = (sought @ offered.mT / KEY**0.5).masked_fill(starts[:, None] == NOTHING, -1e4)
        heads = arcs.argmax(2) if heads is None else heads.clamp(0)
        return (
            self.own["tag"](states),
            arcs,
            self.own["relation"]((below + above[rows, heads]).relu()),
        )

    def loss(self, batch: Sequence[Gold]) -> Tensor:
        tags = padded(
            [[NOTHING, *(self.tags.index(f"{w.upos}\t{w.xpos}") for w in gold)] for gold in batch]
        )
        heads = padded([[NOTHING, *(w.head + 1 for w in gold)] for gold in batch])
        relations = padded(
            [[NOTHING, *(self.relations.index(w.relation) for w in gold)] for gold in batch]
        )
        found = zip(
            self([[w.token for w in gold] for gold in batch], heads),
            (tags, heads, relations),
            strict=True,
        )
        return (
            sum(
                nn.functional.cross_entropy(scores.mT, right, reduction="sum")
                for scores, right in found
            )
            / BATCH
        )

    @torch.inference_mode()
    def trees(self, sentences: Sequence[Words]) -> Iterator[str]:
        """As CoNLL-U. Where the words' choices make no tree, the teacher is in doubt, and the sentence is left out."""
        for tokens, *choices in zip(
            sentences, *(s.argmax(2)[:, 1:].tolist() for s in self(sentences)), strict=True
        ):
            if is_tree(choices[1][: len(tokens)]):
                yield "".join(self._lines(tokens, *choices))

    def _lines(
        self, tokens: Words, tags: list[int], heads: list[int], relations: list[int]
    ) -> Iterator[str]:
        starts = [at for at, token in enumerate(tokens) if not token.joined]
        for start, end in pairwise([*starts, len(tokens)]):  # of each written word
            space = (
                "SpaceAfter=No"
                if end < len(tokens) and tokens[end].start == tokens[end - 1].end
                else "_"
            )
            if end - start > 1:
                yield line(f"{start + 1}-{end}", spelt(tokens[start:end]), *"_" * 7, space)
            for at in range(start, end):
                form, (upos, xpos) = tokens[at].form, self.tags[tags[at]].split()
                lemma, relation = (
                    inflection(plain(form), upos, xpos)[0],
                    self.relations[relations[at]],
                )
                yield line(
                    at + 1,
                    form,
                    lemma,
                    upos,
                    xpos,
                    "_",
                    heads[at],
                    relation,
                    "_",
                    "_" if end - start > 1 else space,
                )


def line(*columns: object) -> str:
    return "\t".join(map(str, columns)) + "\n"


def padded(rows: list[list[int]]) -> Tensor:
    return nn.utils.rnn.pad_sequence(
        [*map(torch.tensor, rows)], batch_first=True, padding_value=NOTHING
    )


def is_tree(heads: list[int]) -> bool:
    above = heads
    for _ in heads:
        above = [head and heads[head - 1] for head in above]
    return heads.count(0) == 1 and not any(above)


def batches(sentences: Sequence[Sequence], chance: random.Random) -> list[list]:
    """Sentences of one length go together, so that little is padding."""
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
    teacher = Teacher(
        sorted({f"{w.upos}\t{w.xpos}" for w in words}), sorted({w.relation for w in words})
    ).train()
    parts = teacher.encoder.encoder, teacher.own
    optimiser = torch.optim.AdamW(
        [{"params": part.parameters()} for part in parts], betas=(0.9, 0.98), fused=True
    )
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
    """Parse the texts' sentences in a random order, so that any opening part of the output is a fair sample."""
    names, state = torch.load(weights)
    teacher, chance = Teacher(*names).eval(), random.Random(0)
    teacher.load_state_dict(state)
    teacher.encoder.bfloat16()
    sentences = sorted({sentence for path in texts for sentence in raw_sentences(path)})
    chance.shuffle(sentences)
    waiting = (
        tokens
        for tokens in map(find_tokens, tqdm(sentences, "Parsing", mininterval=5))
        if len(tokens) in LENGTHS
    )
    while portion := [*islice(waiting, 3000)]:
        for batch in batches(portion, chance):
            for tree in teacher.trees(batch):
                print(tree)


if __name__ == "__main__":
    main()
