"""Telling a command from any other sentence, and finding each of its clauses and actions.

Commands are often too terse for the tree to be trusted at its top: it may make a noun of the verb
in *resume TV*. So the openings, verbs and particles are found by their places. All else is left to
the tree.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

from sed.rdf.shipped import falls_under, is_word, usages, word_list
from sed.schema.wording.phrase_reader import is_preposition, verb_lemma
from sed.tagging.tagger import TaggedWord
from sed.text.lemmas import analyses

_FINITE = ("VBZ", "VBD", "VBP", "MD")
_RELATIVES = ("WDT", "WP", "WP$", "WRB")
_LONGEST = 5  # words in a listed phrase


@dataclass
class Spotted:
    """What a graph's index has of a sentence's words.

    Attributes:
        names: Each run of several words that is the whole of a name or a value.
        nouns: The words that are in the name of a thing or a class.
        values: Those that are a value.
        wholes: Those that are all of such a name.
        attributes: Those that end the name of a property.
        things: Those that are all of a thing's name.
        places: Those in the name of a thing that others may be in.
        people: Those in the name of a person.
    """

    names: list[range] = field(default_factory=list)
    nouns: set[int] = field(default_factory=set)
    values: set[int] = field(default_factory=set)
    wholes: set[int] = field(default_factory=set)
    attributes: set[int] = field(default_factory=set)
    things: set[int] = field(default_factory=set)
    places: set[int] = field(default_factory=set)
    people: set[int] = field(default_factory=set)


@dataclass
class Clause:
    """One clause of a command.

    Attributes:
        words: Those that say what it acts on, and with which value.
        cues: Those of its verb and its particle.
        verb: The lemma of its verb. It is empty if it has none.
        spares: Whether it says what the clause before must leave alone.
        setting: A place or an addressee before the first verb, which holds for every clause.
        unusable: The words of any condition or remark that goes with it.
    """

    words: list[int]
    cues: list[int] = field(default_factory=list)
    verb: str = ""
    particle: str = ""
    spares: bool = False
    setting: list[int] = field(default_factory=list)
    unusable: list[int] = field(default_factory=list)

    @property
    def action(self) -> str:
        """Its verb with its particle. With no verb, that is what the particle comes to."""
        if self.verb:
            return f"{self.verb} {self.particle}".strip()
        return paired("Polarities").get(self.particle, "set")


@cache
def paired(name: str) -> dict[str, str]:
    """Return the first word of each member of a list in ``kb/``, with the rest."""
    return dict(each.split(" ", 1) for each in word_list(name))


def clauses_of(words: Sequence[TaggedWord], spotted: Spotted) -> list[Clause]:
    """Return the clauses of a command. A statement, a question or a prohibition has none."""
    return _Reader(words, spotted).clauses()


class _Reader:
    def __init__(self, words: Sequence[TaggedWord], spotted: Spotted) -> None:
        self._words, self._spotted = words, spotted
        self._named = {at for name in spotted.names for at in name}
        self._text = ["|" if at in self._named else each.spelling for at, each in enumerate(words)]

    def clauses(self) -> list[Clause]:
        own = self._without_courtesies()
        asks = own and "?" in self._text[own[-1]]
        polite = not word_list("Pleas").isdisjoint(self._text)
        if asks and not (polite or self._opening(own, "CommandOpeners", "Wishes")):
            return []
        found: list[Clause] = []
        shared = Clause([])  # what is said of every clause
        pieces = [*self._parted(own[:-1] if asks else own)]
        for words in pieces:
            rest = self._opened(words)
            if not found and rest[1:] and (self._is_flag(rest[0]) or self._excepts(rest)):
                start = next((at for at in rest[2:] if self._opens(rest[rest.index(at) :])), None)
                fronted = [at for at in rest if start is None or at < start]
                (shared.words if self._excepts(rest) else shared.setting).extend(fronted)
                words = rest = rest[len(fronted) :]
            if not rest:
                continue
            if not found and words is not pieces[-1] and self._is_a_preamble(rest):
                known = any(at in self._spotted.nouns for at in rest)
                (shared.setting if known else shared.unusable).extend(
                    rest * self._matters_first(rest)
                )
            elif clause := self._clause(words):
                if clause.spares and not found and self._opening(rest, "Prohibitions"):
                    return []
                clause.spares &= bool(found)
                found.append(clause)
            elif self._matters(rest):
                shared.unusable += rest
        return _completed(found, shared, self._text, self._spotted)

    def _excepts(self, words: list[int]) -> bool:
        return self._opening(words, "Exclusions") > 0

    def _is_a_preamble(self, words: list[int]) -> bool:
        """Whether a few words before a comma are no clause: *Upstairs*, *Tomorrow*, *Alexa*."""
        own = (self._words[at] for at in words)
        nominal = all(each.upos in ("PROPN", "NOUN", "INTJ", "ADV", "ADJ", "NUM") for each in own)
        known = all(at in self._spotted.nouns for at in words)
        verbal = words[1:] and (self._verb(words) or self._has_an_end(words))
        listed = (
            _is_listed(self._text[words[0]]) or "and" in self._text[words[-1] + 1 : words[-1] + 2]
        )
        return len(words) < 4 and (nominal or known) and not (verbal or listed)

    def _matters_first(self, words: list[int]) -> bool:
        """Whether a preamble is more than a greeting, or the name of whoever is spoken to."""
        word, text = self._words[words[-1]], self._text[words[-1]]
        if any(at in self._spotted.nouns for at in words):
            return True
        unknown = word.upos == "PROPN" and not any(is_word(text, each) for each in "nar")
        return not (unknown or word.upos == "INTJ" or text in word_list("Assistants"))

    # Parting the sentence

    def _without_courtesies(self) -> list[int]:
        kept, every = [], list(range(len(self._words)))
        while every:
            opens = self._opening(every, "CommandOpeners") > 2
            size = 0 if opens else self._opening(every, "Courtesies")
            step = size or max(self._opening(every, "CommandOpeners"), 1)
            kept += [] if size else every[:step]
            every = every[step:]
        return kept

    def _parted(self, words: list[int]) -> Iterator[list[int]]:
        """Yield the words of each clause, and of each phrase or remark that is set off from one."""
        runs: list[list[int]] = [[]]
        for place, at in enumerate(words):
            joins = self._is_joint(at) and runs[-1] and not self._is_joint(runs[-1][-1])
            inside = self._opening(words[max(place - 2, 0) :], "CommandOpeners") > 2
            if (joins and not inside) or (runs[-1] and self._opening(words[place:], "Provisos")):
                runs.append([])
            runs[-1].append(at)
        current: list[int] = []
        for number, run in enumerate(runs):
            if current and self._is_apart(current, run, runs[number + 1 :]):
                yield current
                current = []
            current += run
        yield current

    def _is_apart(self, before: list[int], run: list[int], later: list[list[int]]) -> bool:
        """Whether some words after a joint open a clause of their own."""
        rest, earlier = self._opened(run), self._opened(before)
        if not (rest and earlier) or self._opening(rest, "Provisos", "Retractions", "Wishes"):
            return bool(rest) or self._text[run[0]] != ","
        if self._opening(rest, "Prohibitions") and self._opens(self._affirmed(rest)):
            return True
        relative = any(map(self._is_relative, before))
        if self._opens(rest) and not (relative and self._words[rest[0]].xpos != "VB"):
            return True
        if self._text[run[0]] == "," and not self._verb(earlier):
            flagged = self._is_flag(earlier[0]) or self._excepts(earlier)
            fronted = flagged and not any(map(self._opens, _tails(earlier)))
            place = all(at in self._spotted.nouns for at in earlier) and self._has_an_end(rest)
            if (
                fronted
                or self._is_stated(earlier)
                or (place and earlier[-1] in self._spotted.places)
            ):
                return True
        if self._is_stated(rest) and not relative:
            return True
        ends = (self._has_an_end(each) for each in (rest, *later))
        return self._has_an_end(earlier) and any(ends) and not self._is_flag(rest[0])

    def _has_an_end(self, words: list[int]) -> bool:
        """Whether some words close with a particle, or have a value: *the fan off*."""
        valued = any(self._text[at] in ("to", *word_list("Percents")) for at in words)
        return valued or bool(words[1:] and self._text[words[-1]] in paired("Polarities"))

    def _opened(self, words: list[int]) -> list[int]:
        """Return some words without the joints and openers before them, or the marks after."""
        while words and not self._opening(words, "Wishes") > self._opening(words, "CommandOpeners"):
            size = self._opening(words, "CommandOpeners", "Joints")
            if not size or size < self._opening(words, "Prohibitions"):
                break
            words = words[size:]
        while words and self._is_joint(words[-1]):
            words = words[:-1]
        return words

    def _affirmed(self, words: list[int]) -> list[int]:
        return self._opened(words[self._opening(words, "Prohibitions") :])

    # Reading one clause

    def _clause(self, words: list[int]) -> Clause | None:
        rest = self._opened(words)
        if self._opening(rest, "Provisos", "Retractions"):
            return None
        prohibited, wish = self._opening(rest, "Prohibitions"), self._opening(rest, "Wishes")
        if prohibited:
            clause = self._clause(self._affirmed(rest)) if self._affirmed(rest) else None
            return Clause(clause.words if clause else [], spares=True)
        clause = self._wish(rest[wish:]) if wish else self._order(rest, polite=rest != words)
        if clause and not clause.particle:
            self._find_particle(clause)
        return clause

    def _order(self, words: list[int], *, polite: bool) -> Clause | None:
        """Return a clause that opens with its verb or its addressee, or else has no verb."""
        first = self._words[words[0]]
        if first.upos == "AUX" or first.xpos in (*_RELATIVES, "PRP", "EX"):
            return None
        gerund = polite and first.xpos == "VBG" and verb_lemma(first.spelling, "VBG")
        if verb := gerund or self._verb(words):
            stopped = (
                verb in word_list("Ceasings") and words[1:] and self._words[words[1]].xpos == "VBG"
            )
            if stopped and words[1] not in self._spotted.nouns:
                return Clause([], spares=True)
            return self._led(verb, words, 0)
        for place in range(1, min(len(words), 5)):
            named = words[place] not in self._spotted.attributes and self._is_a_name(words[:place])
            if named and self._is_addressed(words[place - 1], words[place:]):
                clause = self._led(self._text[words[place]], words, place)
                clause.setting = words[:place]
                return clause
        reported = any(self._text[at] in word_list("StateAdverbs") for at in words[:3])
        return None if self._is_stated(words) or reported else Clause(words)

    def _led(self, verb: str, words: list[int], place: int) -> Clause:
        """Return the clause of the verb at a place, with any particles straight after that."""
        end = place + 1
        while end < min(len(words), place + 3) and self._text[words[end]] in word_list("Particles"):
            end += 1
        particles = [self._text[at] for at in words[place + 1 : end]]
        if particles[1:] and verb not in word_list("Switchings"):  # go back on the TV
            particles, end = particles[:1], end - 1
        spares = verb in word_list("Sparings")
        return Clause(words[end:], words[place:end], verb, "".join(particles[-1:]), spares)

    def _wish(self, words: list[int]) -> Clause | None:
        """Return the clause for a thing and the state that it is wanted in: *the door locked*."""
        verbs = [at for at in words if self._text[at] in word_list("BeAuxiliaries")]
        relative = any(map(self._is_relative, words))
        words = [at for at in words if at not in verbs[relative:]]
        for place in range(len(words) - 1, 0, -1):
            at, before = words[place], self._text[words[place - 1]]
            if before == "not":
                return None
            adjective = self._words[at].upos == "ADJ" and not falls_under(self._text[at], "Hues")
            state = self._text[at] if adjective and is_word(self._text[at], "v") else ""
            verb = verb_lemma(self._text[at], "VBN") or state
            noun = at in self._spotted.nouns or self._words[words[place - 1]].upos == "DET"
            if verb and not noun:
                clause = self._led(verb, words, place)
                clause.words = [*words[:place], *clause.words]
                return clause
        denied = any(self._text[at] in word_list("Negators") for at in words)
        return Clause(words) if words and not denied else None

    def _find_particle(self, clause: Clause) -> None:
        """Take the last word that can only be a particle. In *that are on* it is a state."""
        words, text = clause.words, self._text
        for place in range(len(words) - 1, 0, -1):
            at, after = words[place], words[place + 1 : place + 2]
            before = self._words[words[place - 1]]
            relatives = (self._is_relative(each) or text[each] == "that" for each in words[:place])
            if text[at] not in word_list("Particles") or (takes_a_state(before) and any(relatives)):
                continue
            closing = not after or self._is_flag(after[0]) or self._is_joint(after[0])
            extent = self._opening(words[place + 1 :], "Everywheres", "Exclusions")
            adverb = after and is_word(text[after[0]], "r") and not is_word(text[after[0]], "v")
            if (
                closing
                or extent
                or text[at] in ("up", "down")
                or (adverb and not words[place + 2 :])
            ):
                own = words[place - (before.spelling == "back") : place + 1]
                clause.words = [each for each in words if each not in own]
                clause.particle, clause.cues = text[at], [*clause.cues, *own]
                return

    def _verb(self, words: list[int]) -> str:
        """Return the first word, if it is the verb of a command. *Garden lights off* has none."""
        at, word, text = words[0], self._words[words[0]], self._text[words[0]]
        rest = [self._text[each] for each in words[1:]]
        tagged = word.upos == "VERB" and word.xpos in ("VB", "VBP")
        noun = at in self._spotted.nouns
        strange = text.isalpha() and not (analyses(text) or usages(text) or noun)
        determined = (
            bool(words[1:]) and self._opens_an_object(words[1]) and not self._is_relative(words[1])
        )
        if not (is_word(text, "v") or strange or (determined and word.xpos in ("NN", "VB"))):
            return ""
        if word.upos in ("ADP", "DET", "AUX") or (not tagged and self._is_stated(words[1:])):
            return ""
        if determined or (_is_listed(text) and not noun):
            return text
        if rest and rest[0] in word_list("Particles"):
            has_object = rest[1:] and not self._is_flag(words[2]) and not is_word(rest[1], "r")
            determined = bool(rest[1:]) and self._opens_an_object(words[2])
            return text if has_object or determined or not (noun or strange) else ""
        if not rest or self._is_flag(words[1]) or rest[0][0].isdigit():
            return "" if noun else text
        usual = any(each.upos == "VERB" for each in usages(text)[:1])
        usual |= not (is_word(text, "n") or strange)
        if self._has_an_end(words) or (noun and rest[-1].isdigit()):
            verbal = not noun and (usual or (tagged and "to" in rest))
            return text if verbal or text in word_list("Switchings") else ""
        return text if usual or tagged or not noun or at not in self._spotted.things else ""

    def _opens(self, words: list[int]) -> bool:
        """Whether some words within a sentence plainly open with a verb."""
        if not (words and self._verb(words)):
            return False
        word, after = self._words[words[0]], self._words[words[1]] if words[1:] else None
        if after and (self._opens_an_object(words[1]) or after.spelling in word_list("Particles")):
            return True
        if words[0] in self._spotted.nouns or words[0] in self._spotted.values:
            return word.xpos == "VB" and bool(after) and words[1] in self._named
        verbal = any(each.upos == "VERB" for each in usages(word.spelling))
        verbal |= is_word(word.spelling.removeprefix("un"), "v") and not is_word(word.spelling, "n")
        return word.xpos == "VB" or bool(after and words[1] in self._spotted.nouns and verbal)

    def _is_addressed(self, name: int, words: list[int]) -> bool:
        """Whether a bare verb follows a singular that it can't agree with: *TV pause*."""
        text, word = self._text[words[0]], self._words[words[0]]
        bare = is_word(text, "v") or (is_word(text[2:], "v") and not analyses(text))
        bare &= word.upos not in ("AUX", "ADP", "ADJ") and text not in word_list("UnchangedPasts")
        bare &= text not in word_list("Particles") and not verb_lemma(text, "VBD")
        singular = name in self._spotted.things or not self._words[name].spelling.endswith("s")
        known = name in self._spotted.nouns and singular
        governs = words[1:] and self._words[words[1]].upos == "DET"
        free = governs or words[0] not in self._spotted.nouns
        return bool(bare and known and free and words[0] not in self._spotted.values)

    def _is_stated(self, words: list[int]) -> bool:
        """Whether some words have a finite verb, outside any relative clause."""
        for at in words:
            word = self._words[at]
            if word.xpos in _RELATIVES and at != words[0]:
                break
            noun = at in self._named or (at in self._spotted.nouns and word.upos != "AUX")
            if word.xpos in _FINITE and not noun:
                return True
        return False

    def _is_a_name(self, words: list[int]) -> bool:
        return all(
            at in self._spotted.nouns or self._words[at].upos in ("PROPN", "NOUN", "INTJ")
            for at in words
        )

    def _matters(self, words: list[int]) -> bool:
        """Whether a remark before a command could bear on it, as *it's cold* can't."""
        asks = self._words[words[0]].upos in ("AUX", "SCONJ", "ADV")
        known = any(at in self._spotted.nouns or self._words[at].upos == "NUM" for at in words)
        asks |= any(self._text[at] in word_list("Negators") for at in words)
        asks |= any(self._words[at].xpos == "MD" for at in words)  # and you'll regret it
        provides = self._opening(words, "Provisos", "Retractions") > 0
        return asks or known or provides or not self._is_stated(words)

    def _is_relative(self, at: int) -> bool:
        return self._words[at].xpos in _RELATIVES

    def _opens_an_object(self, at: int) -> bool:
        return self._words[at].upos in ("DET", "PRON")

    def _is_flag(self, at: int) -> bool:
        return is_preposition(self._text[at]) and self._words[at].upos in ("ADP", "PART", "SCONJ")

    def _is_joint(self, at: int) -> bool:
        return self._text[at] in word_list("Joints")

    def _opening(self, words: Sequence[int], *lists: str) -> int:
        """Return the length of the longest phrase of some lists that some words open with."""
        return opening([self._text[at] for at in words[:_LONGEST]], *lists)


