"""The logical form of a sentence or of a phrase, from its tree and its gaps."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from sed.logic.content import content_tree
from sed.logic.focus import raise_foci
from sed.logic.form import (
    AGAIN,
    APPOSITIVE,
    EXCEPT,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    ROOT,
    Category,
    LogicalForm,
    Part,
    flipped,
)
from sed.logic.nodes import Node, Utterance, holder
from sed.logic.outline import ContentWords, denied_flags
from sed.logic.passes import FOLLOW_UP_PASSES, PASSES, PHRASE_PASSES
from sed.logic.passes.anaphors import find_anaphors
from sed.logic.preambles import set_aside_preambles
from sed.logic.word_runs import WordRun
from sed.rdf.shipped import word_list
from sed.schema.wording.phrase_reader import is_preposition
from sed.syntax.derivation import Derivation
from sed.syntax.enhanced import enhanced_edges

_ABOUT = ("about", "between", "for", "on", "in")  # the other flags of a function's operand


class Content:
    """The content tree of a sentence, from which its logical form or a phrase's is made.

    Args:
        units: The runs of words that are each one part.
        nouns: The words that a graph has in its names, which the tree may have taken for verbs.

    Attributes:
        plain: The words in lower case, with a bar for each that is in a name or a quantity.
    """

    def __init__(
        self, derivation: Derivation, units: Iterable[WordRun], nouns: Collection[int] = ()
    ) -> None:
        tree = derivation.tree
        outline = ContentWords(tree, enhanced_edges(tree, derivation.gaps), units)
        self.top, self.words, self.nouns = content_tree(outline), tree.words, nouns
        self.spellings, self.nodes = outline.spellings, sorted([*self.top.walk()][1:], key=_place)
        joined = {at for each in self.nodes if len(each.span) > 1 for at in each.span}
        self.plain = ["|" if at in joined else each for at, each in enumerate(self.spellings)]
        self._rivals = {
            decision.word: [each.word for each in decision.candidates if each != decision.choice]
            for decision in derivation.decisions
            if decision.kind in ("pp", "relative")
        }

    def question_form(self, *, anaphors: bool = False) -> LogicalForm:
        """Return what it asks. This uses up its tree.

        With ``anaphors``, each pronoun stays, as a noun whose lemma is ``STAND_IN``.
        """
        utterance = Utterance(self.top, self.words, range(len(self.words)))
        if anaphors:
            find_anaphors(utterance)
        set_aside_preambles(utterance)
        polar = raise_foci(utterance)
        for run in FOLLOW_UP_PASSES if anaphors else PASSES:
            run(utterance)
        return self.form(utterance, polar=polar)

    def statement_form(self) -> LogicalForm:
        """Return what it states. No operator is looked for, since a fact has none."""
        return self.form(Utterance(self.top, self.words, range(len(self.words))))

    def phrase_form(self, head: Node) -> LogicalForm:
        """Return the form that asks for the things which a noun phrase names."""
        head.role, head.asked, head.follows, head.either = ROOT, True, None, False
        unusable = [(head.word, "a denial can't be used there")] * head.negated
        own = {at for each in head.walk() for at in self._own_words(each)}
        utterance = Utterance(holder(head), self.words, own, self.nouns)
        utterance.unusable += unusable
        for each in PHRASE_PASSES:
            each(utterance)
        return self.form(utterance)

    def pruned(self, words: Collection[int]) -> list[Node]:
        """Return a copy of the nodes of some words, each under the nearest that is above it."""
        kept = [each for each in self.nodes if each.word in words]
        copies = {each: replace(each, parent=None, children=[], cues=[*each.cues]) for each in kept}
        denies = any(self.spellings[at].split("-")[0] in word_list("Denials") for at in words)
        for node, copy in copies.items():
            copy.follows = copies.get(node.follows) if node.follows else None
            copy.either &= bool(copy.follows or any(each.follows is node for each in kept))
            above = next((each for each in node.ancestors() if each in copies), None)
            if above:
                copies[above].adopt(copy)
            copy.negated &= denies
            if copy.role.islower() or copy.role in (EXCEPT, LOOSE, OBJ):
                copy.role = self._flag(node, words) or (
                    copy.role if copy.role.endswith("^") or copy.role == OBJ else LOOSE
                )
        return [*copies.values()]

    def _flag(self, node: Node, words: Collection[int]) -> str:
        """Return the preposition that some words have just before a node's phrase."""
        own = [each.span.start for each in node.walk() if each.word in words]
        start = min(own)
        while start - 1 in words and self.words[start - 1].upos in ("DET", "PUNCT", "SYM", "CCONJ"):
            start -= 1
        flags = (
            [self.plain[at] for at in range(first, start) if at in words]
            for first in range(max(start - 3, 0), start)
        )
        for flag in map(" ".join, flags):
            if flag and (
                flag == node.role.rstrip("^")
                or (" " not in flag and is_preposition(flag) and not node.role.endswith("^"))
            ):
                return (
                    node.role if flag == node.role.rstrip("^") else denied_flags().get(flag, flag)
                )
        return node.role if node.role in denied_flags().values() and node.negated else ""

    def _own_words(self, node: Node) -> Iterator[int]:
        """Yield a node's words, with the function words just before it."""
        yield from (*node.span, *node.cues)
        taken = {at for each in self.nodes for at in each.span}
        at = node.span.start - 1
        while at >= 0 and at not in taken and self.plain[at] not in word_list("Exceptions"):
            yield at
            at -= 1

    def form(self, utterance: Utterance, *, polar: bool = False) -> LogicalForm:
        """Return some of its nodes as a logical form."""
        return LogicalForm(
            parts_of(utterance.top, self._rivals),
            tuple(word.token.form for word in self.words),
            polar,
            utterance.order,
            utterance.by_date,
            utterance.by_size,
            tuple(sorted(utterance.asides)),
            tuple(utterance.unusable),
            utterance.number,
        )


