"""Asking the desk where the gap of a relative clause or a question is (Hirst §7.3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sed.desk.enquiry import ADJUNCT, NO_GAP, Candidate, Enquiry
from sed.knowledge import shipped
from sed.lexicon.morphology import FINITE_TAGS
from sed.lexicon.nouns import falls_under
from sed.model.labels import FILLER, STRANDED
from sed.syntax.cells import WH_TAGS
from sed.syntax.legality import SUBJECTS
from sed.syntax.phrases import Phrases
from sed.syntax.tree import PartialTree, Tree

_ANY_SUBJECT = (*SUBJECTS, "expl")
_DEPTH = 2  # of the phrases in an enquiry


class Gap(NamedTuple):
    """A clause with something missing. -1 stands for a word that is not there."""

    clause: int
    antecedent: int  # of a relative clause
    filler: int  # the head of the fronted phrase
    wh: int  # the wh-word within it


def find_gaps(tree: Tree) -> Iterator[Gap]:
    """Inner clauses come first, so that each takes the stranded prepositions that are its own."""
    if FILLER not in tree.relations and "acl:relcl" not in tree.relations:
        return
    root = next(word for word, below in enumerate(tree.below) if below and tree.heads[word] < 0)
    for clause in reversed(tree.descendants(root)):
        if tree.relations[clause] == "acl:relcl":
            yield gap_of(tree, clause, tree.heads[clause])
        elif tree.below[clause] and tree.dependents(clause, FILLER):
            first = tree.heads[
                clause
            ]  # in "that I saw and which I liked", both have one antecedent
            conjoined = tree.relations[clause] == "conj" and tree.relations[first] == "acl:relcl"
            yield gap_of(tree, clause, tree.heads[first] if conjoined else -1)


def awaits_gap(tree: Tree, verb: int) -> bool:
    """Whether a gap may yet change the roles of a verb's objects."""
    while tree.relations[verb] in ("xcomp", "ccomp") and not tree.dependents(verb, FILLER):
        verb = tree.heads[verb]
    return tree.relations[verb] == "acl:relcl" or bool(tree.dependents(verb, FILLER))


def opens_as_relative(tree: Tree, clause: int) -> bool:
    """Whether its left corner makes a clause a relative one, though the preference leans to another relation."""
    if tree.dependents(clause, "cc") or not tree.below[clause]:
        return False
    gap = gap_of(tree, clause, -1)
    first = min(tree.descendants(clause))
    before = tree.words[first - 1]
    if tree.words[clause].xpos == "IN" and before.upos == "NOUN" and tree.dependents(clause, "cop"):
        return not _is_whole_without_object(tree, clause, first - 1)
    if gap.wh < 0 or tree.dependents(clause, "mark"):
        return False
    wh = tree.words[gap.wh]
    if wh.xpos == "WRB":
        return _suits(tree, wh.spelling, first - 1 - (before.spelling == "," and first > 1))
    pronoun = (
        wh.xpos == "WDT"
        and wh.upos == "PRON"
        and wh.spelling in ("that", *shipped.word_list("WhichWords"))
    )
    person = (
        wh.spelling in shipped.word_list("WhoWords")
        and before.upos == "PUNCT"
        and before.spelling == ","
    )
    return (pronoun or person) and before.upos not in ("VERB", "ADJ")


def is_free_relative(tree: Tree, clause: int, head: int) -> bool:
    """*What gives me hope*: a tensed clause that depends on the wh-pronoun straight before it."""
    adjacent = tree.words[head].xpos == "WP" and min(tree.descendants(clause)) == head + 1
    return (
        adjacent
        and tree.first_verb(clause).xpos in FINITE_TAGS
        and not tree.dependents(clause, "cc", "mark")
    )


def _suits(tree: Tree, adverb: str, antecedent: int) -> bool:
    """*Where* may stand for any noun, and *when* or *why* for one that can be an adjunct."""
    timely = adverb in shipped.word_list("TimeRelatives") and _is_adverbial(tree, antecedent)
    return tree.words[antecedent].upos in ("NOUN", "PROPN") and (
        timely or adverb in shipped.word_list("PlaceRelatives")
    )