def takes_a_state(word: TaggedWord) -> bool:
    """Whether *on* or *off* after a word could be a state: *are on*, *left on*, *still on*."""
    return word.upos == "AUX" or word.xpos == "VBN" or word.spelling in word_list("StateAdverbs")


def opening(words: Sequence[str], *lists: str) -> int:
    """Return the length of the longest phrase of some word lists that some words open with."""
    for size in range(min(len(words), _LONGEST), 0, -1):
        if any(" ".join(words[:size]) in word_list(name) for name in lists):
            return size
    return 0


def _is_listed(verb: str) -> bool:
    return opening([verb], "Switchings", "Settings", "Shiftings", "Sparings") > 0


def _tails(words: list[int]) -> Iterator[list[int]]:
    return (words[at:] for at in range(2, len(words)))


def _completed(
    clauses: list[Clause], shared: Clause, text: Sequence[str], spotted: Spotted
) -> list[Clause]:
    """Give each clause what it shares: *stop and start the fan*, *turn this on and that off*."""
    for before, clause in pairwise(clauses):
        if not (clause.verb or clause.spares) and before.verb and not before.spares:
            shares = before.verb in word_list("Switchings") or not clause.particle
            clause.verb = before.verb if shares else ""
    for clause, after in zip(clauses[-2::-1], clauses[::-1], strict=False):
        clause.words = clause.words or (after.words if clause.verb else [])
    setting = shared.setting
    for clause in clauses:
        setting = [*setting, *(at for at in clause.setting if at in spotted.places)]
        own = (at for at in clause.setting if at not in setting)
        kept = [] if spotted.people.issuperset(setting) else setting  # who is spoken to
        clause.setting, clause.unusable = [*kept, *own], shared.unusable
        clause.words = [*clause.words, *shared.words]
        if clause.verb in word_list("Goings") and not clause.particle:
            setting = [at for at in clause.words if text[at] not in ("to", "into")]
    return clauses
