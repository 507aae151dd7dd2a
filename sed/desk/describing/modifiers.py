"""The adjectives, nouns and numerals that stand before a head."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from sed.desk.describing import flags
from sed.desk.describing.heads import Heads
from sed.desk.describing.measures import Measures, bounds
from sed.desk.describing.notes import either, no_term, passed_over, read_as
from sed.desk.describing.relations import Relations, worded_note
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Description, Quality
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.labels import normalised
from sed.rdf.paths import Path
from sed.rdf.shipped import word_list
from sed.rdf.terms import Term, is_literal, literal
from sed.schema.signatures import Fit
from sed.schema.wording.phrasings import ADJECTIVE, NOUN, OF, SELF, SUBJ, TRUE
from sed.schema.world import World


class Modifiers:
    """Narrows descriptions by their modifiers, in one world."""

    def __init__(self, world: World, heads: Heads, relations: Relations) -> None:
        self._world = world
        self._heads = heads
        self._relations = relations

    def narrowed(
        self, thing: Description, modifiers: Sequence[Phrase], *, plural: bool
    ) -> Description:
        """Return a description with what some modifiers say.

        *Red or green* allows either, and so does *red and green* before a plural.
        """
        runs: list[list[Phrase]] = [[]]
        for word in modifiers:
            if runs[-1] and ("or" in word.marks or ("and" in word.marks and plural)):
                runs.append([])
            runs[-1].append(word)
        if len(runs) == 1:
            return self._all(thing, modifiers)
        return either(thing, [partial(self._all, modifiers=run) for run in runs], modifiers[0])

    def _all(self, thing: Description, modifiers: Sequence[Phrase]) -> Description:
        """Return a description with the longest names that some modifiers spell, from the left."""
        start = 0
        while start < len(modifiers):
            for end in range(len(modifiers), start, -1):
                if found := self._spelt(thing, modifiers[start:end]):
                    thing, start = found, end
                    break
            else:
                thing, start = self._word(thing, modifiers[start]), start + 1
        return thing

    def _spelt(self, thing: Description, words: Sequence[Phrase]) -> Description | None:
        """Return a description with some words as a class, a name or a value, if they are one."""
        quality = flags.quality(self._world, words)
        if quality is None:
            return None
        taxonomy, word = self._world.taxonomy, words[-1].word
        named = [
            term for term in quality.values if not is_literal(term) and taxonomy.is_individual(term)
        ]
        if same := [term for term in named if taxonomy.is_instance(term, thing.kinds)]:
            return self._heads.among(thing, same, word, quality.name, "its name")  # the Ritz hotel
        if found := self._valued(thing, quality, word):
            return found
        other = Description(quality.name, word, quality.kinds, tuple(named))
        return self._compounded(thing, other, "of", "in") if other.known else None

    def _valued(self, thing: Description, quality: Quality, word: int) -> Description | None:
        """Return a description with a quality, if such things have that type or such values."""
        world = self._world
        if thing.scale is Scale.TEXT:  # the colour is red
            return self._heads.among(thing, quality.values, word, quality.name, "a value")
        paths = [
            path
            for path in world.wordings.paths_to(quality.values)
            if world.signatures.fit(thing, path)
        ]
        usual = any(world.signatures.fit(thing, path) is Fit.USUAL for path in paths)
        kinds = [kind for kind in quality.kinds if self._may_be(thing, kind)]
        if kinds and not usual:
            quality = Quality(quality.name, tuple(kinds), ())
            return thing.narrowed(quality).noted(read_as(word, quality.name, kinds, "its name"))
        # A thing is "red" by a value, but "the Porto engineer" needs the wording of a link.
        linked = any(
            world.facts.objects(value, name)
            for value in quality.values
            for name in world.wordings.by_property
        )
        if not paths or (linked and not world.frames.own_flags):
            return None
        if any(path.properties[0].startswith("urn:sed:") for path in paths):
            paths = []  # what is told later may use any property
        quality = Quality(quality.name, tuple(kinds), quality.values, tuple(paths))
        return thing.narrowed(quality).noted(read_as(word, quality.name, quality.values, "a value"))

    def _may_be(self, thing: Description, kind: Term) -> bool:
        """Whether a thing could be of a class as well, since some such thing is or must be."""
        taxonomy = self._world.taxonomy
        if taxonomy.is_a(kind, thing.kinds):
            return True
        head = thing.before(0 if thing.senses else 1)
        return bool(self._world.matcher.referents(head.narrowed(Quality("", (kind,), ()))))

    def _compounded(
        self, thing: Description, other: Description, *prepositions: str
    ) -> Description | None:
        """Return a description linked to another by the first preposition that joins them best."""
        cues = map(self._relations.preposition, prepositions)
        links = filter(None, (self._relations.find_near(cue, thing, other) for cue in cues))
        found = max(links, key=lambda each: each.usual, default=None)
        if found is None:
            return None
        named = read_as(other.word, other.name, other.senses, "its name")
        joined = found.note._replace(text=f"{other.name} {thing.name}")
        return thing.narrowed(found.link).noted(named, joined)

    def _word(self, thing: Description, word: Phrase) -> Description:
        """Return a description with one word that is no name and no value, or pass it over."""
        if word.lemma in word_list("Fillers"):
            return thing
        if word.quantity and isinstance(word.quantity.value, Decimal):
            if word.quantity.may_be_year and (dated := self._dated(thing, word)):
                return dated
            if not word.quantity.ordinal:
                return passed_over(thing, word, "it tells how many, and not which")
            found = self._heads.numbered(thing, word.quantity.value, word.word, word.text)
            return found or passed_over(thing, word, f'no "{thing.name}" has a number')
        attempts = self.truth, self._pertaining, self._in_name, self._absent_value
        found = next(filter(None, (attempt(thing, word) for attempt in attempts)), None)
        return found or passed_over(thing, word, no_term(word))

    def _dated(self, thing: Description, year: Phrase) -> Description | None:
        """Return a description with a year, if such things have just one date: *a 2018 wine*."""
        assert year.quantity is not None
        cue = self._relations.preposition("from")
        directed = Measures(self._world).among(
            cue.options, thing, year.word, year.text, year.quantity
        )
        if directed is None or directed.measure.scale is not Scale.TIME:
            return None
        return thing.narrowed(*bounds(directed.measure, year.quantity)).noted(directed.note)

    def truth(self, thing: Description, word: Phrase) -> Description | None:
        """Return a description with a word whose property is true or false: *available*."""
        wordings, spelling = self._world.wordings, word.text.lower()
        opposites = [spelling.removeprefix("un"), *shipped.related("antonym", spelling, ADJECTIVE)]
        senses = [(spelling, True), (word.lemma, True), *((each, False) for each in opposites)]
        for name, holds in senses:
            options = wordings.exactly(name, ADJECTIVE, SUBJ, TRUE)
            options += wordings.exactly(name, NOUN, OF, TRUE)
            if (relation := wordings.choose(options, thing)) and relation.suits:
                values = (self._world.signatures.truth(path, holds) for path in relation.paths)
                quality = Quality(spelling, (), tuple(dict.fromkeys(values)), relation.paths)
                return thing.narrowed(quality).noted(worded_note(word.word, word.text, relation))
        return None

    def _pertaining(self, thing: Description, word: Phrase) -> Description | None:
        """Return a description with an adjective that pertains to a named thing: *Danish*."""
        for name in shipped.related("pertainym", word.text.lower(), ADJECTIVE):
            named = self._world.names.synonymous(name)
            other = Description(word.text, word.word, individuals=tuple(named))
            if named and (found := self._compounded(thing, other, "in", "from", "of")):
                return found
        return None

    def _in_name(self, thing: Description, word: Phrase) -> Description | None:
        """Return a description narrowed to the things that have a word in their names."""
        holding = [term for term, _ in self._world.names.holding(normalised(word.text).split())]
        if not holding:
            return None
        members = self._world.matcher.referents(thing.before(0) if thing.senses else thing)
        named = [term for term in holding if term in members]
        if not named:
            return None
        return self._heads.among(thing, named, word.word, word.text, "a word of its name")

    def _absent_value(self, thing: Description, word: Phrase) -> Description | None:
        """Return a description with a value that such things could have, though none has it.

        Where lamps have colours, *the blue lamp* is none of the red ones.
        """
        signatures, spelling = self._world.signatures, word.text.lower()
        paths = [
            path
            for path in self._paths_for(spelling)
            if signatures.fit(thing, path) is Fit.USUAL
            and signatures.scale(path) in (Scale.TEXT, Scale.THING)
        ]
        if not paths:
            return None
        quality = Quality(spelling, (), (literal(spelling),), tuple(dict.fromkeys(paths)))
        return thing.narrowed(quality).noted(
            read_as(word.word, word.text, quality.paths, "a value that nothing has")
        )

    def _paths_for(self, word: str) -> Iterator[Path]:
        """Yield the paths whose values a word is of a kind with, by WordNet."""
        world = self._world
        for opposite in shipped.related("antonym", word, ADJECTIVE):
            yield from world.wordings.paths_to(world.names.values(opposite))
        above = {
            kind
            for sense in shipped.senses(word, NOUN)[:1]
            for kind in shipped.hypernym_chain(sense)
        }
        for name in sorted(word_list("Qualities")):
            if above.intersection(shipped.senses(name, NOUN)):
                yield from (option.path for option in world.wordings.exactly(name, NOUN, OF, SELF))