def make_whole(tree: PartialTree, gap: Gap) -> None:
    """Make a clause with no gap say what its noun consists in, with *that* as its complementiser."""
    tree.relations[gap.clause] = "acl"
    if gap.filler >= 0:
        tree.link(gap.filler, gap.clause, "mark")
        that = tree.words[gap.filler]
        tree.words[gap.filler] = replace(that, upos="SCONJ", xpos="IN", features="")


def gap_enquiry(phrases: Phrases, gap: Gap) -> Enquiry:
    """Return the question of where a clause's gap is."""
    tree = phrases.tree
    # "Whose dog" fills the gap itself; "which" stands for its antecedent.
    stands_in = gap.antecedent >= 0 and gap.filler == gap.wh
    word = gap.antecedent if stands_in else gap.filler
    first = min(tree.descendants(gap.clause))
    opening = gap.antecedent if gap.antecedent >= 0 else first
    places = tuple(_places(phrases, gap))
    return Enquiry(
        "gap",
        tree.text(min(opening, first), max(gap.clause, opening)),
        phrases.phrase(word, _DEPTH),
        places,
        marker=gap.wh,
        clause=gap.clause,
        opener=tree.words[gap.wh].spelling if gap.wh >= 0 else "",
        restrictive=stands_in and tree.words[first - 1].upos != "PUNCT",
        why_alone=_why_alone(tree, places[0]) if len(places) == 1 else "",
    )


def _why_alone(tree: Tree, place: Candidate) -> str:
    """Return what leaves a gap only one place."""
    site = f'"{place.text}"'
    if place.relation.startswith("nsubj"):
        cause = f"{site} has no subject, so that is the gap (7-33)"
    elif place.is_bare_preposition:
        cause = f"{site} is a predicate that has no object"
    elif place.preposition >= 0 and tree.relations[place.preposition] != STRANDED:
        cause = f'{site} heads the clause that "{place.flag}" opens, and no other head is tried'
    elif place.flag == NO_GAP:
        cause = f"the clause of {site} is whole as it is"
    elif place.flag == ADJUNCT:
        cause = f"{site} lacks no argument, so the gap is an adjunct"
    else:
        cause = "no other place in the clause is empty"
    return f"In the tree built from the network's arcs, {cause}."


def fill(tree: PartialTree, gap: Gap, choice: Candidate) -> None:
    """Put the filler in its place, and name the verb's objects to suit."""
    for flag, other in choice.head.cases:
        if tree.relations[other.word] in ("obj", "iobj"):
            tree.relations[other.word] = "iobj" if flag == "INDOBJ" else "obj"
    stranded = choice.preposition >= 0 and tree.relations[choice.preposition] == STRANDED
    if gap.filler >= 0:
        adverb = tree.words[gap.filler].xpos == "WRB" and not stranded
        tree.link(gap.filler, choice.word, "advmod" if adverb else choice.relation)
    if stranded and gap.filler >= 0:
        tree.link(choice.preposition, gap.filler, "case")
    elif stranded:
        tree.link(choice.preposition, choice.word, choice.relation)


def gap_of(tree: Tree, clause: int, antecedent: int) -> Gap:
    adverbs = [word for word in tree.dependents(clause, "advmod") if tree.words[word].xpos == "WRB"]
    fillers = tree.dependents(clause, FILLER) or adverbs
    if not fillers:
        return Gap(clause, antecedent, -1, -1)
    inside = (word for word in tree.descendants(fillers[0]) if tree.words[word].xpos in WH_TAGS)
    return Gap(clause, antecedent, fillers[0], next(inside, fillers[0]))


