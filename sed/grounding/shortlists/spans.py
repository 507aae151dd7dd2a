"""Which parts of a logical form could together be one name."""

from __future__ import annotations

from typing import TypeAlias

from sed.grounding.vocabulary import Vocabulary
from sed.logic.form import MODIFIER, Category, LogicalForm, Part
from sed.rdf.shipped import word_list

Run: TypeAlias = tuple[int, ...]  # some parts, in the order of the sentence

# Both are set by hand.
LONGEST = 6  # parts in a run
_GAP = 2  # small words between two of them


def runs_of(form: LogicalForm, at: int) -> list[Run]:
    """Return the runs that a part could head. No other part in them comes before it in the form.

    They are the runs of neighbours, and its pairs with what is said of it: *date of birth*.
    """
    parts, head = form.parts, form.parts[at]
    free = [each for each in range(at + 1, len(parts)) if _may_join(parts[each], head)]
    lefts = _extensions(form, at, {parts[each].span.stop: each for each in free}, -1)
    rights = _extensions(form, at, {parts[each].span.start: each for each in free}, 1)
    found = [(*left[::-1], at, *right) for left in lefts for right in rights]
    below = [each for each in free if parts[each].parent == at]
    compounds = [each for each in below if parts[each].role in ("of", MODIFIER)]
    below += [
        each for each in free if parts[each].parent in compounds and parts[each].role == MODIFIER
    ]
    found += [(each, at) if parts[each].word < head.word else (at, each) for each in below]
    found += [
        (*left, at, each) for left in lefts[1:2] for each in below if parts[each].word > head.word
    ]
    return [each for each in dict.fromkeys(found) if len(each) <= LONGEST]


def words_of(form: LogicalForm, run: Run, vocabulary: Vocabulary) -> tuple[str, ...]:
    """Return the words of a run as they would be in a name."""
    words = (form.words[word].lower() for at in run for word in form.parts[at].span)
    return tuple(each for word in words if word[0].isalnum() for each in vocabulary.words_in(word))


def _may_join(part: Part, head: Part) -> bool:
    """Whether a part could be within a name, and lose nothing that the question does with it."""
    apart = (part.follows >= 0 and part.role != MODIFIER) or (
        part.asked and part.word != head.word + 1
    )
    grouping = part.quantifier == "each" and part.role != "per"
    flag = part.role in word_list("Respects") or part.role == "with"
    respect = flag and head.category not in (Category.VERB, Category.ADJECTIVE)
    analytic = part.extreme and part.words != (*part.span,)  # most populated
    marked = part.negated or part.order or part.lemma in ("be", "have") or part.is_in("Amounts")
    return not (apart or grouping or respect or analytic or marked)


def _extensions(form: LogicalForm, at: int, by_edge: dict[int, int], way: int) -> list[Run]:
    """Return each run of neighbours on one side of a part, outwards, from the empty one."""
    found: list[Run] = [()]
    while len(found) < LONGEST:
        span = form.parts[at].span
        if (at := _neighbour(form, by_edge, span.stop if way > 0 else span.start, way)) < 0:
            break
        found.append((*found[-1], at))
    return found


def _neighbour(form: LogicalForm, by_edge: dict[int, int], edge: int, way: int) -> int:
    """Return the part that is next to a place in the sentence, but for any small words, or -1."""
    for _ in range(_GAP + 1):
        if edge in by_edge:
            return by_edge[edge]
        word = edge if way > 0 else edge - 1
        between = form.words[word].lower() if 0 <= word < len(form.words) else ""
        if between not in ("-", "per") and between not in word_list("NameJoints"):
            break
        edge += way
    return -1
