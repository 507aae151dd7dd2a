"""Asking the desk where a prepositional phrase goes (Hirst §7.2), or a relative clause (§7.4.2)."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from sed.desk.enquiry import ADJUNCT, Candidate, Enquiry
from sed.lexicon.morphology import finite_number
from sed.syntax.cells import WH_TAGS
from sed.syntax.gaps import Gap, gap_of, lacks_subject, places_of
from sed.syntax.phrases import Phrases
from sed.tagging.tagger import TaggedWord

# A function word on the frontier is no candidate.
_CLOSED = frozenset(
    {
        "aux",
        "aux:pass",
        "case",
        "cc",
        "compound:prt",
        "cop",
        "det",
        "fixed",
        "flat",
        "stranded",
        "expl",
    }
)
_LOOK_AHEAD = 40  # how many words on to look for later flags; set by hand


def pp_enquiry(phrases: Phrases, word: int, last: int, frontier: Mapping[int, float]) -> Enquiry:
    """Return the question of what a PP modifies.

    Args:
        phrases: The tree so far.
        word: The head of the PP.
        last: Its last word so far.
        frontier: The words that are open to it, each with the network's log probability.
    """
    tree = phrases.tree
    flag, filler = phrases.long_flag(word) or (phrases.preposition(word), word)
    first, last = min(tree.descendants(word)), max(last, filler)
    marker = next(iter(tree.dependents(word, "case")), first)
    heads = _open_heads(phrases, word, list(frontier))
    if name := _name_around(phrases, marker, word):
        heads = [head for head in heads if head in name][-1:] or heads
    candidates = tuple([_candidate(phrases, head, flag, first, frontier[head]) for head in heads])
    continued = _continued_flag(phrases, word, heads[-1])
    why_alone = continued and f'"{continued}" is one preposition, so its parts stay together.'
    if name:
        why_alone = f'"{tree.text(name[0], name[-1])}" is one name, so its parts stay together.'
    ahead = tree.words[last + 1 : last + 3]
    return Enquiry(
        "pp",
        tree.text(marker, last),
        phrases.phrase(filler, _depth(phrases)),
        candidates,
        marker,
        _later_flags(phrases, last, candidates),
        opener=ahead[0].spelling if ahead and ahead[0].xpos == "WP" else "",
        number=_number_ahead(ahead),
        why_alone=why_alone,
    )


def as_following(enquiry: Enquiry, first: int) -> Enquiry:
    """Return a later PP's enquiry, with the objects from ``first`` on taken to modify nouns."""
    candidates = [
        each._replace(relation="nmod") if each.word >= first else each
        for each in enquiry.candidates
    ]
    return enquiry._replace(candidates=tuple(candidates))


def explained(enquiry: Enquiry, why_alone: Callable[[Candidate], str]) -> Enquiry:
    """Return an enquiry that says what left it only one candidate, if it has no more."""
    if len(enquiry.candidates) > 1 or enquiry.why_alone:
        return enquiry
    return enquiry._replace(why_alone=why_alone(enquiry.candidates[0]))


def relative_enquiry(
    phrases: Phrases, clause: int, following: int | None, frontier: Mapping[int, float]
) -> Enquiry:
    """Return the question of what a relative clause modifies.

    Args:
        phrases: The tree so far, in which the clause has come as far as its head.
        clause: That head.
        following: The head of the noun group after it, if there is one.
        frontier: The words that are open to it, each with the network's log probability.
    """
    tree = phrases.tree
    gap = gap_of(tree, clause, -1)
    first = min(tree.descendants(clause))
    head = phrases.phrase(phrases.filler(clause), 2)
    verb = tree.first_verb(clause)
    is_subject = gap.filler == gap.wh and lacks_subject(tree, clause)
    if is_subject and following is not None and head.kind == "verb":
        head = head._replace(cases=(*head.cases, ("OBJ", phrases.phrase(following, 1))))
    flag = _subject_flag(phrases, gap, verb) if is_subject else _filler_flag(phrases, gap)
    if head.nominal and flag.isupper():  # "that is a prism" is no slot of either noun
        flag = ADJUNCT
    heads = _antecedents(phrases, clause, list(frontier))
    opener = verb.xpos if is_subject else ""
    if gap.wh >= 0:
        opener = tree.words[gap.wh].spelling
    return Enquiry(
        "relative",
        tree.text(first, max(clause, head.word)),
        head,
        tuple(_candidate(phrases, word, flag, first, frontier[word]) for word in heads),
        marker=gap.wh,
        clause=clause,
        opener=opener,
        restrictive=tree.words[first - 1].upos != "PUNCT",
        number=finite_number(verb.spelling, verb.xpos) if is_subject else "",
    )


def with_gaps(enquiry: Enquiry, foreseen: Phrases) -> Enquiry:
    """Return a relative clause's enquiry, with the gaps that each antecedent could fill.

    So the two are weighed together: in *the day of the fire that we left town*, only *day* has a
    place. ``foreseen`` has the rest of the clause as the network expects it.
    """
    candidates = []
    for noun in enquiry.candidates:
        places = places_of(foreseen, gap_of(foreseen.tree, enquiry.clause, noun.word))
        gaps = sorted((each for each in places if not each.head.nominal), key=_preference)
        candidates.append(noun._replace(flag=gaps[0].flag, gaps=tuple(gaps)) if gaps else noun)
    return enquiry._replace(candidates=tuple(candidates))


