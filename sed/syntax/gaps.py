"""Asking the desk where the gap of a relative clause or a question is (Hirst §7.3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sed.desk.enquiry import ADJUNCT, NO_GAP, Candidate, Enquiry
from sed.lexicon.morphology import FINITE_TAGS
from sed.model.labels import FILLER, STRANDED
from sed.rdf import shipped
from sed.rdf.shipped import falls_under
from sed.rdf.terms import word_key
from sed.syntax.cells import WH_TAGS
from sed.syntax.legality import SUBJECTS
from sed.syntax.phrases import Phrases
from sed.syntax.tree import PartialTree, Tree

_ANY_SUBJECT = (*SUBJECTS, "expl")
_COMPLEMENTS = ("obj", "iobj", "ccomp", "xcomp")
_DEPTH = 2  # of the phrases in an enquiry


class Gap(NamedTuple):
    """A clause with something missing. -1 stands for a word that is not there."""

    clause: int
    antecedent: int  # of a relative clause
    filler: int  # the head of the fronted phrase
    wh: int  # the wh-word within it
    tough: bool = False  # it is an infinitive's, and its antecedent the subject: easy to please


def find_gaps(tree: Tree) -> Iterator[Gap]:
    """Yield the gap of each relative clause, each with a fronted wh-phrase, and each tough one.

    Inner clauses come first, so that each takes the stranded prepositions that are its own.
    """
    yield from _tough_gaps(tree)
    if FILLER not in tree.relations and "acl:relcl" not in tree.relations:
        return
    root = next(word for word, below in enumerate(tree.below) if below and tree.heads[word] < 0)
    for clause in reversed(tree.descendants(root)):
        if tree.relations[clause] == "acl:relcl":
            yield gap_of(tree, clause, tree.heads[clause])
        elif tree.below[clause] and tree.dependents(clause, FILLER):
            # In "that I saw and which I liked", both have one antecedent.
            first = tree.heads[clause]
            conjoined = tree.relations[clause] == "conj" and tree.relations[first] == "acl:relcl"
            yield gap_of(tree, clause, tree.heads[first] if conjoined else -1)


def _tough_gaps(tree: Tree) -> Iterator[Gap]:
    """Yield the gap of each infinitive whose missing object is the subject of an adjective."""
    for adjective, word in enumerate(tree.words):
        if word.upos != "ADJ" or word.lemma not in shipped.word_list("ToughAdjectives"):
            continue
        subjects = tree.dependents(adjective, "nsubj")
        clauses = filter(tree.is_infinitive, tree.dependents(adjective, "ccomp", "xcomp", "advcl"))
        for subject, clause in zip(subjects, clauses, strict=False):
            verb = tree.words[clause]
            transitive = "Object" in shipped.complements(word_key(verb.lemma, "v"))
            lacks_object = transitive and not tree.dependents(clause, "obj", "ccomp", "xcomp")
            if verb.upos == "VERB" and (lacks_object or tree.dependents(clause, STRANDED)):
                yield Gap(clause, subject, -1, -1, tough=True)


def awaits_gap(tree: Tree, verb: int) -> bool:
    """Whether a gap may yet change the roles of a verb's objects."""
    while tree.relations[verb] in ("xcomp", "ccomp") and not tree.dependents(verb, FILLER):
        verb = tree.heads[verb]
    return tree.relations[verb] == "acl:relcl" or bool(tree.dependents(verb, FILLER))


def opens_as_relative(tree: Tree, clause: int) -> bool:
    """Whether a clause's left corner makes it a relative one, whatever the network's relation."""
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
        antecedent = first - 2 if before.spelling == "," and first > 1 else first - 1
        return _suits(tree, wh.spelling, antecedent)
    pronoun = wh.xpos == "WDT" and wh.upos == "PRON"
    which = pronoun and wh.spelling in {"that", *shipped.word_list("WhichWords")}
    after_comma = before.upos == "PUNCT" and before.spelling == ","
    who = after_comma and wh.spelling in shipped.word_list("WhoWords")
    return (which or who) and before.upos not in ("VERB", "ADJ")


