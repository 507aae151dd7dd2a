"""Holding a question's description to account for every word of the question."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from sed.knowledge import shipped
from sed.knowledge.descriptions import Description, Not, Note, flattened
from sed.knowledge.goals import Goal, HowMany, Total, Whether
from sed.knowledge.labels import normalised
from sed.knowledge.lemmas import analyses
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import SUBCLASS
from sed.knowledge.wording.phrasings import ADJECTIVE, NOUN, VERB
from sed.knowledge.world import World
from sed.syntax.tree import Tree
from sed.tagging.tagger import TaggedWord
from sed.text.quantities import find_quantities

_CONTENT = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "SYM", "X"})
_MODIFIERS = frozenset({"amod", "compound", "nmod", "advmod", "obl"})
_COMPLEMENTS = ("obj", "expl", "cop", "obl", "obl:agent", "xcomp", "advmod")
# The words of these lists shape a description, and are no term in it.
_STRUCTURAL = "Amounts Exceptions Fillers Listings Negators Partitives"
_STRUCTURAL_VERBS = """BeAuxiliaries Countings DoAuxiliaries Exceptions Lacks LocatingVerbs
NamingVerbs PerfectAuxiliaries Requests"""


class Account(NamedTuple):
    """What a description has made of a question's words.

    Attributes:
        ignored: The words of the modifiers that the graph has no term for.
        faults: The notes of all else that it lacks. With any of these it answers another question.
    """

    ignored: tuple[int, ...]
    faults: tuple[Note, ...]


def account_of(goal: Goal, tree: Tree, world: World) -> Account:
    """Return what a goal leaves out of the question whose tree is given."""
    thing, faults = goal.thing, []
    ignored: set[int] = set()
    for note in dict.fromkeys(note for note in thing.notes if not note.terms):
        words = tree.descendants(note.word)
        if not note.whole:  # a unit, beside a number that was tested
            unit = note.text.split()
            ignored.update(at for at in _span(tree, note.word) if tree.words[at].spelling in unit)
        elif note.vital or not _is_modifier(tree, note.word) or _matters(tree, words, world):
            faults.append(note)
        else:
            ignored.update(at for at in words if tree.relations[at] != "punct")
    if not faults:
        faults += _left_out(goal, tree, ignored)
        faults += _lost_negations(goal, tree)
    if not faults and not (thing.known and thing.bounded):
        root = tree.heads.index(-1)
        faults.append(_fault(tree, root, "nothing says what kind of thing is asked for"))
    return Account(tuple(sorted(ignored)), tuple(faults))


def is_known(word: str, world: World) -> bool:
    """Whether a word is, in any of its lemmas, a name, a value or a wording of the graph's."""
    lemmas = {normalised(word), *_lemmas(word)}
    return any(
        world.names.senses(lemma, NOUN)
        or world.names.values(lemma)
        or any(world.wordings.is_named(lemma, part) for part in (NOUN, VERB, ADJECTIVE))
        for lemma in lemmas
    )


def _is_modifier(tree: Tree, word: int) -> bool:
    """Whether a word's phrase could be left out, and leave a question that is whole."""
    relation, head = tree.relations[word], tree.heads[word]
    if relation not in _MODIFIERS or tree.dependents(word, "cop"):
        return False
    if any(tree.words[at].spelling in word_list("Ratios") for at in tree.dependents(word, "case")):
        return False
    if relation != "obl":
        return True
    return any(other != word for other in tree.dependents(head, *_COMPLEMENTS))


def _matters(tree: Tree, words: list[int], world: World) -> bool:
    """Whether a phrase has a hedge, or a word that the graph knows, perhaps negated.

    So does a noun of a kind that the graph has: among cities, *Paris* is one that it lacks.
    The words of a name that the graph lacks do not count: *the White House* is no house.
    """
    content = [tree.words[at] for at in sorted(words) if tree.words[at].upos in _CONTENT]
    whole = " ".join(word.spelling for word in content)
    if len(content) > 1 and any(map(shipped.is_proper, shipped.senses(whole, NOUN))):
        return is_known(whole, world) or _is_of_known_kind(whole, world)
    nouns = (word.lemma.lower() for word in content if word.upos in ("NOUN", "PROPN"))
    if any(_is_of_known_kind(noun, world) for noun in nouns):
        return True
    prefixes = ("", *word_list("NegativePrefixes"))
    stems = {word.spelling.removeprefix(prefix) for word in content for prefix in prefixes}
    return any(stem in word_list("Hedges") or is_known(stem, world) for stem in stems)


