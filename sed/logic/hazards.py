"""The words that make a command unsafe, though each of its clauses could be read without them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sed.logic.clauses import Clause, opening, paired, takes_a_state
from sed.rdf.shipped import word_list
from sed.tagging.tagger import TaggedWord


def hazards(
    words: Sequence[TaggedWord], text: Sequence[str], clauses: Sequence[Clause]
) -> set[int]:
    """Return the words of any correction, choice between clauses, or part that is cut short.

    Args:
        text: The words in lower case, with a bar for each that is in a name or a quantity.
    """
    found = {*_corrections(text, clauses[0]), *_choices(text, clauses)}
    for clause in clauses:
        found.update(_strays(words, text, clause))
    return found


def _corrections(text: Sequence[str], first: Clause) -> Iterator[int]:
    """Yield all from where the speaker thinks again: *the TV, no, the oven*."""
    start = min([*first.cues, *first.words], default=0)
    said = [at for at, each in enumerate(text) if each[0].isalnum() or each == "|"]
    for at in range(start + 1, len(text)):
        set_off = text[at - 1] in word_list("Joints") or not text[at - 1].strip(".-–—…")
        if set_off and opening(text[at:], "Corrections"):
            yield from (each for each in said if each >= at)
    yield from (at for at in said[-1:] if text[at] in word_list("Negators"))


def _choices(text: Sequence[str], clauses: Sequence[Clause]) -> Iterator[int]:
    """Yield an *or* between two clauses."""
    for before, after in pairwise(clauses):
        end, start = max(before.words, default=0), min([*after.cues, *after.words], default=0)
        yield from (at for at in range(end, start) if text[at] == "or")
    yield from (at for at in range(1) if text[at] == "either")


def _strays(words: Sequence[TaggedWord], text: Sequence[str], clause: Clause) -> Iterator[int]:
    """Yield a last article, a vague amount, and a second particle: *turn it on and off*."""
    own, flagged = clause.words, False
    said = [at for at in own if text[at].strip(".…")]
    yield from (at for at in said[-1:] if text[at] == "the")
    if clause.verb in word_list("Sparings") and clause.particle in ("out", "away"):
        yield from clause.cues  # keep the goats out of the barn
    stated = (at for at in clause.cues[1:] if at - 1 in own and words[at - 1].lemma == "be")
    if clause.verb and any(stated):
        yield from clause.cues  # check the oven is off
    for place, at in enumerate(own):
        following = own[place + 1 : place + 2]
        if text[at] in word_list("VagueAmounts") and following and not flagged:
            nominal = words[following[0]].upos == "DET" or words[following[0]].xpos == "NNS"
            yield from [at] * nominal
        joined = any(text[each] in word_list("Joints") for each in (at - 1, *following))
        second = text[at] in paired("Polarities") and joined and not takes_a_state(words[at - 1])
        if second and clause.particle and not (flagged and text[at] == "on"):
            yield at
        flagged |= words[at].upos == "ADP" and text[at] not in paired("Polarities").keys() - {"on"}
