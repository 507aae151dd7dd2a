"""What the head of a noun phrase names: a class, some things, or a value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain, islice

from sed.desk.describing import flags
from sed.desk.describing.notes import read_as
from sed.desk.enquiry import Phrase
from sed.lexicon.proper_names import spelling
from sed.memos import memoised
from sed.query.descriptions import Among, Description, Quality
from sed.rdf import shipped
from sed.rdf.labels import normalised
from sed.rdf.paths import Path
from sed.rdf.shipped import word_list
from sed.rdf.terms import SENSE, XSD, Term
from sed.schema.signatures import Fit
from sed.schema.wording.phrasings import NOUN, OBJ, OF, SELF, SUBJ, VERB
from sed.schema.world import World
from sed.text.lemmas import analyses

_PERSON = SENSE + "person.n.01"
_MOST_NAMED = 100  # things that a part of a name may stand for; set by hand


class Heads:
    """Describes heads in one world."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._classes = memoised(20_000)(self._class)

    def may_know(self, phrase: Phrase) -> bool:
        """Whether a common noun is worth describing. Most are not, and this tells so quickly."""
        world, words = self._world, (phrase.lemma, spelling(phrase.text))
        if flags.knows(world, phrase) or world.wordings.may_name(phrase.lemma):
            return True
        return any(world.names.has_word(word) or word in word_list("People") for word in words)

    def head(self, phrase: Phrase) -> tuple[Description, Phrase]:
        """Describe a phrase's head, and return the phrase less any other words of its name.

        The description is not ``known`` if the graph has no term for it.
        """
        world, nothing = self._world, Description(phrase.text, phrase.word)
        if phrase.text.lower() in word_list("People") and not flags.knows(world, phrase):
            phrase = phrase._replace(senses=(_PERSON,))
        parts, rest = _name_words(phrase)
        if len(parts) > 1 and not self._is_explained(parts):
            whole = self._by_part(nothing, [part.text for part in parts])
            if whole.known or _is_one_name(phrase, parts):
                return replace(whole, name=" ".join(part.text for part in parts)), rest
        thing = self._by_sense(phrase) if flags.knows(world, phrase) else nothing
        thing = thing if thing.known else self.spelt(nothing, phrase.text)
        countable = phrase.kind == "noun" and (phrase.plural or phrase.determiner != "none")
        if countable and not thing.kinds:  # a drummer is one whose occupation is that
            thing = self.classified(thing, thing.individuals) or thing
        return thing, phrase

    def of_class(self, phrase: Phrase) -> Description | None:
        """Describe a common noun quickly, if it stands for a class and for nothing else."""
        if any(each.tag.startswith("NNP") for each in phrase.modifiers[-1:]):
            return None
        key = phrase.word, phrase.text, phrase.senses, self._world.version
        return self._classes(*key)

    def _class(self, word: int, text: str, senses: tuple[Term, ...], _: int) -> Description | None:
        phrase = Phrase(word, text, "", "noun", "NN", senses)
        thing = self._by_sense(phrase) if flags.knows(self._world, phrase) else None
        return thing if thing and thing.kinds else None

    def _by_sense(self, phrase: Phrase) -> Description:
        """Describe a head by those of its senses that the graph has, or has something under."""
        world = self._world
        own = any(map(world.names.__contains__, phrase.senses))
        bare = flags.bare(world, phrase)
        if phrase.kind == "name" and not own:
            bare = Description(phrase.text, phrase.word)  # Mr Baker is no baker
        things = *bare.individuals, *self._namesakes(phrase)
        thing = Description(
            phrase.text, phrase.word, world.taxonomy.own_classes(bare.kinds), things
        )
        how = "its name" if own else "WordNet"
        return thing.noted(read_as(phrase.word, phrase.text, thing.senses, how))

    def people(self, pronoun: Phrase) -> Description:
        """Describe the people that the graph has, as what a pronoun may stand for."""
        taxonomy = self._world.taxonomy
        kinds = taxonomy.own_classes([_PERSON]) if taxonomy.has_members(_PERSON) else ()
        return Description("person", pronoun.word, kinds)

    def name_pairs(self, phrase: Phrase) -> Iterator[tuple[Description, Description, Phrase]]:
        """Yield each way to read a run of proper nouns as two names, and the rest of its phrase."""
        parts, rest = _name_words(phrase)
        for at in range(1, len(parts)):
            first, second = (
                self._run(parts[:at], phrase.word),
                self._run(parts[at:], parts[-1].word),
            )
            if first.known and second.known:
                yield first, replace(second, word=-1), rest

    def _run(self, words: Sequence[Phrase], word: int) -> Description:
        text = " ".join(each.text for each in words)
        return self.spelt(Description(text, word), text)

    def fallback(self, phrase: Phrase) -> Description:
        """Describe a head that is no class, name or property: as a kind, a value or a part."""
        world, thing = self._world, Description(phrase.text, phrase.word)
        names = dict.fromkeys(map(normalised, (phrase.lemma, phrase.text)))
        values = tuple(value for name in names for value in world.names.values(name))
        if found := self.classified(thing, values):
            return found
        if bearers := self._bearers(values):
            return self._named(thing, bearers, "a part of its name")
        if values:
            return replace(thing, individuals=values).noted(
                read_as(phrase.word, phrase.text, values, "a value")
            )
        if phrase.kind == "name" or not analyses(phrase.text.lower()):
            return self._by_part(thing, [phrase.text])
        if phrase.determiner == "none" and not phrase.plural:  # a surname, typed in lower case
            named = self._by_part(thing, [phrase.text]).individuals
            people = [each for each in named if world.taxonomy.is_a(each, [_PERSON])]
            if people:
                return self._named(thing, people, "a part of its name")
        # "The table" is what is called "Oak dining table", or "Table of Oak".
        holding = world.names.holding([*names][:1])
        headed = (term for term, words in holding if _head_of(words) in names)
        typed = [term for term in headed if world.taxonomy.own_types(term)]
        return self._named(thing, typed, "the head of its name")

    def _bearers(self, values: Sequence[Term]) -> list[Term]:
        """Return the things of which some text is a given name, a family name or the like."""
        world = self._world
        paths = world.wordings.paths_to(values) if values else ()
        naming = (path for path in paths if world.wordings.name(path).endswith("name"))
        ends = (path.reversed.ends(world.facts, value) for path in naming for value in values)
        return [*chain.from_iterable(ends)]

    def spelt(self, thing: Description, text: str) -> Description:
        """Return a description of the things that some text names, in any part of speech."""
        return self._named(thing, self._world.names.individuals(normalised(text)), "its name")

    def classified(self, thing: Description, values: Sequence[Term]) -> Description | None:
        """Describe the things of which some values are the kind, as with ``:type "lamp"``."""
        world = self._world
        if not values:
            return None
        wordings = world.wordings
        options = *wordings.called("Classifiers"), *wordings.exactly("be", VERB, SUBJ, OBJ)
        used = (
            path
            for path, _ in options
            if any(path.reversed.ends(world.facts, value) for value in values)
        )
        paths = tuple(dict.fromkeys(used))
        if not paths:
            return None
        kind = Quality("", (), tuple(values), paths)
        found = replace(
            thing, individuals=(), kinds=(), unrestricted=True, conditions=(kind,), notes=()
        )
        return found.noted(
            read_as(thing.word, thing.name, [*paths, *values], "the kind that they are said to be")
        )

    def numbered(
        self, thing: Description, number: Decimal, word: int, text: str
    ) -> Description | None:
        """Return a description of those of some things that have a number, as a value or a name.

        There is none if nothing of the kind is numbered in any way.
        """
        world, numeral = self._world, str(number)
        values = world.names.numerals(numeral) or [f'"{numeral}"^^<{XSD}integer>']
        paths = self._numberings(thing)
        members = world.matcher.referents(thing)
        named = [term for term, _ in world.names.holding([numeral]) if term in members]
        if named:
            return self.among(thing, named, word, text, "the number in its name")
        if paths:
            found = Quality(text, (), tuple(dict.fromkeys(values)), paths)
            return thing.narrowed(found).noted(read_as(word, text, paths, "its number"))
        written = (
            name for each in islice(members, _MOST_NAMED) for name in world.names.written(each)
        )
        if any(name.rpartition(" ")[2].isdigit() for name in written):
            return self.among(thing, (), word, text, "a number that none has")
        return None

    def among(
        self, thing: Description, terms: Sequence[Term], word: int, text: str, why: str
    ) -> Description:
        """Return a description narrowed to some of the things that answer to it."""
        chosen = Description(text, word, individuals=tuple(dict.fromkeys(terms)))
        return thing.narrowed(Among(chosen)).noted(
            read_as(word, text, chosen.individuals or thing.senses, why)
        )

    def _numberings(self, thing: Description) -> tuple[Path, ...]:
        """Return the paths from a thing to a number that tells it from others of its kind."""
        world = self._world
        names = [*sorted(word_list("Numberings")), normalised(thing.name)]
        options = [each for name in names for each in world.wordings.exactly(name, NOUN, OF, SELF)]
        fitting = (path for path, _ in options if world.signatures.fit(thing, path) is Fit.USUAL)
        return tuple(
            path for path in dict.fromkeys(fitting) if world.signatures.scale(path).numeric
        )

    def _namesakes(self, phrase: Phrase) -> list[Term]:
        """Return what else a name like *Ritz Hotel* may be: a hotel that is called Ritz."""
        names, words = self._world.names, normalised(phrase.text).split()
        if len(words) < 2:
            return []
        is_instance = self._world.taxonomy.is_instance
        return [
            each
            for kind, name in ((words[-1], words[:-1]), (words[0], words[1:]))
            for each in names.individuals(" ".join(name))
            if is_instance(each, names.senses(kind, NOUN))
        ]

    def _is_explained(self, parts: Sequence[Phrase]) -> bool:
        """Whether each word of a run of proper nouns is a name or a class of the graph's."""
        return all(any(map(self._world.names.__contains__, part.senses)) for part in parts)

    def _by_part(self, thing: Description, words: Sequence[str]) -> Description:
        """Describe the things whose names start or end with some words: *Duarte*."""
        part = normalised(" ".join(words)).split()
        own = [sense for sense in shipped.senses(" ".join(part), "n") if shipped.is_proper(sense)]
        found = []
        for term, whole in self._world.names.holding(part):
            senses = shipped.senses(" ".join(whole), "n")
            # WordNet knows that York is not New York, and that Armstrong may be Neil Armstrong.
            other = own and senses and set(own).isdisjoint(senses)
            if not other and (whole[0] == part[0] or whole[-1] == part[-1]):
                found.append(term)
        return self._named(replace(thing, name=" ".join(words)), found, "a part of its name")

    def _named(self, thing: Description, terms: Sequence[Term], why: str) -> Description:
        if not 0 < len(terms) <= _MOST_NAMED:
            return thing
        found = replace(thing, individuals=tuple(dict.fromkeys(terms)))
        return found.noted(read_as(thing.word, thing.name, found.individuals, why))