def is_free_relative(tree: Tree, clause: int, head: int) -> bool:
    """Whether a tensed clause comes straight after its head, a wh-pronoun: *what gives me hope*."""
    adjacent = tree.words[head].xpos == "WP" and min(tree.descendants(clause)) == head + 1
    if not adjacent:
        return False
    return tree.first_verb(clause).xpos in FINITE_TAGS and not tree.dependents(clause, "cc", "mark")


def _suits(tree: Tree, adverb: str, antecedent: int) -> bool:
    """Whether a wh-adverb can stand for an antecedent.

    *Where* may stand for any noun, and *when* or *why* for one that can be an adjunct.
    """
    if tree.words[antecedent].upos not in ("NOUN", "PROPN"):
        return False
    if adverb in shipped.word_list("PlaceRelatives"):
        return True
    return adverb in shipped.word_list("TimeRelatives") and _is_adverbial(tree, antecedent)


def make_whole(tree: PartialTree, gap: Gap) -> None:
    """Make a clause with no gap a complement of its head, with *that* as its complementiser."""
    if gap.antecedent >= 0:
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
    places = tuple(places_of(phrases, gap))
    return Enquiry(
        "gap",
        tree.text(min(opening, first), max(gap.clause, opening)),
        phrases.phrase(word, _DEPTH),
        places,
        marker=gap.wh,
        clause=gap.clause,
        opener=tree.words[gap.wh].spelling if gap.wh >= 0 else "",
        restrictive=stands_in and not gap.tough and tree.words[first - 1].upos != "PUNCT",
        why_alone=_why_alone(tree, places[0]) if len(places) == 1 else "",
    )


def _why_alone(tree: Tree, place: Candidate) -> str:
    """Return what leaves a gap only one place."""
    site = f'"{place.text}"'
    if place.relation.startswith("nsubj"):
        cause = f"{site} has no subject, so that is the gap"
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
    if stranded and choice.is_bare_preposition:  # it heads a clause, and is no word's marker
        tree.relations[choice.word] = "parataxis"
    elif stranded and gap.filler >= 0:
        tree.link(choice.preposition, gap.filler, "case")
    elif stranded:
        tree.link(choice.preposition, choice.word, choice.relation)


def gap_of(tree: Tree, clause: int, antecedent: int) -> Gap:
    """Return a clause's gap, with its filler and wh-word if it has them."""
    adverbs = [word for word in tree.dependents(clause, "advmod") if tree.words[word].xpos == "WRB"]
    fillers = tree.dependents(clause, FILLER) or adverbs
    if not fillers:
        return Gap(clause, antecedent, -1, -1)
    inside = (word for word in tree.descendants(fillers[0]) if tree.words[word].xpos in WH_TAGS)
    return Gap(clause, antecedent, fillers[0], next(inside, fillers[0]))


def places_of(phrases: Phrases, gap: Gap) -> list[Candidate]:
    """Return the places where a gap could be. There is always one, if only ``NO_GAP``."""
    tree = phrases.tree
    if gap.filler >= 0 and (preposition := phrases.preposition(gap.filler)):
        place = _candidate(phrases, gap.clause, preposition, "obl", 0)
        return [place._replace(preposition=tree.dependents(gap.filler, "case")[0])]
    places: list[Candidate] = []
    adverb = gap.filler >= 0 and tree.words[gap.filler].xpos == "WRB"
    if not adverb:
        if obligatory := _obligatory(phrases, gap):
            return [obligatory]
        for verb, depth in _chain(tree, gap.clause):
            places += _arguments(phrases, verb, depth)
    places += _stranded(phrases, gap)
    # A true wh-phrase must go somewhere. Otherwise it depends on the noun: "the day (that) we met".
    must_fill = gap.filler >= 0 and not (gap.antecedent >= 0 and _is_that(tree, gap))
    may_be_adjunct = not places if must_fill else _is_adverbial(tree, gap.antecedent)
    if may_be_adjunct and not gap.tough:
        places.append(_candidate(phrases, gap.clause, ADJUNCT, "obl:unmarked", 0))
    return places or [_candidate(phrases, gap.clause, NO_GAP, "", 0)]


