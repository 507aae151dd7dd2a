"""Taking a whole question apart, into an earlier question and a follow-up with the same answer.

*What is the average age of the singers from France?* gives, among others:

    List the singers from France.                          What is their average age?
    What is the average age of the singers?                Only those from France.
    What is the average age of the singers from Peru?      What about France?
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from random import Random
from typing import NamedTuple

from sed.grounding.candidates import Sort
from sed.logic.form import Part
from sed.mentions.discourse import NEUTER, PLURAL, Entity
from sed.questions.turns import Turn
from sed.rdf.terms import TYPE, Triple, is_literal, local_name, text_of
from sed.schema.identifiers import names_of
from sed.syntax.tree import Tree

# How each kind of turn is put. All are written by hand.
_LISTINGS = ("List {}.", "Show {}.", "What are {}?", "Count {}.", "What is the number of {}?")
_SINGLINGS = ("Show {}.", "Find {}.")
_COUNTS = ("How many?", "How many are there?", "Count them.", "How many is that?")
_NARROWINGS = ("Only those {}.", "Just the ones {}.", "What about those {}?", "Only the {noun} {}.")
_CLASSIFYINGS = ("Only the {} ones.", "Just {}.", "What about the {} ones?")
_CHANGES = ("What about {}?", "How about {}?", "And {}?", "{}?", "Now {}.", "{} instead.")
_ADDITIONS = ("Also show the {}.", "And the {} too.", "Include their {}.", "Add the {}.")
_BREAKDOWNS = ("Per {}?", "By {}?", "And for each {}?")
_RESTARTS = ("Now {}", "And {}", "Ok, {}", "So {}")
_OPENED = 8  # one sentence in so many gets one of those
_RIVALS = (
    ("highest", "lowest"),
    ("largest", "smallest"),
    ("oldest", "youngest"),
    ("most", "fewest"),
    ("maximum", "minimum", "average", "total"),
)

_REQUEST = re.compile(
    r"^(?:what (?:is|are)|show|list|find|give|return)(?: me)? (?=the |all )", re.I
)
_ARRANGEMENT = re.compile(r",? ((?:(?:sorted|ordered) |in \w+ order|for each )[^,]*?)[.?]?$")
_GROUPING = re.compile(r"(?:for|in|of|from) each (\w+(?: \w+)?)[.?]?$")
_NAMED = (Sort.VALUE, Sort.KIND, Sort.THING)
_CLAUSAL = ("case", "cop", "nsubj", "aux", "punct", "mark", "cc", "conj", "expl", "advmod")


class Dialogue(NamedTuple):
    """Two turns, and the kind of follow-up that the second is, or nothing if it starts afresh."""

    earlier: str
    later: str
    kind: str = ""


def fresh_starts(question: str, earlier: str, chance: Random) -> Iterator[Dialogue]:
    """Yield a whole question after another, and now and then as a phrase or with an opener."""
    yield Dialogue(earlier, question)
    if not chance.randrange(_OPENED):
        yield Dialogue(earlier, opened(question, chance))
    if (phrase := _REQUEST.sub("", question)) != question and not chance.randrange(3):
        yield Dialogue(earlier, phrase.removeprefix(chance.choice(("the ", ""))).rstrip("?."))


def opened(question: str, chance: Random) -> str:
    """Return a sentence with an opener that says nothing of whether it follows up."""
    return chance.choice(_RESTARTS).format(question[0].lower() + question[1:])


class Splitter:
    """A question that was answered rightly, with its tree and the senses of its words."""

    def __init__(
        self, text: str, tree: Tree, turn: Turn, facts: Collection[Triple], chance: Random
    ) -> None:
        self._text, self._tree, self._turn = text, tree, turn
        self._facts, self._chance, self._pick = facts, chance, chance.choice
        self._parts = {each.word: each for each in turn.form.parts}

    def dialogues(self) -> Iterator[Dialogue]:
        """Yield each way to ask it in two turns."""
        for topic in self._turn.topics:
            if self._sort(topic.word) is Sort.CLASS:
                yield from self._references(topic)
                yield from self._narrowings(topic.word)
        for part in self._parts.values():
            yield from self._changes(part)
            yield from self._addition(part)
        if found := _ARRANGEMENT.search(self._text):
            yield Dialogue(f"{self._text[: found.start()]}.", f"{found[1]}.", "an arrangement")
        if found := _GROUPING.search(self._text):
            later = self._text[: found.start(1)].rstrip() + self._text[found.end(1) :]
            yield Dialogue(f"List every {found[1]}.", later, "a reference")
            later = self._pick(_BREAKDOWNS).format(found[1])
            yield Dialogue(f"{self._text[: found.start()].strip()}?", later, "an arrangement")

    def _references(self, topic: Entity) -> Iterator[Dialogue]:
        """Ask first for a noun phrase's things, and then point back to them."""
        tree, noun, several = self._tree, topic.word, PLURAL in topic.agreement
        below = (each for each in tree.below[noun] if tree.relations[each] not in _CLAUSAL)
        words = sorted([noun, *(word for each in below for word in tree.descendants(each))])
        phrase, name = tree.text(words[0], words[-1]), tree.text(noun, noun)
        opening = self._pick(_LISTINGS if several else _SINGLINGS)
        if several and (name_first := re.match(rf"(?i)(which|how many) {re.escape(name)}", phrase)):
            pointer = self._pick(("", " of them", " of those", " of these"))
            later = self._text.replace(name_first[0], name_first[1] + pointer, 1)
            yield Dialogue(opening.format(f"the {name}"), later, "a reference")
        if not re.match(r"(?i)(the|all) ", phrase) and not (several and phrase.startswith(name)):
            return
        personal = ("he", "him", "his") if NEUTER not in topic.agreement else ("it", "it", "its")
        subject, object_, possessive = ("they", "them", "their") if several else personal
        pronoun = subject if tree.relations[noun].startswith("nsubj") else object_
        pointer = self._pick((pronoun, f"{'those' if several else 'that'} {name}"))
        laters = [self._replaced(words, pointer)]
        owner = tree.heads[noun]
        if tree.relations[noun] == "nmod" and tree.text(words[0] - 1, words[0] - 1) in (
            "of",
            "for",
        ):
            bare = self._replaced([words[0] - 1, *words], "")
            counted = tree.words[owner].lemma in ("number", "count")
            owned = re.sub(r"\bthe ", f"{possessive} ", bare, count=1)
            laters = [self._pick(_COUNTS)] if counted and len(bare.split()) < 6 else laters
            laters += [] if counted else [owned, bare]
        for later in laters:
            said = later if self._chance.randrange(_OPENED) else opened(later, self._chance)
            yield Dialogue(opening.format(phrase), said, "a reference")
        if several and words[-1] > noun:
            later = self._replaced([words[0], noun], self._pick(("those", "the ones")))
            yield Dialogue(opening.format(tree.text(words[0], noun)), later, "a reference")

    def _narrowings(self, noun: int) -> Iterator[Dialogue]:
        """Leave one of a noun's conditions for later."""
        for each in self._tree.dependents(noun, "acl", "acl:relcl", "nmod", "amod", "compound"):
            words = sorted(self._tree.descendants(each))
            if any(self._sort(word) in (*_NAMED, Sort.BOUND) for word in words):
                frame = self._pick(_NARROWINGS if each > noun else _CLASSIFYINGS)
                later = frame.format(
                    self._tree.text(words[0], words[-1]), noun=self._tree.text(noun, noun)
                )
                yield Dialogue(self._replaced(words, ""), later, "a narrowing")

    def _changes(self, part: Part) -> Iterator[Dialogue]:
        """Ask first with another value, number, operator or column."""
        words, sort = [*part.span], self._sort(part.word)
        if named := sort in _NAMED and not (part.quantity or part.text.islower()):
            run = (self._parts[each] for each in self._turn.runs[part.word])
            words = sorted(word for each in run for word in each.span)
            if part.word != min(self._turn.runs[part.word]):
                return  # it is changed with the first of its words
        said = self._tree.text(words[0], words[-1])
        rivals = [each for row in _RIVALS if said in row for each in row if each != said]
        if part.quantity and (number := re.search(r"\d+", said)):
            rivals = [said.replace(number[0], str(int(number[0]) + 1), 1)]
        elif named:
            rivals = self._other_values(said)
        elif sort is Sort.ATTRIBUTE and part.asked and part.follows < 0 and not rivals:
            if self._tree.dependents(part.word, "compound", "conj"):
                return
            rivals = self._other_columns(part.word)
        if rivals:
            phrase = f"the {said}" if said.islower() and not part.quantity else said
            later = self._pick(_CHANGES).format(phrase)
            yield Dialogue(self._replaced(words, self._pick(rivals)), later, "a change")

    def _addition(self, part: Part) -> Iterator[Dialogue]:
        """Leave the last of some columns for later."""
        joints = self._tree.dependents(part.word, "cc")
        if part.asked and part.follows >= 0 and joints and not part.function:
            column = self._tree.text(joints[0] + 1, part.word).removeprefix("the ")
            later = self._pick(_ADDITIONS).format(column)
            yield Dialogue(self._replaced([joints[0], part.word], ""), later, "an addition")

    def _other_values(self, value: str) -> list[str]:
        """Return what else things of the same class have where one has a value."""
        classes = {thing: each for thing, link, each in self._facts if link == TYPE}
        cells = [((classes.get(thing), link), each) for thing, link, each in self._facts]
        columns = {column for column, each in cells if text_of(each) == value}
        others = (each for column, each in cells if column in columns and is_literal(each))
        return sorted({*map(text_of, others)} - {value, ""})

    def _other_columns(self, word: int) -> list[str]:
        own = self._turn.senses[word].property
        owner = min((thing for thing, link, _ in self._facts if link == own), default=None)
        links = {link for thing, link, each in self._facts if thing == owner and is_literal(each)}
        return sorted(map(" ".join, names_of(local_name(each) for each in links if each != own)))

    def _sort(self, word: int) -> Sort | None:
        sense = self._turn.senses.get(word)
        return sense.sort if sense else None

    def _replaced(self, words: Sequence[int], new: str) -> str:
        """Return the question with other text in place of a run of its words."""
        first, last = (self._tree.words[each].token for each in (words[0], words[-1]))
        text = f"{self._text[: first.start]}{new}{self._text[last.end :]}"
        return re.sub(r",? +(?=[ ,.?])", "", text).strip()