def _places(phrases: Phrases, gap: Gap) -> Iterator[Candidate]:
    tree = phrases.tree
    preposition = phrases.preposition(gap.filler) if gap.filler >= 0 else ""
    adverb = gap.filler >= 0 and tree.words[gap.filler].xpos == "WRB"
    if not preposition and not adverb and (place := _obligatory(phrases, gap)):
        yield place
        return
    places: list[Candidate] = []
    if not preposition:
        if not adverb:
            places += (
                place
                for verb, depth in _chain(tree, gap.clause)
                for place in _arguments(phrases, verb, depth)
            )
        places += _stranded(phrases, gap)
    yield from places
    if preposition:
        place = _candidate(phrases, gap.clause, preposition, "obl", 0)
        yield place._replace(preposition=tree.dependents(gap.filler, "case")[0])
    elif not places and _is_spare_that(tree, gap):
        yield _candidate(phrases, gap.clause, NO_GAP, "", 0)
    elif gap.filler >= 0 and not _is_that(tree, gap):
        yield from () if places else [_candidate(phrases, gap.clause, ADJUNCT, "obl:unmarked", 0)]
    elif _is_adverbial(tree, gap.antecedent):
        yield _candidate(phrases, gap.clause, ADJUNCT, "obl:unmarked", 0)
    elif not places:
        yield _candidate(phrases, gap.clause, NO_GAP, "", 0)


def _obligatory(phrases: Phrases, gap: Gap) -> Candidate | None:
    """The one outcome that English allows, if there is only one."""
    tree = phrases.tree
    if lacks_subject(tree, gap.clause):  # 7-33
        return _subject(phrases, gap.clause, 0)
    for word, depth in _chain(tree, gap.clause):
        if _lacks_complement(phrases, gap, word):
            return _candidate(phrases, word, tree.words[word].spelling, "obl", depth)._replace(
                preposition=word
            )
    return (
        _candidate(phrases, gap.clause, NO_GAP, "", 0)
        if gap.filler < 0 and _is_content(tree, gap)
        else None
    )


def _lacks_complement(phrases: Phrases, gap: Gap, predicate: int) -> bool:
    """*The room that we were in*: the predicate is a bare preposition. In *the day he was out* it is an adverb."""
    tree, head = phrases.tree, phrases.tree.words[predicate]
    if head.upos != "ADP" and not (
        head.upos == "ADV" and head.spelling in phrases.world.frames.flags
    ):
        return False
    return bool(tree.dependents(predicate, "cop")) and not _is_whole_without_object(
        tree, predicate, gap.antecedent
    )


def _is_whole_without_object(tree: Tree, predicate: int, noun: int) -> bool:
    """*The light is on* needs no more, if the noun before it has another use for it: *the reason*, *the news*, *told
    the driver*."""
    if tree.words[predicate].spelling not in shipped.word_list("PredicativeParticles") or noun < 0:
        return False
    return _has_content(tree, noun) or _is_adverbial(tree, noun) or tree.relations[noun] == "iobj"


def _has_content(tree: Tree, noun: int) -> bool:
    return tree.words[noun].lemma.lower() in shipped.word_list("ContentNouns")


def _is_content(tree: Tree, gap: Gap) -> bool:
    """*The claim that he lied*: the categories have made *that* a complementiser, and it is no *day that we met*.

    A clause with an indirect object alone lacks the direct one, unless its noun is known to take a whole clause.
    """
    if not tree.dependents(gap.clause, "mark") or tree.is_infinitive(gap.clause):
        return False
    lacking = tree.dependents(gap.clause, "iobj") and not tree.dependents(
        gap.clause, "obj", "ccomp", "xcomp"
    )
    return (not lacking or _has_content(tree, gap.antecedent)) and not _is_adverbial(
        tree, gap.antecedent
    )


def _is_spare_that(tree: Tree, gap: Gap) -> bool:
    return _is_that(tree, gap) and not _is_adverbial(tree, gap.antecedent)


def _is_that(tree: Tree, gap: Gap) -> bool:
    return gap.antecedent >= 0 and gap.filler >= 0 and tree.words[gap.filler].spelling == "that"


