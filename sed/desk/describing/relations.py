"""What a preposition, a verb or a relational noun means between two described things."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from sed.desk.describing import flags
from sed.desk.describing.notes import read_as
from sed.desk.enquiry import Phrase
from sed.memos import memoised
from sed.query.descriptions import Description, Link, WordNote
from sed.rdf.shipped import word_list
from sed.schema.signatures import Fit
from sed.schema.wording import phrasings
from sed.schema.wording.lookup import Relation, WordedPath
from sed.schema.wording.phrase_reader import verb_lemma
from sed.schema.wording.phrasings import (
    ADJECTIVE,
    HAVE,
    IN,
    NOUN,
    OBJ,
    OF,
    PREPOSITION,
    SELF,
    SUBJ,
    THEME,
    VERB,
    Basis,
)
from sed.schema.world import World


class RelatingWords(NamedTuple):
    """Words that relate two things.

    Attributes:
        text: The words.
        options: What they could mean, from the first thing to the second.
        explicit: Whether they name a property, as a verb does, and do not just imply one.
        head: For a preposition, the phrase whose slots it may flag.
        backwards: Whether the thing being described is the second.
        direct: Whether *in* is one step, and not a chain of places within places.
    """

    text: str
    options: Sequence[WordedPath]
    explicit: bool = False
    head: Phrase | None = None
    backwards: bool = False
    direct: bool = False


class Found(NamedTuple):
    """A link that some words make, the note of how, and whether the two things suit it."""

    link: Link
    note: WordNote
    suits: bool = True
    usual: bool = True  # whether the graph has such a link between such things


class Relations:
    """Finds links in one world."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._wordings = world.wordings
        self._of_preposition = memoised(1_000)(self._options_of)

    def preposition(self, flag: str, head: Phrase | None = None) -> RelatingWords:
        """Return the cue of a preposition, which may open with an adjective: *adjacent to*."""
        return RelatingWords(flag, self._of_preposition(flag), head=head)

    def _options_of(self, flag: str) -> list[WordedPath]:
        word, part, x, y = phrasings.preposition(flag)
        options = self._wordings.options(word, part, [x], [y])
        first, _, last = flag.rpartition(" ")
        if first and not options:
            options = self._wordings.options(first, ADJECTIVE, [SUBJ], [last])
            if lemma := verb_lemma(first, "VBN"):
                options += self._wordings.options(lemma, VERB, [OBJ, THEME], [last])
        return options

    def verb(self, lemma: str, own: Collection[str], other: Collection[str]) -> RelatingWords:
        """Return the cue of a verb, from a thing in one of some roles to one in another."""
        return RelatingWords(lemma, self._wordings.options(lemma, VERB, own, other), explicit=True)

    def noun(self, phrase: Phrase, role: str = SELF) -> tuple[RelatingWords, Phrase]:
        """Return the cue of a relational noun, from its holder, and the phrase less its words.

        The longest name wins. A modifier that the property's name abbreviates is part of it.
        """
        if not self._wordings.may_name(phrase.lemma) and phrase.lemma == phrase.text.lower():
            return RelatingWords(phrase.lemma, ()), phrase
        words = [each.text.lower() for each in phrase.modifiers]
        *own, _ = phrase.text.lower().split() or [""]
        heads = [" ".join([*own, phrase.lemma]), phrase.text.lower()]
        heads += [phrase.lemma] if phrase.kind != "name" else []
        for start in range(len(words) + 1):
            for head in dict.fromkeys(heads):
                name = " ".join([*words[start:], head])
                if options := self._wordings.options(name, NOUN, [OF], [role]):
                    if start and (shorter := self._abbreviating(options, words[start - 1], name)):
                        start, options, name = start - 1, shorter, f"{words[start - 1]} {name}"
                    rest = phrase._replace(modifiers=phrase.modifiers[:start])
                    return RelatingWords(name, options, explicit=True), rest
        return RelatingWords(phrase.lemma, ()), phrase

    def modifier(self, phrase: Phrase) -> tuple[RelatingWords, Phrase]:
        """Return the cue of a modifier that wants an object, and the phrase less that word.

        *An adjoining room* adjoins something, and *an adjacent room* is adjacent to something.
        """
        for word in phrase.modifiers[-1:]:
            spelling = word.text.lower()
            options = self.verb(verb_lemma(spelling, "VBG"), [SUBJ], [OBJ]).options
            for flag in sorted(word_list("Genitives")) if word.kind == "adjective" else ():
                options = options or self.preposition(f"{spelling} {flag}").options
            if options:
                return RelatingWords(spelling, options, explicit=True), phrase.without(word)
        return RelatingWords(phrase.lemma, ()), phrase

    def reflexive(self, phrase: Phrase) -> tuple[RelatingWords, Phrase]:
        """Return the cue from what a thing has back to that thing, and the phrase less its words.

        A room may have *lamps in it*, *pipes running through it*, or *an adjoining room*.
        """
        for flag, other in phrase.cases:
            if _is_anaphor(other):
                return self.preposition(flag), phrase.without(other)
        for clause in phrase.below("acl", "acl:relcl"):
            roles = [flag for flag, other in clause.cases if _is_anaphor(other)]
            if roles and not clause.negated:
                return self.verb(clause.lemma, [SUBJ, THEME], roles), phrase.without(clause)
        return (
            self.modifier(phrase) if not phrase.flagged("of") else (RelatingWords("", ()), phrase)
        )

    def bearer(self, attribute: RelatingWords) -> Description | None:
        """Describe whatever has a value for the property that a relational noun names."""
        paths = tuple(dict.fromkeys(option.path for option in attribute.options))
        kinds = tuple(kind for path in paths for kind in self._world.signatures.kinds(path))
        return Description("part", -1, kinds) if kinds else None

    def find(self, cue: RelatingWords, thing: Description, other: Description) -> Found | None:
        """Return the link that a cue makes from a thing to another, if the graph can test one."""
        relation = self._relation(cue, *((other, thing) if cue.backwards else (thing, other)))
        worded = relation and _worded(cue, relation, other)
        if cue.head is None or not flags.expresses(self._world, cue.text):
            return worded
        link = flags.flagged(self._world, cue.head, cue.text, other, inverse=cue.backwards)
        flagged = Found(link, read_as(other.word, cue.text, link.paths[:1], "its flag"))
        if worded is None:
            return flagged
        if _is_stated(relation):
            return flagged if set(worded.link.paths) <= set(link.paths) else worded
        if cue.text in self._world.frames.own_flags:
            return flagged if self._suits(link, thing) else worded
        # Sentences that were told use the shipped slots.
        used = (path for path in link.paths if self._world.facts.pairs(path.properties[0]))
        return worded._replace(link=replace(worded.link, paths=(*worded.link.paths, *used)))

    def _relation(
        self, cue: RelatingWords, first: Description, second: Description
    ) -> Relation | None:
        """Return what the wording makes of a cue between two things, if it can be tested."""
        relation = self._wordings.choose(cue.options, first, second)
        places = word_list("PlacePrepositions")  # a graph that flags any has its own idea of them
        may_chain = cue.text in places and not cue.direct and not _is_stated(relation)
        if may_chain and places.isdisjoint(self._world.frames.own_flags):
            relation = self._wordings.containment(first, second) or relation
        if relation is None:
            return None
        return relation if cue.explicit or self._is_testable(relation, first, second) else None

    def find_near(self, cue: RelatingWords, thing: Description, other: Description) -> Found | None:
        """Do as ``find`` does, but go through a smaller place if that suits better."""
        found = self.find(cue, thing, other)
        if found and found.suits and found.usual:
            return found
        return self._find_within(cue, thing, other) or found

    def _find_within(
        self, cue: RelatingWords, thing: Description, other: Description
    ) -> Found | None:
        """Return a link through a smaller place: one born in a city is born in its country."""
        if not cue.options or cue.options[0].wording.phrasing.word == HAVE.word:
            return None
        options = _reversed(cue.options) if cue.backwards else cue.options
        if step := self._step_within(cue, options, thing, other):
            place, inner, note = step
            (back,) = place.links
            paths = tuple(path.reversed for path in back.paths)
            place = replace(place, conditions=(inner,), notes=other.notes)
            return Found(Link(cue.text, paths, place), note._replace(word=other.word))
        if step := self._step_within(cue, _reversed(options), other, thing):
            place, inner, note = step
            paths = tuple(path.reversed for path in inner.paths)
            link = Link("with", paths, replace(place, notes=other.notes), inner.repeated)
            return Found(link, note._replace(word=other.word))
        return None

    def _step_within(
        self,
        cue: RelatingWords,
        options: Sequence[WordedPath],
        start: Description,
        region: Description,
    ) -> tuple[Description, Link, WordNote] | None:
        """Return the place that some options lead to, its link to a region, and a note of both."""
        origins = [each for each in options if _far_role(each) in word_list("Origins")]
        relation = self._wordings.choose(origins, start)
        if relation is None or relation.fit is not Fit.USUAL or relation.basis is Basis.HINTED:
            return None
        back = Link(cue.text, tuple(path.reversed for path in relation.paths), start, inverse=True)
        place = Description("place", -1, conditions=(back,), unrestricted=True)
        inner = self.find(self.preposition(IN.word), place, region)
        if inner is None or not inner.usual:
            return None
        note = worded_note(region.word, cue.text, relation)
        why = f"{note.why}, and then {inner.note.why}"
        return place, inner.link, note._replace(terms=note.terms + inner.note.terms, why=why)

    def _suits(self, link: Link, thing: Description) -> bool:
        """Whether any path of a link is used between such things."""
        fit = self._world.signatures.fit
        used = (path for path in link.paths if self._world.facts.pairs(path.properties[0]))
        return any(fit(thing, path) and fit(link.other, path.reversed) for path in used)

    def _is_testable(self, relation: Relation, thing: Description, other: Description) -> bool:
        """Whether an implied relation may be held against a thing: silence is not denial."""
        if relation.basis is Basis.HINTED:
            link = Link("", relation.paths, other)
            return bool(self._world.matcher.referents(thing.narrowed(link)))
        return relation.suits and relation.fit is Fit.USUAL

    def _abbreviating(
        self, options: Sequence[WordedPath], word: str, name: str
    ) -> list[WordedPath]:
        """Return the options that are also named by the start of a word, and then a name."""
        named = (f"{word[:size]} {name}" for size in range(2, len(word)))
        found = (
            each for short in named for each in self._wordings.options(short, NOUN, [OF], [SELF])
        )
        paths = {option.path for option in found}
        return [option for option in options if option.path in paths]