def _obligatory(phrases: Phrases, gap: Gap) -> Candidate | None:
    """Return the one outcome that English allows, if there is only one."""
    tree = phrases.tree
    if lacks_subject(tree, gap.clause):  # 7-33
        return _subject(phrases, gap.clause, 0)
    if tree.relations[gap.clause] == "ccomp" and not gap.tough and _is_that(tree, gap):
        return _candidate(phrases, gap.clause, NO_GAP, "", 0)  # it has no antecedent to stand for
    for word, depth in _chain(tree, gap.clause):
        if _lacks_complement(phrases, gap, word):
            place = _candidate(phrases, word, tree.words[word].spelling, "obl", depth)
            return place._replace(preposition=word)
    if gap.filler < 0 and _is_content(tree, gap):
        return _candidate(phrases, gap.clause, NO_GAP, "", 0)
    return None


def _lacks_complement(phrases: Phrases, gap: Gap, predicate: int) -> bool:
    """Whether a predicate is a preposition with no object: *the room that we were in*.

    In *the day he was out* it is an adverb.
    """
    tree, head = phrases.tree, phrases.tree.words[predicate]
    tagged_as_adverb = head.upos == "ADV" and head.spelling in phrases.world.frames.flags
    if not (head.upos == "ADP" or tagged_as_adverb) or not tree.dependents(predicate, "cop"):
        return False
    return not _is_whole_without_object(tree, predicate, gap.antecedent)


def _is_whole_without_object(tree: Tree, predicate: int, noun: int) -> bool:
    """Whether a clause like *the light is on* needs no object.

    It needs none if the noun before it has another use for it: *the reason*, *the news*, *told the
    driver*.
    """
    if tree.words[predicate].spelling not in shipped.word_list("PredicativeParticles") or noun < 0:
        return False
    return _has_content(tree, noun) or _is_adverbial(tree, noun) or tree.relations[noun] == "iobj"


def _has_content(tree: Tree, noun: int) -> bool:
    """Whether a noun is known to take a whole clause, as *claim* does."""
    return tree.words[noun].lemma.lower() in shipped.word_list("ContentNouns")


def _is_content(tree: Tree, gap: Gap) -> bool:
    """Whether a clause says what its noun consists in: *the claim that he lied*.

    The tagger has made *that* a complementiser, and it is no *day that we met*. A clause with an
    indirect object alone lacks the direct one, unless its noun is known to take a whole clause.
    """
    if not tree.dependents(gap.clause, "mark") or tree.is_infinitive(gap.clause):
        return False
    verb = word_key(tree.words[gap.clause].lemma, "v")
    roles = [tree.relations[each] for each in tree.dependents(gap.clause, *_COMPLEMENTS)]
    gives = "IndirectObject" in shipped.complements(verb)
    lacks_object = roles == ["iobj"] or (
        roles == ["obj"] and gives and _has_personal_object(tree, gap.clause)
    )
    if lacks_object and not _has_content(tree, gap.antecedent):
        return False
    return not _is_adverbial(tree, gap.antecedent)


def _has_personal_object(tree: Tree, verb: int) -> bool:
    """Whether a verb's object is a person, and so may well be an indirect one."""
    (noun,) = tree.dependents(verb, "obj")
    return falls_under(tree.words[noun].lemma.lower(), "PersonNouns")


def _is_that(tree: Tree, gap: Gap) -> bool:
    """Whether a gap's filler is *that*."""
    return gap.filler >= 0 and tree.words[gap.filler].spelling == "that"


def _is_adverbial(tree: Tree, antecedent: int) -> bool:
    """Whether a noun can be an adjunct with no preposition, as *day* can."""
    return falls_under(tree.words[antecedent].lemma.lower(), "AdverbialNouns")


