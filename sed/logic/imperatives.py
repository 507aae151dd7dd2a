"""The logical form of a command: for each clause an action, what it acts on, and any value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from sed.logic.builder import Content
from sed.logic.clauses import Clause, Spotted, clauses_of, opening, paired, takes_a_state
from sed.logic.form import Category
from sed.logic.hazards import hazards
from sed.logic.noun_phrase_forms import Selection, selection_of
from sed.logic.word_runs import units_of
from sed.rdf.shipped import falls_under, is_word, word_list
from sed.schema.wording.phrase_reader import is_preposition
from sed.syntax.derivation import Derivation
from sed.tagging.tagger import TaggedWord
from sed.text.quantities import Quantity, find_quantities

SCALES = ("Celsius", "Fahrenheit")


class Value(NamedTuple):
    """What a command sets something to.

    Attributes:
        words: Its own.
        things: The forms of its words as a noun phrase, unless it is a number or a level.
        relative: Whether it says by how much, and not to what.
        scale: The list of ``kb/`` for the scale of its degrees, if it names one.
    """

    words: tuple[int, ...]
    text: str
    quantity: Quantity | None = None
    things: Selection | None = None
    relative: bool = False
    scale: str = ""

    @property
    def is_level(self) -> bool:
        """Whether it is an end of any scale: *maximum*."""
        return self.text in paired("Levels").values()


class Imperative(NamedTuple):
    """One clause of a command, in its own words.

    Attributes:
        objects: What it acts on, with any attribute of that.
        object_words: The words of that, less its places.
        place: Where it is said to be, by itself. That serves if the graph has no term for it.
        untestable: The words of any time or condition.
        everywhere: Whether it names a place that may be all that the graph has.
    """

    clause: Clause
    objects: Selection
    object_words: tuple[int, ...]
    place: Selection
    value: Value | None
    untestable: tuple[int, ...]
    everywhere: bool


def imperatives_of(derivation: Derivation, spotted: Spotted, today: date) -> Iterator[Imperative]:
    """Yield the logical form of each clause of a command. Any other sentence has none."""
    words = derivation.tree.words
    if not (clauses := clauses_of(words, spotted)):
        return
    breaks = [at for each in clauses for at in each.cues]
    settings = (at for each in clauses if _sets(each) for at in each.words)
    breaks += [at for at in settings if words[at].spelling == "to"]
    states = [range(at, at + 1) for each in clauses for at in each.words if _is_a_state(words, at)]
    units = units_of(words, today, [*spotted.names, *states], breaks)
    content = Content(derivation, units, spotted.nouns)
    doubts = hazards(words, content.plain, clauses)
    for clause in clauses:
        found = _Parts(content, clause, spotted).imperative()
        yield found._replace(untestable=(*found.untestable, *doubts))


def _is_a_state(words: Sequence[TaggedWord], at: int) -> bool:
    """Whether *on* or *off* is a predicate: *that are still on*."""
    said, after = takes_a_state(words[at - 1]), words[at + 1 : at + 2]
    closed = not after or after[0].upos in ("ADP", "ADV", "PUNCT", "CCONJ", "SCONJ")
    return words[at].spelling in ("on", "off") and said and (closed or words[at].spelling == "off")


def _sets(clause: Clause) -> bool:
    """Whether a clause's verb takes a value, as *set* does. So may no verb."""
    listed = clause.verb in word_list("Settings") or clause.verb in word_list("Shiftings")
    return listed or not clause.verb or clause.particle in ("up", "down")


