"""What a sentence's words stand for that a fact could be about: things, numbers and dates."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sed.knowledge import shipped
from sed.knowledge.descriptions import Description
from sed.knowledge.terms import SAID, Term, is_literal, slug
from sed.knowledge.world import World
from sed.lexicon.proper_names import named_spans
from sed.semantics.mentions import RESOLVED, UNKNOWN, Mention
from sed.semantics.reading import ReadingData
from sed.syntax.tree import Tree
from sed.text.quantities import Quantity, find_quantities

_MOST_THINGS = 20  # that a plural is said of one by one; set by hand


class Participant(NamedTuple):
    """A thing or a quantity that some words stand for.

    Attributes:
        word: Their head, or -1 for a thing that only an earlier sentence mentions.
        words: The words that name it.
        term: The thing. It is empty for a quantity.
        certainty: How sure it is that the words stand for that.
        label: The name of a thing that the graph lacks.
        described: Whether the words describe the thing, and neither name it nor refer back to it.
    """

    word: int
    words: range
    term: Term = ""
    quantity: Quantity | None = None
    certainty: float = 1.0
    label: str = ""
    described: bool = False

    @property
    def description(self) -> Description:
        """The description that picks out its thing."""
        return Description("", self.word, individuals=(self.term,))


def participants_of(reading: ReadingData, world: World, *, new_things: bool) -> list[Participant]:
    """Return a sentence's participants, in order.

    They are its names, its other mentions that are resolved, and its numbers and dates.
    """
    tree, mentions = reading.derivation.tree, {each.word: each for each in reading.mentions}
    found = list(_names(tree, world, mentions))
    taken = {at for each in found for at in each.words}
    quantities = find_quantities(spellings := [word.spelling for word in tree.words])
    ends = {each for pair in pairwise(quantities) if _is_a_range(spellings, *pair) for each in pair}
    for quantity in quantities:
        numbering = any(
            tree.heads[at] in mentions
            and mentions[tree.heads[at]].status == RESOLVED
            and tree.heads[at] == at - 1
            for at in quantity.span
        )
        if taken.isdisjoint(quantity.span) and not numbering:
            taken.update(quantity.span)
            if quantity.operator == "=" and not quantity.ordinal and quantity not in ends:
                found.append(
                    Participant(head_of(tree, quantity.span), quantity.span, quantity=quantity)
                )
    for mention in mentions.values():
        own = range(mention.word, mention.word + 1)
        if mention.word not in taken and not _is_cut_short(tree, own):
            found += _mentioned(tree, mention, new_things)
    taken.update(each.word for each in found)
    found += _pertaining(tree, world, taken)
    return sorted(found, key=lambda each: each.word)


def _is_a_range(words: list[str], first: Quantity, second: Quantity) -> bool:
    """Whether two numbers only bound a value: *5 to 6 million*. Years may be its start and end."""
    return words[first.span.stop : second.span.start] == ["to"] and not first.may_be_year


def head_of(tree: Tree, span: range) -> int:
    """Return the word of a span that is nearest the root."""

    def depth(word: int) -> int:
        return 0 if word < 0 else 1 + depth(tree.heads[word])

    return min(
        span, key=lambda word: (tree.relations[word] in ("punct", "det", "case"), depth(word))
    )


def _names(tree: Tree, world: World, mentions: dict[int, Mention]) -> Iterator[Participant]:
    """Yield each name of one thing, wherever it stands. Its mention settles a shared one."""
    for span, things in named_spans([word.token for word in tree.words], world):
        head = head_of(tree, span)
        mention = mentions.get(head)
        if mention and mention.status == UNKNOWN and len(mention._name.split()) > len(span):
            continue  # it is only part of a stranger's name
        if _is_cut_short(tree, span):
            continue
        if len(span) == 1 and tree.words[head].upos not in ("NOUN", "PROPN", "ADJ", "X"):
            continue
        if (
            len(span) == 1
            and tree.relations[head] == "amod"
            and _pertains_to(tree.words[head].spelling, world)
        ):
            continue  # a Danish dish is of Denmark, and not of its language
        if mention and mention.status == RESOLVED and len(things) > 1:
            things = [thing for thing in things if thing in mention._things]
        if len(things) == 1:
            yield Participant(head, span, things[0])


def _is_cut_short(tree: Tree, span: range) -> bool:
    """Whether a name runs on in symbols, and so is another: *C++* is not C."""
    tokens = [word.token for word in tree.words[span.stop - 1 : span.stop + 1]]
    return len(tokens) > 1 and tokens[0].end == tokens[1].start and tokens[1].form[0] in "+#"


def _mentioned(tree: Tree, mention: Mention, new_things: bool) -> Iterator[Participant]:
    """Yield what a mention stands for, if it is definite or, with ``new_things``, a new name."""
    word, certainty = mention.word, mention._certainty
    own = [word, *tree.dependents(word, "flat", "compound")]
    span = (
        range(min(own), max(own) + 1) if tree.words[word].upos == "PROPN" else range(word, word + 1)
    )
    if mention.status == UNKNOWN:
        named = tree.words[word].upos in ("PROPN", "PRON") or certainty < 1
        if new_things and mention._name and named:
            yield Participant(
                word, span, SAID + slug(mention._name), None, certainty, mention._name
            )
        return
    described = not mention._description.individuals
    determiners = {
        tree.words[at].lemma.lower() for at in tree.dependents(word, "det", "det:predet")
    }
    picks = shipped.word_list("DefiniteDeterminers") | shipped.word_list("Universals")
    definite = (
        determiners & picks
        or tree.dependents(word, "nmod:poss", "flat")
        or any(at > word for at in tree.dependents(word, "nummod"))
        or tree.words[word].upos == "PROPN"
    )
    if (
        mention.status != RESOLVED
        or (described and not definite)
        or len(mention._things) > _MOST_THINGS
    ):
        return
    for thing in mention._things:
        if not is_literal(thing):
            yield Participant(word, span, thing, None, certainty, described=described)


def _pertaining(tree: Tree, world: World, taken: set[int]) -> Iterator[Participant]:
    """Yield the thing that each proper adjective pertains to: *Danish*."""
    for at, word in enumerate(tree.words):
        proper = word.token.cased[0].isupper() and word.upos in ("ADJ", "PROPN", "NOUN")
        if proper and at not in taken and (thing := _pertains_to(word.spelling, world)):
            yield Participant(at, range(at, at + 1), thing)


def _pertains_to(adjective: str, world: World) -> Term | None:
    """Return the one thing of the graph's that an adjective pertains to, if there is one."""
    names = shipped.related("pertainym", adjective, "a")
    things = {thing for name in names for thing in world.names.synonymous(name)}
    return things.pop() if len(things) == 1 else None