def _is_of_known_kind(noun: str, world: World) -> bool:
    """Whether a noun's commonest sense is a few steps under one of the user's classes."""
    above = (
        kind
        for sense in shipped.senses(noun, NOUN)[:1]
        for kind in shipped.hypernym_chain(sense)[1:4]
    )
    return any(
        each in world.names for kind in above for each in world.facts.objects(kind, SUBCLASS)
    )


def _left_out(goal: Goal, tree: Tree, ignored: set[int]) -> Iterator[Note]:
    """Yield a fault for each content word that no note speaks of. A note speaks of a word once."""
    notes = {(note.word, note.text) for note in goal.thing.notes if note.terms}
    placed = ignored.union(*(_span(tree, word) for word, _ in notes))
    said = Counter(word for _, text in notes for word in normalised(text).split())
    for at in sorted(range(len(tree.words)), key=lambda at: at not in placed):
        word = tree.words[at]
        forms = (normalised(word.spelling), word.lemma.lower(), *_lemmas(word.spelling))
        if spoken := next(filter(said.__getitem__, forms), None):
            said[spoken] -= 1
        elif at not in placed and _is_content(word) and not _is_structural(word, goal):
            yield _fault(tree, at, f'"{word.token.form}" has no place in what was understood')


def _is_content(word: TaggedWord) -> bool:
    """Whether a word must be accounted for. So must a pronoun, unless it is one who asks."""
    if word.xpos in ("PRP", "PRP$"):
        return word.spelling not in word_list("Interlocutors") | word_list("Anaphors")
    if word.xpos == "MD":
        return word.spelling in word_list("Hedges")
    return word.upos in _CONTENT and not word.xpos.startswith("W")


def _is_structural(word: TaggedWord, goal: Goal) -> bool:
    """Whether a word shapes a goal such as this, and needs no term."""
    lists = (_STRUCTURAL_VERBS if word.upos == "VERB" else _STRUCTURAL).split()
    if isinstance(goal, Total):
        lists.append("Averages" if goal.mean else "Totals")
    if isinstance(goal, HowMany):
        lists.append("Totals")
    if word.upos == "NOUN" and word.lemma not in word_list("Totals"):
        lists.append("CountHeads")
    return any({word.spelling, word.lemma.lower()} & word_list(name) for name in lists)


def _lemmas(word: str) -> list[str]:
    return [each.lemma for each in analyses(word.lower())]


def _lost_negations(goal: Goal, tree: Tree) -> Iterator[Note]:
    """Yield a fault if the question has more negations than its goal has."""
    within = {at for each in _spans(tree) for at in each}
    negators = [
        at
        for at, word in enumerate(tree.words)
        if word.lemma.lower() in word_list("Negators") and word.spelling != "nor"
        if at not in within and not tree.meanings[at].span
    ]
    kept = _negations(goal.thing) + (isinstance(goal, Whether) and goal.denied)
    if len(negators) > kept:
        yield _fault(tree, negators[0], "what it denies can't be told")


def _negations(thing: Description) -> int:
    conditions = (each for part in thing.walk() for each in flattened(part.conditions))
    return sum(isinstance(each, Not) for each in conditions)


def _spans(tree: Tree) -> list[range]:
    """Return the words of each number or date, with those of its comparison and its unit."""
    return [each.span for each in find_quantities([word.spelling for word in tree.words])]


def _span(tree: Tree, word: int) -> set[int]:
    """Return a word, with the rest of any name or number that it is in."""
    number = next((span for span in _spans(tree) if word in span), ())
    return {word, *tree.meanings[word].span, *number}


def _fault(tree: Tree, word: int, why: str) -> Note:
    return Note(word, tree.words[word].token.form, (), why, vital=True)