def _is_adverbial(tree: Tree, antecedent: int) -> bool:
    return falls_under(tree.words[antecedent].lemma.lower(), "AdverbialNouns")


def _chain(tree: Tree, clause: int) -> list[tuple[int, int]]:
    """The clause and the complements that a gap could lie in, each with its depth."""
    chain = [(clause, 0)]
    for verb, depth in chain:
        chain += [
            (inner, depth + 1) for inner in tree.dependents(verb, "xcomp", "ccomp") if inner > verb
        ]
    return chain


def lacks_subject(tree: Tree, verb: int) -> bool:
    return not tree.is_infinitive(verb) and not tree.dependents(verb, *_ANY_SUBJECT)


def _subject(phrases: Phrases, verb: int, depth: int) -> Candidate:
    if phrases.tree.dependents(verb, "aux:pass"):
        return _candidate(phrases, verb, "OBJ", "nsubj:pass", depth)
    return _candidate(phrases, verb, "SUBJ", "nsubj", depth)


def _arguments(phrases: Phrases, verb: int, depth: int) -> Iterator[Candidate]:
    """The empty argument positions of one verb. With one object, it may be either of two (7-36, 7-37)."""
    tree = phrases.tree
    if depth and tree.relations[verb] == "ccomp" and lacks_subject(tree, verb):
        yield _subject(phrases, verb, depth)
    if tree.words[verb].upos not in ("VERB", "AUX"):
        return
    objects = tree.dependents(verb, "obj", "iobj")
    if tree.dependents(verb, "aux:pass") and not _is_ditransitive(phrases, verb):
        return
    if not objects:
        yield _candidate(phrases, verb, "OBJ", "obj", depth)
    elif len(objects) == 1 and (
        tree.relations[objects[0]] == "iobj" or _is_ditransitive(phrases, verb)
    ):
        yield _candidate(phrases, verb, "OBJ", "obj", depth, lone_object="INDOBJ")
        yield _candidate(phrases, verb, "INDOBJ", "iobj", depth)


def _is_ditransitive(phrases: Phrases, verb: int) -> bool:
    head = phrases.phrase(verb, 0)
    stated = (case for sense in head.senses for case in phrases.world.frames.stated(sense))
    return "IndirectObject" in shipped.complements(head.key) or any(
        "INDOBJ" in case.flags for case in stated
    )


def _stranded(phrases: Phrases, gap: Gap) -> Iterator[Candidate]:
    """Each preposition that lacks its object, on each head that was open to it, outermost first."""
    tree = phrases.tree
    depths = dict(_chain(tree, gap.clause))
    own = (
        tree.descendants(gap.filler) if gap.filler >= 0 else ()
    )  # no phrase holds its own gap: "what for"
    for word in sorted(set(tree.descendants(gap.clause)).difference(own)):
        if tree.relations[word] == STRANDED:
            sites = [tree.heads[word]]
            while sites[0] not in depths and max(tree.descendants(sites[0])) == word:
                sites.insert(0, tree.heads[sites[0]])
            for site in sites:
                relation = "nmod" if phrases.phrase(site, 0).nominal else "obl"
                place = _candidate(
                    phrases, site, tree.words[word].spelling, relation, depths.get(sites[0], 1)
                )
                yield place._replace(preposition=word)


def _candidate(
    phrases: Phrases, site: int, flag: str, relation: str, depth: int, lone_object: str = "OBJ"
) -> Candidate:
    tree, head = phrases.tree, phrases.phrase(site, _DEPTH)
    objects = tree.dependents(site, "obj", "iobj")
    if (
        len(objects) == 1
        and (flag.isupper() or not tree.dependents(site, "xcomp", "ccomp"))
        and flag != "SUBJ"
    ):
        cases = (
            (lone_object if other.word == objects[0] else held, other) for held, other in head.cases
        )
        head = head._replace(cases=tuple(cases)) if relation != "nsubj:pass" else head
    return Candidate(head, flag, relation, tree.heads[site], depth, filled=phrases.filled(site))
