"""Heads that name a property, with the complement that has it: *the owner of the heater*."""

from __future__ import annotations

from sed.desk.describing.links import Links
from sed.desk.describing.measures import Measures, degree_in
from sed.desk.describing.notes import Describe
from sed.desk.describing.relations import Found, RelatingWords, Relations
from sed.desk.enquiry import Phrase
from sed.query.descriptions import Description
from sed.rdf import shipped
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import word_list
from sed.schema.wording.phrasings import IN, NOUN
from sed.schema.world import World

Head = tuple[Description, Phrase]  # a head's description, and what is left of its phrase


class RelationalNouns:
    """Describes relational nouns in one world."""

    def __init__(
        self, world: World, relations: Relations, links: Links, describe: Describe
    ) -> None:
        self._world = world
        self._relations = relations
        self._links = links
        self._describe = describe

    def head(self, plain: Description, phrase: Phrase, like: Description | None) -> Head | None:
        """Describe a head as a relational noun, if it is one.

        ``plain`` is what else it could be. That stands if the complement does not suit.
        """
        if phrase.kind == "name" and not (phrase.modifiers or phrase.cases or phrase.dependents):
            return None
        cue, rest = self._relations.noun(phrase)
        if not cue.options:
            return None
        textual = all(self._world.signatures.scale(each.path) is Scale.TEXT for each in cue.options)
        scale = Scale.TEXT if textual else None
        values = Description(cue.text, phrase.word, unrestricted=True, scale=scale)
        cue = cue._replace(backwards=True)
        extreme = degree_in(phrase.modifiers[len(rest.modifiers) :]) is not None
        complements = [*rest.below("nmod:poss"), *rest.flagged(*word_list("Genitives"))]
        compounds = [each for each in rest.modifiers[-1:] if each.nominal]
        for complement in (*complements, *compounds):
            holder = self._describe(complement, like)
            found = self._held(cue, values, holder, extreme=extreme)
            may_name = found and (complement in compounds or self._is_one_of_many(phrase, found))
            if may_name and self._is_such(holder, plain):  # the Ritz hotel, the city of Kyoto
                return None
            lenient = not plain.known and complement in complements
            if found and (found.suits or lenient) and not self._is_class(plain, cue, found):
                if complement.below("conj"):
                    return self._links.link(values, cue, complement), rest.without(complement)
                return _linked(values, found), rest.without(complement)
        if plain.known and len(rest.modifiers) == len(phrase.modifiers):
            return None
        exact = self._world.wordings.exactly_has(cue.text, NOUN)
        if phrase.kind == "name" or not exact or complements:
            return None
        return self._of_anything(cue, values, rest)

    def _held(
        self, cue: RelatingWords, values: Description, holder: Description, *, extreme: bool
    ) -> Found | None:
        """Return the link from some values to what has them.

        The ``extreme`` value of a place, its *highest price*, may be that of something in it.
        """
        if not holder.known:
            return None
        found = self._relations.find(self._sharpened(cue, holder), values, holder)
        part = self._relations.bearer(cue) if extreme and not (found and found.suits) else None
        within = part and self._relations.find(self._relations.preposition(IN.word), part, holder)
        return (
            self._relations.find(cue, values, _linked(part, within)) if part and within else found
        )

    def _sharpened(self, cue: RelatingWords, holder: Description) -> RelatingWords:
        """Return a cue with one measure of a thing, where it names several: *size* is how large."""
        signatures = self._world.signatures
        if not all(signatures.scale(option.path).numeric for option in cue.options):
            return cue
        relation = self._world.wordings.choose(cue.options, holder)
        if relation is None or not signatures.share_subjects(relation.paths):
            return cue
        adjectives = shipped.related("attribute", cue.text, NOUN)
        directed_measures = (
            Measures(self._world).of_adjective(holder, each, -1) for each in adjectives
        )
        paths = next((directed.measure.paths for directed in directed_measures if directed), ())
        return cue._replace(options=[each for each in cue.options if each.path in paths])

    def _is_such(self, name: Description, plain: Description) -> bool:
        """Whether a name may stand for a thing of a head's own class."""
        return any(self._world.taxonomy.is_instance(each, plain.kinds) for each in name.individuals)

    def _is_one_of_many(self, phrase: Phrase, found: Found) -> bool:
        """Whether a phrase speaks of just one, where its complement would have many."""
        many = any(self._world.signatures.branches(path.reversed) for path in found.link.paths)
        return many and not phrase.plural and not degree_in(phrase.modifiers)

    def _is_class(self, plain: Description, cue: RelatingWords, found: Found) -> bool:
        """Whether a head is its class, and not a property so named that leads to other things."""
        if plain.kinds and len(plain.name.split()) > len(cue.text.split()):
            return True  # an air handling unit is no unit of anything
        if not plain.kinds or len(cue.text.split()) != len(plain.name.split()):
            return False
        return not any(self._world.signatures.fit(plain, path) for path in found.link.paths)

    def _of_anything(self, cue: RelatingWords, values: Description, rest: Phrase) -> Head | None:
        """Describe an owner as the owner of anything."""
        found = self._relations.find(cue, values, Description("thing", -1, unrestricted=True))
        if found is None:
            return None
        return values.narrowed(found.link).noted(found.note._replace(word=rest.word)), rest


def _linked(thing: Description, found: Found) -> Description:
    return thing.narrowed(found.link).noted(found.note, *found.link.other.notes)