def _chain(tree: Tree, clause: int) -> list[tuple[int, int]]:
    """Return a clause and the complements that its gap could lie in, each with its depth."""
    chain = [(clause, 0)]
    for verb, depth in chain:
        complements = tree.dependents(verb, "xcomp", "ccomp")
        chain += [(inner, depth + 1) for inner in complements if inner > verb]
    return chain


def lacks_subject(tree: Tree, verb: int) -> bool:
    """Whether a clause has no subject, and is no infinitive."""
    return not tree.is_infinitive(verb) and not tree.dependents(verb, *_ANY_SUBJECT)


def _subject(phrases: Phrases, verb: int, depth: int) -> Candidate:
    """Return a verb's subject as the place of a gap. That of a passive has the flag OBJ."""
    if phrases.tree.dependents(verb, "aux:pass"):
        return _candidate(phrases, verb, "OBJ", "nsubj:pass", depth)
    return _candidate(phrases, verb, "SUBJ", "nsubj", depth)


def _arguments(phrases: Phrases, verb: int, depth: int) -> Iterator[Candidate]:
    """Yield the empty argument positions of a verb.

    If it has one object, the gap may be either of two (7-36, 7-37).
    """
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
    if len(objects) != 1:
        return
    if tree.relations[objects[0]] == "iobj" or _is_ditransitive(phrases, verb):
        yield _candidate(phrases, verb, "OBJ", "obj", depth, lone_object="INDOBJ")
        yield _candidate(phrases, verb, "INDOBJ", "iobj", depth)


def _is_ditransitive(phrases: Phrases, verb: int) -> bool:
    """Whether a verb takes an indirect object, by the lexicon or by the user's frames."""
    head = phrases.phrase(verb, 0)
    if "IndirectObject" in shipped.complements(head.key):
        return True
    stated = (case for sense in head.senses for case in phrases.world.frames.stated(sense))
    return any("INDOBJ" in case.flags for case in stated)


def _stranded(phrases: Phrases, gap: Gap) -> Iterator[Candidate]:
    """Yield each preposition that lacks its object, on each head open to it, outermost first."""
    tree = phrases.tree
    depths = dict(_chain(tree, gap.clause))
    words = set(tree.descendants(gap.clause))
    if gap.filler >= 0:  # no phrase holds its own gap: "what for"
        words.difference_update(tree.descendants(gap.filler))
    for word in sorted(words):
        if tree.relations[word] != STRANDED or word == gap.clause:
            continue
        sites = [tree.heads[word]]
        while sites[0] not in depths and max(tree.descendants(sites[0])) == word:
            sites.insert(0, tree.heads[sites[0]])
        flag, depth = tree.words[word].spelling, depths.get(sites[0], 1)
        for site in sites:
            relation = "nmod" if phrases.phrase(site, 0).nominal else "obl"
            yield _candidate(phrases, site, flag, relation, depth)._replace(preposition=word)


def _candidate(
    phrases: Phrases, site: int, flag: str, relation: str, depth: int, lone_object: str = "OBJ"
) -> Candidate:
    """Return a place for a gap.

    Args:
        phrases: The tree so far.
        site: The word that the gap would depend on.
        flag: The gap's flag there.
        relation: Its relation there.
        depth: How many clauses down the site is.
        lone_object: The flag that the site's object would then have, if it has just one.
    """
    tree, head = phrases.tree, phrases.phrase(site, _DEPTH)
    objects = tree.dependents(site, "obj", "iobj")
    beside_object = len(objects) == 1 and flag != "SUBJ" and relation != "nsubj:pass"
    if beside_object and (flag.isupper() or not tree.dependents(site, "xcomp", "ccomp")):
        cases = []
        for held, other in head.cases:
            cases.append((lone_object if other.word == objects[0] else held, other))
        head = head._replace(cases=tuple(cases))
    return Candidate(head, flag, relation, tree.heads[site], depth, filled=phrases.filled(site))