def parts_of(top: Node, rivals: Mapping[int, list[int]]) -> tuple[Part, ...]:
    """Return the nodes under one as parts, given the other words that each might be said of."""
    nodes = [*_in_order(top)][1:]
    places = {node: at for at, node in enumerate(nodes)}
    return tuple(_part(node, places, rivals.get(node.word, [])) for node in nodes)


def _place(node: Node) -> int:
    return node.word


def _in_order(node: Node) -> Iterator[Node]:
    """Yield a node, then its operand, its modifiers from the nearest, and the rest as they come."""
    operand = _operand(node)

    def rank(child: Node) -> tuple[int, int]:
        first = child
        while first.follows and first.follows.parent is node:
            first = first.follows
        if first is operand:
            return 0, child.word
        if first.role == MODIFIER and first is child and not child.conjuncts()[1:]:
            return 1 + bool(child.quantity or child.extreme), -child.word
        return 3 + (child.role == AGAIN), child.word

    yield node
    for child in sorted(node.children, key=rank):
        yield from _in_order(child)


def _operand(node: Node) -> Node | None:
    """Return what a noun phrase comes down to without its head: the fans, in *a list of fans*."""
    if node.word < 0 or not (node.is_nominal or node.function or node.extreme):
        return node.having(flipped(IS)) if node.asked else None
    nominal = [
        each
        for each in node.children
        if each.category is Category.TEXT
        or (each.is_nominal and not (each.follows or each.quantity))
    ]
    compounds = [each for each in nominal if each.role == MODIFIER and not each.function]
    compounds.sort(key=lambda each: -each.word)
    names = [each for each in nominal if each.role == APPOSITIVE]
    found = [each for each in nominal if each.role == "of"]
    found += [*compounds, *names] if node.function else [*names, *compounds]
    if node.function or node.is_in("Listings"):
        found += [each for each in nominal if each.role in _ABOUT and each.quantifier != "each"]
    if node.asked and not node.function:
        modifiers = (each for each in node.children if each.role == MODIFIER)
        found += [
            each for each in modifiers if not (each.function or each.extreme or each.quantity)
        ]
    return found[0] if found else None


def _is_light(node: Node) -> bool:
    if node.is_verb or node.category is Category.WH:
        return node.is_in("LightVerbs") or node.lemma == "that"
    spells = any(each.match for each in (node, *node.children, *node.siblings(), *node.ancestors()))
    return node.is_in("LightNouns") or (node.is_in("Strings") and spells)


def _part(node: Node, places: Mapping[Node, int], rivals: list[int]) -> Part:
    at, operand = places[node], _operand(node)
    twin = node.follows if node.follows and node.follows.parent is node.parent else None
    parent, follows = (places.get(each, -1) if each else -1 for each in (node.parent, twin))
    return Part(
        node.word,
        tuple(sorted({*node.span, *node.cues})),
        node.span,
        node.text,
        node.lemma,
        node.category,
        node.role,
        parent,
        rivals=tuple(
            place for other, place in places.items() if other.word in rivals and place < at
        ),
        follows=follows if follows < at else -1,
        either=node.either,
        asked=node.asked,
        light=_is_light(node),
        plural=node.plural,
        negated=node.negated,
        distinct=node.distinct,
        only=node.only,
        same=node.same,
        function=node.function,
        operand=places[operand] if operand else -1,
        extreme=node.extreme,
        comparison=node.comparison,
        order=node.order,
        match=node.match,
        quantifier=node.quantifier,
        predicate=node.predicate,
        settled=node.settled,
        quantity=node.quantity,
    )