def _is_stated(relation: Relation | None) -> bool:
    return relation is not None and relation.suits and relation.basis is Basis.STATED


def _is_anaphor(phrase: Phrase) -> bool:
    return phrase.text.lower() in word_list("OwnAnaphors")


def _reversed(options: Sequence[WordedPath]) -> list[WordedPath]:
    return [each._replace(path=each.path.reversed) for each in options]


def _far_role(option: WordedPath) -> str:
    """Return the role of what an option leads to, or its word if that is a preposition."""
    word, part, x, y = option.wording.phrasing
    far = y if option.path == option.wording.path else x
    if part == PREPOSITION:
        return word if far == OBJ else ""
    return far


def _worded(cue: RelatingWords, relation: Relation, other: Description) -> Found:
    """Return the link of a relation that wording gives."""
    paths = tuple(path.reversed for path in relation.paths) if cue.backwards else relation.paths
    link = Link(cue.text, paths, other, relation.repeated, inverse=cue.backwards)
    return Found(
        link,
        worded_note(other.word, cue.text, relation),
        relation.suits,
        relation.fit is relation.other_fit is Fit.USUAL,
    )


def worded_note(word: int, text: str, relation: Relation) -> WordNote:
    """Return the note that some words were read by a relation's wording."""
    wordings = dict.fromkeys(option.wording for option in relation.options)
    paths = dict.fromkeys(wording.path for wording in wordings)
    return read_as(word, text, paths, " or ".join(dict.fromkeys(map(str, wordings))))