class _Parts:
    """Takes the times, the value and its attribute out of a clause. Its object is what is left."""

    def __init__(self, content: Content, clause: Clause, spotted: Spotted) -> None:
        self._content, self._clause, self._spotted = content, clause, spotted
        self._text, self._words = content.plain, [*clause.words]
        self._node_at = {at: node for node in content.nodes for at in node.span}
        self._attribute: list[int] = []
        self._doubts: list[int] = []  # words that change what its value comes to

    def imperative(self) -> Imperative:
        content, clause = self._content, self._clause
        value = self._flagged_value() or self._bare_value()
        everywhere = self._take_everywheres()
        untestable = (*clause.unusable, *self._take_times(), *self._doubts)
        if value and value.things and not self._words and self._is_known(value.words):
            self._words, value = [*value.words], None  # switch to party mode
        own = [*takewhile(lambda at: not self._is_flag(at), self._words)]
        places = self._words[len(own) :] or clause.setting
        return Imperative(
            clause,
            selection_of(content, self._words, clause.setting, self._attribute),
            tuple(at for at in own if at in self._node_at),
            selection_of(content, places),
            value,
            untestable,
            everywhere,
        )

    def _take(self, words: Sequence[int]) -> tuple[int, ...]:
        self._words = [at for at in self._words if at not in words]
        return tuple(words)

    def _after(self, at: int) -> list[int]:
        return [each for each in self._words if each >= at]

    def _phrase(self, at: int) -> list[int]:
        """Return the words from one on, as far as the next preposition or joint."""
        rest = self._after(at)
        ends = (n for n, each in enumerate(rest) if n and self._ends_a_phrase(each))
        return rest[: next(ends, len(rest))]

    def _ends_a_phrase(self, at: int) -> bool:
        return self._is_flag(at) or self._text[at] in word_list("Joints")

    def _take_everywheres(self) -> bool:
        """Take out the places that are everywhere: *in the house*, *in every room*. Say if any."""
        before = len(self._words)
        for at in self._words[::-1]:
            phrase = self._phrase(at)
            opens = at == self._words[0] or self._is_flag(at)
            if at in self._words and opens and self._is_everywhere(phrase):
                self._take(phrase)
        return len(self._words) < before

    def _is_everywhere(self, phrase: list[int]) -> bool:
        flagged = self._is_flag(phrase[0])
        if flagged and self._text[phrase[0]] not in word_list("Throughouts"):
            return False
        nodes = (self._node_at[at] for at in phrase if at in self._node_at)
        nouns = [each for each in nodes if not each.is_in("Interlocutors", "Wholes", "Universals")]
        if len(nouns) != 1 or nouns[0].word in self._spotted.wholes:
            return False
        every = any(self._text[at] in word_list("Universals") for at in phrase)
        last = flagged or phrase[-1] == self._words[-1]
        return last and (nouns[0].is_in("Premises") or (every and nouns[0].is_in("Subdivisions")))

    def _take_times(self) -> Iterator[int]:
        """Take out and yield the words that say when, or for how long."""
        for at in [*self._words]:
            node = self._node_at.get(at)
            if at not in self._words or (node and node.word != at):
                continue
            flagged = self._text[at] in word_list("TimeFlags") and not self._follows_a_verb(at)
            phrase = self._phrase(at) if flagged else []
            if node and node.is_in("TimeWords") and at not in self._spotted.nouns:
                yield from self._take([at])
            elif phrase[1:] and self._is_a_time(self._text[at], phrase[1:]):
                yield from self._take(phrase)

    def _is_a_time(self, flag: str, words: list[int]) -> bool:
        nodes = [*dict.fromkeys(self._node_at[at] for at in words if at in self._node_at)]
        if not nodes or self._is_known([each.word for each in nodes if not each.quantity]):
            return False
        hour = flag in word_list("HourFlags") and nodes[0].quantity is not None
        return hour or falls_under(nodes[-1].lemma, "Durations") or nodes[-1].is_in("TimeWords")

    def _follows_a_verb(self, at: int) -> bool:
        before = self._node_at.get(at - 1)
        return before is not None and before.is_verb and at - 1 in self._words

    # Values

    def _flagged_value(self) -> Value | None:
        """Take out a value that has a preposition: *to 50%*, *as shipped*, *into the shed*."""
        for at in self._words[::-1]:
            flag, phrase = self._text[at], self._phrase(at)[1:]
            if flag == "to" and self._is_flag(at + 1):
                phrase = self._phrase(at + 1)  # to on
            if not phrase or not self._may_flag_a_value(at):
                continue
            if (value := self._scalar(phrase)) and self._suits(flag, value):
                self._take([at])
                return self._taken(value._replace(relative=flag == "by"), phrase)
            worded = flag not in ("at", "by") and not (value and value.quantity)
            if worded and self._is_the_verbs(at, phrase):
                placed = self._is_known(phrase) and self._words[0] < at
                words = self._after(at + 1) if placed and not self._is_a_value(phrase) else phrase
                self._take([at])
                return self._taken(self._worded(words), words)
        return None

    def _may_flag_a_value(self, at: int) -> bool:
        flag, before = self._text[at], self._content.words[at - 1]
        puts = self._clause.verb in word_list("Puttings") and not self._clause.particle
        if not self._clause.verb and flag == "in":  # the backdrop in blue
            puts = self._is_a_value(self._after(at + 1))
        placing = puts and flag in word_list("Locatives") and self._words[0] < at
        governs = before.xpos == "VBN" or is_preposition(f"{before.spelling} {flag}")
        governed = governs and at - 1 in self._words and at - 1 not in self._spotted.nouns
        return (flag in word_list("ValueFlags") or placing) and not governed

    def _suits(self, flag: str, value: Value) -> bool:
        """Whether a number or a level is the value, and no time or place: *at 50%*, not *at 7*."""
        unit = value.quantity.unit if value.quantity else ""
        if flag == "by":
            return self._shifts or bool(unit and not falls_under(unit, "Durations"))
        if flag != "at":
            return flag in word_list("ValueFlags") or bool(unit and flag == "on")
        after = "".join(self._text[value.words[-1] + 1 :][:1])
        if falls_under(unit, "Durations") or after in word_list("TimeWords"):
            return False
        set_already = any(self._text[at] == "to" for at in self._words)
        return bool(unit) or not value.quantity or (self._takes_a_bare_number and not set_already)

    @property
    def _shifts(self) -> bool:
        return self._clause.verb in word_list("Shiftings") or self._clause.particle in (
            "up",
            "down",
        )

    @property
    def _takes_a_bare_number(self) -> bool:
        verb = self._clause.verb
        return not self._clause.particle and (not verb or verb in word_list("PlainSettings"))

    def _is_the_verbs(self, flag: int, phrase: list[int]) -> bool:
        """Whether a phrase is the verb's, as *the door to the garden* is not."""
        if _sets(self._clause) and self._text[flag] in word_list("ValueFlags"):
            return True
        nodes = (self._node_at[at] for at in phrase if at in self._node_at)
        above = {each.parent.word for each in nodes if each.parent}
        return above.isdisjoint(at for at in self._words if at < flag)

    def _bare_value(self) -> Value | None:
        """Take out a value with no preposition, after the object: *make it green*, *fan 50%*."""
        clause, words, shifts = self._clause, self._words, self._shifts
        for place, at in enumerate(words):
            phrase = self._phrase(at)
            if size := opening([self._text[each] for each in words[place:]], "Smidgens"):
                own = self._take(words[place : place + size])
                return Value(own, " ".join(self._text[each] for each in own))
            if not (place or shifts) or at not in self._node_at or self._is_bound(place, phrase):
                continue
            if (value := self._scalar(phrase)) and self._stands_alone(value, phrase):
                return self._taken(value._replace(relative=shifts and bool(value.quantity)), phrase)
            sets = _sets(clause) and clause.particle not in ("on", "off")
            if place and sets and self._is_a_value(phrase):
                return self._taken(self._worded(phrase), phrase)
        return None

    def _is_bound(self, place: int, phrase: list[int]) -> bool:
        """Whether a phrase is in a comparison, or is under the word before its place."""
        before = self._words[place - 1]
        if "than" in (self._text[before], *self._text[phrase[0] : phrase[-1] + 2]):
            return True
        return place > 0 and (self._is_flag(before) or self._content.words[before].upos == "DET")

    def _stands_alone(self, value: Value, phrase: list[int]) -> bool:
        """Whether a number is a value, and not part of what names the object: *lamp 2*."""
        earlier = (self._content.words[at] for at in self._words if at < phrase[0])
        if any(each.xpos.startswith("W") or each.spelling in ("with", "than") for each in earlier):
            return False
        if value.quantity is None or value.quantity.unit:
            named = self._is_known([at for at in phrase if at not in value.words])
            return not named and (_sets(self._clause) or bool(value.quantity) or len(phrase) == 1)
        last = value.words[-1] == phrase[-1] and phrase[0] > self._words[0]
        return last and (self._clause.particle in ("up", "down") or self._takes_a_bare_number)

    def _scalar(self, phrase: list[int]) -> Value | None:
        """Return the number or the level that some words open with, if they do."""
        nodes = [self._node_at[at] for at in phrase if at in self._node_at]
        named = nodes[1:] and nodes[0].word in self._spotted.attributes and nodes[1].quantity
        if named and self._is_flag(phrase[0] - 1):  # to speed 3
            nodes, phrase = nodes[1:], [at for at in phrase if at > nodes[0].word]
        first = next(iter(nodes), None)
        if first is None or (first.span.start in self._spotted.values and not first.quantity):
            return None
        if quantity := first.quantity:
            own = sorted({*(at for at in phrase if at < first.span.start), *quantity.span})
            exact = quantity.operator == "=" and not quantity.ordinal
            if exact and first.category is Category.QUANTITY:
                return Value(tuple(own), first.text, quantity)
        if not (level := paired("Levels").get(first.text.lower())):
            return None
        share = next(iter(find_quantities(level.split())), None)  # half is 50 %
        return Value(tuple(at for at in phrase if at <= first.word), level, share)

    def _worded(self, words: list[int]) -> Value:
        if words[1:] and words[-1] in self._spotted.attributes and self._is_a_value(words[:-1]):
            words = words[:-1]  # high priority
        particles = word_list("Particles")
        own = [at for at in words if at in self._node_at or self._text[at] in particles] or words
        text = " ".join(self._content.words[at].token.form for at in range(own[0], own[-1] + 1))
        return Value(tuple(words), text, things=selection_of(self._content, words))

    def _taken(self, value: Value, phrase: list[int]) -> Value:
        """Take out a value's phrase. A noun after the value is its attribute: *full speed*."""
        self._take([*phrase, *value.words])
        said = [self._content.spellings[at] for at in sorted({*phrase, *value.words})]
        scales = [name for name in SCALES if value.quantity and word_list(name).intersection(said)]
        rest = [at for at in phrase if at not in value.words and at in self._node_at]
        rest = [at for at in rest if not (scales and self._node_at[at].is_in(*scales))]
        self._attribute = [at for at in rest if not self._alters_a_value(at)]
        self._doubts += [at for at in rest if at not in self._attribute]
        start = min(phrase) - 1
        self._doubts += [at for at in (start, *phrase) if self._text[at] in ("not", "/")]
        ranged = (self._node_at[at].quantity for at in value.words if at in self._node_at)
        self._doubts += value.words * any(each and each.operator != "=" for each in ranged)
        if value.things and not self._is_known(value.words):  # 3/4, or 21,5
            self._doubts += [at for at in value.words if self._text[at][0].isdigit()]
        return value._replace(scale="".join(scales[:1]))

    def _alters_a_value(self, at: int) -> bool:
        """Whether a word after a value is another number, or a comparative: *2 degrees warmer*."""
        word = self._content.words[at]
        return word.xpos in ("JJR", "RBR") or word.upos == "NUM"

    def _is_a_value(self, words: list[int]) -> bool:
        """Whether some words are a quality or a state, and name no thing."""
        return all(map(self._is_a_quality, words))

    def _is_a_quality(self, at: int) -> bool:
        word, spotted = self._content.words[at], self._spotted
        hue, known = falls_under(word.spelling, "Hues"), at in spotted.values
        quality = hue or word.upos == "ADJ"
        adjective = not self._clause.verb or is_word(word.spelling, "a") or word.xpos == "JJR"
        free = at not in spotted.nouns or (quality and known) or (hue and at == self._words[-1])
        return free and (known or (quality and adjective and at not in spotted.attributes))

    def _is_known(self, words: Sequence[int]) -> bool:
        return any(at in self._spotted.nouns for at in words)

    def _is_flag(self, at: int) -> bool:
        return at < len(self._text) and at not in self._node_at and is_preposition(self._text[at])