def _head_of(name: Sequence[str]) -> str:
    """Return the last word of a name, or the one before its *of*."""
    return name[name.index("of", 1) - 1] if "of" in name[1:] else name[-1]


def _is_one_name(head: Phrase, parts: Sequence[Phrase]) -> bool:
    """Whether some proper nouns name what their head alone does not: Porto Alegre is not Porto."""
    others = (part.text.lower() for part in parts if part.word != head.word)
    return _is_known_name(parts) or not all(map(analyses, others))


def _is_known_name(parts: Sequence[Phrase]) -> bool:
    """Whether WordNet has some words as a proper name."""
    whole = " ".join(part.text.lower() for part in parts)
    return parts[0].tag == "NNP" and any(map(shipped.is_proper, shipped.senses(whole, NOUN)))


def _name_words(phrase: Phrase) -> tuple[list[Phrase], Phrase]:
    """Return the run of proper nouns that a head is in, and the phrase without the others."""
    start = len(phrase.modifiers)
    if phrase.kind != "name" and not (start and _is_known_name([phrase.modifiers[-1], phrase])):
        return [phrase], phrase
    while start and phrase.modifiers[start - 1].tag.startswith("NNP"):
        start -= 1
    after = [other for relation, other in phrase.dependents if relation == "flat"]
    others = tuple(each for each in phrase.dependents if each[0] != "flat")
    rest = phrase._replace(modifiers=phrase.modifiers[:start], dependents=others)
    return [*phrase.modifiers[start:], phrase, *after], rest
