"""Finding which things each noun phrase of a sentence names, from left to right."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal

from sed import limits
from sed.desk.describing.describer import Describer
from sed.desk.describing.links import conjuncts_of
from sed.desk.enquiry import Phrase
from sed.grounding.status import AMBIGUOUS, NONE, RESOLVED, UNKNOWN
from sed.mentions.anaphora import Anaphora
from sed.mentions.discourse import Discourse, Entity
from sed.mentions.mention import Mention
from sed.mentions.noun_phrases import NounPhrase, PlacePP, noun_phrases, places_of
from sed.query.descriptions import Among, Description, WordNote
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import SAME_AS, Term, is_blank
from sed.schema.wording.phrasings import PREPOSITION
from sed.schema.world import World
from sed.schema.world.indexes import Some
from sed.syntax.derivation import Derivation
from sed.syntax.phrases import Phrases


def find_mentions(
    derivation: Derivation, world: World, mentioned: Sequence[Term], discourse: Discourse
) -> tuple[Mention, ...]:
    """Return a mention for each noun phrase of a tree, in the order of their heads.

    Args:
        derivation: The sentence's tree, with the desk's decisions.
        world: What it is read against.
        mentioned: The things that the parser has been told of, the latest last.
        discourse: What the text has spoken of before. The sentence's own entities are added.
    """
    finder = _Finder(derivation, world, mentioned, discourse)
    nouns = sorted(noun_phrases(derivation.tree, finder.phrases))
    return tuple(map(finder.mention if world else finder.unknown, nouns))


def _describer(world: World) -> Describer:
    return Describer(world, one_sentence=True)


class _Finder:
    """Finds the mentions of one sentence."""

    def __init__(
        self, derivation: Derivation, world: World, mentioned: Sequence[Term], discourse: Discourse
    ) -> None:
        self._tree, self._decisions = derivation.tree, derivation.decisions
        self._world, self._mentioned = world, mentioned
        self.phrases = Phrases(self._tree, world)
        self._describer = world.derived(_describer)
        self._anaphora = Anaphora(self.phrases, discourse)
        self._earlier: list[Description] = []

    def unknown(self, noun: NounPhrase, name: str = "") -> Mention:
        """Return the mention of a noun phrase for whose head the graph has no term."""
        nothing = Description("thing", noun.word)
        return Mention(
            noun.word,
            noun.words,
            self._text(noun),
            UNKNOWN,
            noun.words,
            (),
            nothing,
            self._world.dialect,
            name,
        )

    def mention(self, noun: NounPhrase) -> Mention:
        """Return the mention of the next noun phrase, and note its entity."""
        for word in noun.words:
            if antecedent := self._anaphora.of_pronoun(word):
                self.phrases.bound[word] = antecedent.entity.things
        phrase = self._phrase(noun)
        places = [*places_of(noun.word, self._tree, self._decisions)] * (phrase.kind == "noun")
        for place in (each for each in places if not each.offered):
            phrase = self._placed(phrase, place)
        thing = self._described(phrase)
        things = self._world.matcher.referents(thing) if thing.known else {}
        antecedent = self._anaphora.of_pronoun(noun.word) or self._anaphora.of_noun(
            phrase, thing, things
        )
        if antecedent and antecedent.entity.things:
            thing = _standing_for(thing, antecedent.entity)
        elif len(things) > 1 and not _may_be_many(phrase, len(things)):
            thing = self._settled(thing, phrase)
        if not (thing.known and thing.bounded) or (antecedent and not antecedent.entity.things):
            entity = self._anaphora.note(noun, phrase, (), antecedent)
            return replace(
                self.unknown(noun, entity.name),
                _certainty=antecedent.certainty if antecedent else 1.0,
            )

        self._earlier.append(thing)
        things = self._world.matcher.referents(thing)
        fitting = _may_be_many(phrase, len(things)) or self._are_one(things) or antecedent
        status = NONE if not things else RESOLVED if fitting else AMBIGUOUS
        indefinite = (
            phrase.determiner == "indefinite" and status == RESOLVED and not thing.individuals
        )
        named = tuple(things) if status == RESOLVED and not indefinite else ()
        entity = self._anaphora.note(noun, phrase, named, antecedent)
        ignored = self._ignored(thing, noun, phrase, len(things))
        ignored.update([noun.word] * isinstance(things, Some))  # as not all its things are given
        for place in (each for each in places if each.offered and things and not indefinite):
            if not self._holds_of(things, phrase, place):
                ignored.update(self._tree.descendants(place.word))
        left_out = tuple(sorted(at for at in ignored if self._tree.relations[at] != "punct"))
        found = noun.word, noun.words, self._text(noun), status, left_out, tuple(things)
        return Mention(
            *found,
            thing,
            self._world.dialect,
            entity.name,
            antecedent.certainty if antecedent else 1.0,
        )

    def _text(self, noun: NounPhrase) -> str:
        return self._tree.text(noun.words[0], noun.words[-1])

    def _phrase(self, noun: NounPhrase) -> Phrase:
        """Return a noun phrase as the desk sees it, with what it shares with its conjuncts."""
        tree, word, depth = self._tree, noun.word, limits.DESCRIPTION_DEPTH
        later = tree.relations[word] == "conj" and not tree.dependents(word, "cop")
        phrase = self.phrases.phrase(tree.heads[word] if later else word, depth)
        own = next((each for each in conjuncts_of(phrase) if each.word == word), None)
        phrase = own or (self.phrases.phrase(word, depth) if later else phrase)
        inner = [other for _, other in (*phrase.cases, *phrase.dependents)]
        return (
            phrase.without(*(other for other in inner if other.word in noun.apart))
            if noun.apart
            else phrase
        )

    def _placed(self, phrase: Phrase, place: PlacePP) -> Phrase:
        return phrase.holding(place.flag, self.phrases.phrase(place.word, limits.DESCRIPTION_DEPTH))

    def _holds_of(self, things: Collection[Term], phrase: Phrase, place: PlacePP) -> bool:
        """Whether some things would still be meant if a verb's place were said of them.

        A place that the graph can't test counts against them, if it has others for such things.
        """
        placed = self._described(self._placed(phrase, place))
        if any(note.word == place.word and not note.terms for note in placed.notes):
            return not self._may_be_placed(things, place)
        return self._world.matcher.referents(placed).keys() >= {*things}

    def _may_be_placed(self, things: Collection[Term], place: PlacePP) -> bool:
        noun = self._tree.words[place.word]
        wordings = self._world.wordings.of(place.flag, PREPOSITION)
        tables = (self._world.facts.pairs(each.path.properties[0]) for each in wordings)
        first = next(iter(things))
        return falls_under(noun.lemma, "Places", 2) and any(first in each for each in tables)

    def _described(self, phrase: Phrase) -> Description:
        """Describe a phrase. A pro-form stands for the head of the last noun phrase before it."""
        before = [thing for thing in self._earlier if not thing.individuals]
        stands_in = phrase.lemma in word_list("ProForms") and phrase.determiner != "none"
        like = before[-1] if before and stands_in else None
        return self._describer.noun(phrase, like)

    def _settled(self, thing: Description, phrase: Phrase) -> Description:
        """Return a description that several fit, narrowed by the words around it if they can."""
        referents = self._world.matcher.referents
        around = [outer.rerooted(thing.word) for outer in reversed(self._earlier)]
        suited = self._anaphora.suiting(thing.word, thing.individuals) if not thing.kinds else ()
        for narrower in (*around, replace(thing, individuals=suited) if suited else None):
            things = referents(narrower) if narrower else {}
            if narrower and things and things.keys() < referents(thing).keys():
                thing = replace(narrower, notes=thing.notes)
        things = referents(thing)
        told = next((each for each in reversed(self._mentioned) if each in things), None)
        if len(things) < 2 or not told or is_blank(told) or phrase.determiner == "indefinite":
            return thing
        return thing.narrowed(Among(Description(thing.name, thing.word, individuals=(told,))))

    def _are_one(self, things: Collection[Term]) -> bool:
        """Whether some things are one, or all ``owl:sameAs`` one."""
        first = next(iter(things), "")
        aliases = self._world.facts.objects(first, SAME_AS)
        return all(thing == first or thing in aliases for thing in things)

    def _ignored(
        self, thing: Description, noun: NounPhrase, phrase: Phrase, count: int
    ) -> set[int]:
        """Return the words that a description passes over. A numeral that is borne out is none."""
        tree, ignored = self._tree, set(noun.too_deep)
        for note in thing.notes:
            if not note.terms:
                ignored.update(tree.descendants(note.word) if note.whole else [note.word])
        if (number := _number(phrase)) is not None and number <= count:
            ignored -= {
                each.word
                for each in phrase.modifiers
                if each.quantity and not each.quantity.ordinal
            }
        return ignored


def _standing_for(thing: Description, antecedent: Entity) -> Description:
    """Return the description of a phrase that refers back to an entity."""
    passed_over = [note for note in thing.notes if not note.terms]
    note = WordNote(
        thing.word,
        thing.name,
        antecedent.things,
        "the most salient thing before it that it could be",
    )
    return Description(
        thing.name, thing.word, individuals=antecedent.things, notes=(note, *passed_over)
    )


def _number(phrase: Phrase) -> Decimal | None:
    """Return how many things a phrase says that it names, if it says."""
    quantities = (each.quantity for each in (phrase, *phrase.modifiers) if each.quantity)
    counts = (
        each.value
        for each in quantities
        if each.operator == "=" and not (each.ordinal or each.may_be_year)
    )
    return next((count for count in counts if not isinstance(count, str)), None)


def _may_be_many(phrase: Phrase, count: int) -> bool:
    """Whether a phrase speaks of as many things as fit it, and does not pick from among them."""
    if (number := _number(phrase)) is not None:
        return count <= number
    universal = not word_list("Universals").isdisjoint((*phrase.marks, phrase.lemma))
    return phrase.plural or universal or phrase.negated or phrase.lemma.startswith("every")