def _preference(place: Candidate) -> tuple[bool, bool, int]:
    """Return a gap's rank: a stranded preposition (7-27), then the deepest argument."""
    return place.flag.isupper(), place.flag == ADJUNCT, -place.distance


def _subject_flag(phrases: Phrases, gap: Gap, verb: TaggedWord) -> str:
    """Return the flag that joins a clause to an antecedent that is its subject."""
    if long := phrases.long_flag(gap.clause):
        return long[0]
    reduced_passive = verb.xpos == "VBN" and gap.wh < 0
    passive = reduced_passive or phrases.tree.dependents(gap.clause, "aux:pass")
    return phrases.preposition(gap.clause) or ("OBJ" if passive else "SUBJ")


def _filler_flag(phrases: Phrases, gap: Gap) -> str:
    """Return the flag that joins a clause to an antecedent that is not its subject."""
    if gap.filler >= 0 and (preposition := phrases.preposition(gap.filler)):
        return preposition
    return "OBJ" if gap.filler == gap.wh else ADJUNCT


def _antecedents(phrases: Phrases, clause: int, frontier: Sequence[int]) -> list[int]:
    """Return the nominals that are open to a relative clause, or else the nearest word."""
    heads = _open_heads(phrases, clause, frontier)
    return [word for word in heads if phrases.phrase(word, 0).nominal] or [max(frontier)]


def _candidate(phrases: Phrases, head: int, flag: str, first: int, score: float) -> Candidate:
    """Return a head as a candidate for the phrase that begins at ``first``."""
    between, depth = phrases.tree.words[head:first], _depth(phrases)
    return Candidate(
        head=phrases.phrase(
            head, min(depth, 1) if phrases.tree.words[head].upos == "VERB" else depth
        ),
        flag=flag,
        relation=phrases.tree.relations[head],
        parent=_parent(phrases, head),
        distance=abs(first - head),
        punctuation="".join([mark.spelling[0] for mark in between if mark.upos == "PUNCT"]),
        filled=phrases.filled(head),
        score=score,
    )


def _number_ahead(words: Sequence[TaggedWord]) -> str:
    """Return the number that two words demand of an antecedent, if they are [wh] [verb]."""
    if len(words) == 2 and words[0].xpos in ("WDT", "WP"):
        return finite_number(words[1].spelling, words[1].xpos)
    return ""


def _depth(phrases: Phrases) -> int:
    """Return how deeply to describe a phrase. Only a world has any use for the detail."""
    return 3 if phrases.world else 0


def _open_heads(phrases: Phrases, word: int, frontier: Sequence[int]) -> Sequence[int]:
    """Return those words of the frontier that could be a word's head."""
    if _continued_flag(phrases, word, frontier[-1]):
        return frontier[-1:]
    relations = phrases.tree.relations
    heads = [at for at in frontier if relations[at] not in _CLOSED and not phrases.long_flag(at)]
    meanings, above = phrases.tree.meanings, phrases.tree.heads
    inner = [at for at in heads if above[at] in meanings[at].span and word not in meanings[at].span]
    return [at for at in heads if at not in inner] or frontier[:1]


def _name_around(phrases: Phrases, preposition: int, noun: int) -> range:
    """Return the words of a name of the user's that has a whole PP inside it, or none."""
    name = phrases.tree.meanings[noun].span
    return name if not name or preposition in name[1:] else range(0)


def _continued_flag(phrases: Phrases, word: int, before: int) -> str:
    """Return *on top of*, if the word before is its *top* and this one lies within its object."""
    flag, filler = phrases.long_flag(before) or ("", -1)
    return flag if filler >= word else ""


def _parent(phrases: Phrases, word: int) -> int:
    """Return a word's head, passing over the *top* of *on top of*."""
    head = phrases.tree.heads[word]
    return phrases.tree.heads[head] if phrases.long_flag(head) else head


def _later_flags(phrases: Phrases, last: int, candidates: Sequence[Candidate]) -> tuple[str, ...]:
    """Return the flags that come after the word ``last``, before the clause could end.

    It is a look at the words alone, not at their structure. A later verb with the same sense as an
    open one only says it again, and what it takes will serve for both.
    """
    if len(candidates) == 1 or "verb" not in [candidate.head.kind for candidate in candidates]:
        return ()
    first_senses = [sense for candidate in candidates for sense in candidate.head.senses[:1]]
    senses = {sense for sense in first_senses if sense in phrases.world.names}
    words = phrases.tree.words
    flags = []
    bare = True  # whether a noun phrase that starts here would have no preposition
    for at in range(last + 1, min(last + _LOOK_AHEAD, len(words))):
        word = words[at]
        if word.upos == "VERB" and word.xpos not in ("VBN", "VBG"):
            new_clause = words[at - 1].upos in ("CCONJ", "ADV", "PUNCT")
            if new_clause and senses.isdisjoint(phrases.tree.polaroids[at].senses):
                break
        if word.upos == "ADP":
            spelt = [other.spelling for other in words[at - 1 : at + 4]]
            for start in (0, 1):  # a flag may begin with the word before, as "next to" does
                flags += [" ".join(spelt[start:end]) for end in range(2, len(spelt) + 1)]
            bare = False
        elif word.upos in ("VERB", "AUX", "SCONJ", "PART", "CCONJ") or word.xpos in WH_TAGS:
            bare = False
        elif word.upos in ("NOUN", "PROPN", "PRON") and bare:
            flags.append("OBJ")
    return tuple(flag for flag in flags if flag in phrases.world.frames.flags)
