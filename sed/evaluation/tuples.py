"""The PP benchmarks of Ratnaparkhi, Reynar and Roukos (1994) and of Belinkov et al. (2014).

They give a PP and its candidates, with no sentence. The desk's rating is refitted on their training split.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from sed.desk.desk import Desk
from sed.desk.enquiry import Candidate, Enquiry, Phrase
from sed.desk.policies.graded import GRADED, best_rated
from sed.desk.policy import Rule
from sed.desk.rating.rater import Rater
from sed.desk.rating.weights import shipped_weights
from sed.errors import TextError
from sed.evaluation.report import Outcome, Report
from sed.files.sources import read_text
from sed.knowledge.exemplars import Exemplars, shipped_exemplars
from sed.knowledge.lemmas import analyses
from sed.knowledge.world import World
from sed.lexicon.entries import Tag, look_up
from sed.lexicon.senses import meaning
from sed.model.labels import Supertag
from sed.syntax.phrases import bare_phrase
from sed.tagging.tagger import tagged_word
from sed.text.tokens import Token
from sed.training.counts import Counts, nested
from sed.training.oracle import Example
from sed.training.ratings import fit_ratings, lessons

_FOLDS = 10
_OWN_WEIGHT = 4  # of an example in the training split, against one in the shipped counts
_TRUST = 0.8  # in the shipped weights, from which the fit starts. Tuned by cross-validation on RRR's training split
_NOTHING = World()


def read_tuples(path: Path) -> list[Example]:
    """Belinkov's parallel files are named by their ``.labels`` file. Anything else is taken for RRR."""
    try:
        examples = _read_belinkov(path) if ".labels" in path.name else _read_rrr(path)
    except (ValueError, IndexError) as error:
        raise TextError(
            f"{path} is neither CoNLL-U, RRR tuples nor Belinkov's labels: {error}"
        ) from None
    if not examples:
        raise TextError(f"{path} is empty")
    return examples


def evaluate_tuples(training: Sequence[Example], test: Sequence[Example]) -> Report:
    parts = [
        training[len(training) * k // _FOLDS : len(training) * (k + 1) // _FOLDS]
        for k in range(_FOLDS)
    ]
    exemplars = _counted(shipped_exemplars(), training, _OWN_WEIGHT)
    taught = lessons((part, _counted(exemplars, part, -_OWN_WEIGHT)) for part in parts)
    rater = Rater(fit_ratings(taught, shipped_weights().scaled(_TRUST)), {})
    world = World(exemplars=exemplars)
    desk = Desk(
        world,
        replace(
            GRADED,
            tables={"pp": [Rule("plausibility", partial(best_rated, rater=rater))]},
            coverage=1,
        ),
    )
    verdicts = []
    for enquiry, answer in test:
        assert answer is not None
        decision = desk.decide(enquiry)
        heads = " ".join(candidate.text for candidate in enquiry.candidates)
        verdicts.append(
            Outcome(decision, decision.choice == answer, answer.text, f"{heads} {enquiry.text}")
        )
    return Report(
        {"accuracy": 100 * sum(v.right for v in verdicts) / len(verdicts), "pps": len(verdicts)},
        verdicts,
    )


def _counted(exemplars: Exemplars, examples: Sequence[Example], weight: int) -> Exemplars:
    counts = Counts()
    for enquiry, answer in examples:
        counts.occurrences.update(candidate.head.key for candidate in enquiry.candidates)
        if answer is not None:
            counts.gold[answer.head.key, answer.flag, enquiry.phrase.key] += 1
    return exemplars.joined(nested(counts.exemplars(1)), counts.occurrences, weight)


def _read_rrr(path: Path) -> list[Example]:
    examples = []
    for line in filter(str.strip, read_text(path).splitlines()):
        _, verb, noun, preposition, filler, answer = line.split()
        heads = [(_phrase(0, verb, verb=True), ("OBJ",)), (_phrase(1, noun), ())]
        examples.append(_example(heads, preposition, filler, "VN".index(answer)))
    return examples


def _read_belinkov(path: Path) -> list[Example]:
    names = (
        "labels",
        "heads.words",
        "heads.pos",
        "heads.next.pos",
        "preps.words",
        "children.words",
    )
    columns = [
        read_text(path.with_name(path.name.replace("labels", name))).splitlines() for name in names
    ]
    examples = []
    for label, words, kinds, following, preposition, filler in zip(*columns, strict=True):
        tags = following.split()  # a few lines lack the last
        rows = enumerate(zip(words.split(), kinds.split(), strict=True))
        heads = [
            (_phrase(at, word, verb=kind == "1"), tuple(tags[at : at + 1]))
            for at, (word, kind) in rows
        ]
        examples.append(_example(heads, preposition.strip(), filler.strip(), int(label) - 1))
    return examples


def _example(
    heads: Sequence[tuple[Phrase, tuple[str, ...]]], preposition: str, filler: str, answer: int
) -> Example:
    """Each head comes with what is known to follow it."""
    flag = preposition.lower()
    candidates = tuple(
        Candidate(head, flag, distance=len(heads) - head.word, filled=filled)
        for head, filled in heads
    )
    enquiry = Enquiry(
        "pp", f"{preposition} {filler}", _phrase(len(heads) + 1, filler), candidates, len(heads)
    )
    return Example(enquiry, candidates[answer])


def _phrase(index: int, form: str, *, verb: bool = False) -> Phrase:
    word = tagged_word(Token(form, 0, len(form)), Supertag(*_tag(form, verb), ""))
    return bare_phrase(index, word, meaning([word], 0, _NOTHING).senses)


def _tag(form: str, verb: bool) -> Tag:
    """With no sentence to go by, a word has the first tag that its form allows."""
    tags = [found.xpos for found in analyses(form.lower()) if found.part == ("v" if verb else "n")]
    if verb:
        return Tag("VERB", tags[0] if tags else "VB")
    closed = sorted(tag for tag in look_up(form.lower()).tags if tag.upos in ("NUM", "PRON", "SYM"))
    if closed and (look_up(form.lower()).known or not form.isalpha()):
        return closed[0]
    return Tag("PROPN", "NNP") if form[0].isupper() else Tag("NOUN", tags[0] if tags else "NN")
