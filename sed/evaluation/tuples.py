"""The PP benchmarks of Ratnaparkhi, Reynar and Roukos (1994) and of Belinkov et al. (2014).

They give a PP and its candidates, with no sentence. The desk's rating is refitted on their training
split.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from sed.desk.desk import Desk
from sed.desk.enquiry import Candidate, Enquiry, Phrase
from sed.desk.policies.graded import GRADED, best_rated
from sed.desk.rating.rater import Rater
from sed.desk.rating.weights import shipped_weights
from sed.desk.rules import Rule
from sed.errors import TextError
from sed.evaluation.report import JudgedDecision, Report
from sed.files.text_files import read_text
from sed.lexicon.entries import Tag, look_up
from sed.lexicon.senses import meaning
from sed.model.labels import Supertag
from sed.schema.exemplars import Exemplars, shipped_exemplars
from sed.schema.world import World
from sed.syntax.phrases import bare_phrase
from sed.tagging.tagger import tagged_word
from sed.text.lemmas import analyses
from sed.text.tokens import Token
from sed.training.counts import Counts, nested
from sed.training.oracle import GoldEnquiry
from sed.training.ratings import fit_ratings, training_set

# Both are set by hand.
_FOLDS = 10
_OWN_WEIGHT = 4  # of an example in the training split, against one in the shipped counts

# The factor on the shipped weights, from which the fit starts. It is tuned by cross-validation on
# RRR's training split.
_TRUST = 0.8

_EMPTY_WORLD = World()


def read_tuples(path: Path) -> list[GoldEnquiry]:
    """Return the examples of a benchmark.

    Belinkov's parallel files are named by their ``.labels`` file. Anything else is taken for RRR.
    """
    try:
        examples = _read_belinkov(path) if ".labels" in path.name else _read_rrr(path)
    except (ValueError, IndexError) as error:
        message = f"{path} is neither CoNLL-U, RRR tuples nor Belinkov's labels: {error}"
        raise TextError(message) from None
    if not examples:
        raise TextError(f"{path} is empty")
    return examples


def evaluate_tuples(training: Sequence[GoldEnquiry], test: Sequence[GoldEnquiry]) -> Report:
    """Fit the rating to one split, and score it on the other."""
    desk = _fitted_desk(training)
    outcomes = []
    for enquiry, answer in test:
        assert answer is not None
        decision = desk.decide(enquiry)
        heads = " ".join(candidate.text for candidate in enquiry.candidates)
        context = f"{heads} {enquiry.text}"
        outcomes.append(JudgedDecision(decision, decision.choice == answer, answer.text, context))
    accuracy = 100 * sum(outcome.right for outcome in outcomes) / len(outcomes)
    return Report({"accuracy": accuracy, "pps": len(outcomes)}, outcomes)


def _fitted_desk(training: Sequence[GoldEnquiry]) -> Desk:
    """Return a desk whose only rule is the rating, with a split's exemplars and fitted to it."""
    bounds = [len(training) * fold // _FOLDS for fold in range(_FOLDS + 1)]
    parts = [training[start:end] for start, end in pairwise(bounds)]
    exemplars = _counted(shipped_exemplars(), training, _OWN_WEIGHT)
    data = training_set((part, _counted(exemplars, part, -_OWN_WEIGHT)) for part in parts)
    rater = Rater(fit_ratings(data, shipped_weights().scaled(_TRUST)), {})
    rule = Rule("plausibility", partial(best_rated, rater=rater))
    return Desk(World(exemplars=exemplars), replace(GRADED, tables={"pp": [rule]}, coverage=1))


def _counted(exemplars: Exemplars, examples: Sequence[GoldEnquiry], weight: int) -> Exemplars:
    """Return exemplars with some examples added ``weight`` times, which may be negative."""
    counts = Counts()
    for enquiry, answer in examples:
        counts.occurrences.update(candidate.head.key for candidate in enquiry.candidates)
        if answer is not None:
            counts.gold[answer.head.key, answer.flag, enquiry.phrase.key] += 1
    return exemplars.joined(nested(counts.exemplars(1)), counts.occurrences, weight)


def _read_rrr(path: Path) -> list[GoldEnquiry]:
    """Read lines of a number, a verb, a noun, a preposition, its object, and V or N."""
    examples = []
    for line in filter(str.strip, read_text(path).splitlines()):
        _, verb, noun, preposition, filler, answer = line.split()
        heads = [(_phrase(0, verb, verb=True), ("OBJ",)), (_phrase(1, noun), ())]
        examples.append(_example(heads, preposition, filler, "VN".index(answer)))
    return examples


def _read_belinkov(path: Path) -> list[GoldEnquiry]:
    """Read the parallel files beside a ``.labels`` file. Each has a line for each PP."""
    names = (
        "labels",
        "heads.words",
        "heads.pos",
        "heads.next.pos",
        "preps.words",
        "children.words",
    )
    files = [path.with_name(path.name.replace("labels", name)) for name in names]
    columns = [read_text(file).splitlines() for file in files]
    examples = []
    for label, words, kinds, following, preposition, filler in zip(*columns, strict=True):
        tags = following.split()  # a few lines lack the last
        heads = []
        for at, (word, kind) in enumerate(zip(words.split(), kinds.split(), strict=True)):
            heads.append((_phrase(at, word, verb=kind == "1"), tuple(tags[at : at + 1])))
        examples.append(_example(heads, preposition.strip(), filler.strip(), int(label) - 1))
    return examples


def _example(
    heads: Sequence[tuple[Phrase, tuple[str, ...]]], preposition: str, filler: str, answer: int
) -> GoldEnquiry:
    """Return the enquiry about one PP. Each head comes with what is known to follow it."""
    flag = preposition.lower()
    candidates = tuple(
        Candidate(head, flag, distance=len(heads) - head.word, filled=filled)
        for head, filled in heads
    )
    phrase = _phrase(len(heads) + 1, filler)
    enquiry = Enquiry("pp", f"{preposition} {filler}", phrase, candidates, len(heads))
    return GoldEnquiry(enquiry, candidates[answer])


def _phrase(index: int, form: str, *, verb: bool = False) -> Phrase:
    """Return a phrase of one word."""
    word = tagged_word(Token(form, 0, len(form)), Supertag(*_tag(form, verb), ""))
    return bare_phrase(index, word, meaning([word], 0, _EMPTY_WORLD).senses)


def _tag(form: str, verb: bool) -> Tag:
    """Return the first tag that a form allows, since there is no sentence to go by."""
    tags = [found.xpos for found in analyses(form.lower()) if found.part == ("v" if verb else "n")]
    if verb:
        return Tag("VERB", tags[0] if tags else "VB")
    closed = sorted(tag for tag in look_up(form.lower()).tags if tag.upos in ("NUM", "PRON", "SYM"))
    if closed and (look_up(form.lower()).known or not form.isalpha()):
        return closed[0]
    if form[0].isupper():
        return Tag("PROPN", "NNP")
    return Tag("NOUN", tags[0] if tags else "NN")
