"""The antecedents of one sentence's pronouns and definite nouns."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from sed.desk.describing.clauses import roles_of
from sed.desk.enquiry import Phrase
from sed.mentions.discourse import (
    EMBEDDED,
    PLURAL,
    SALIENCE,
    Discourse,
    Entity,
    agreement_of,
    agreement_of_pronoun,
    may_be_called,
)
from sed.mentions.noun_phrases import NounPhrase, name_of
from sed.query.descriptions import Description
from sed.rdf.terms import Term, is_blank
from sed.schema.wording.phrasings import NOUN, VERB
from sed.schema.world.matcher import MOST_WITNESSES
from sed.syntax.phrases import Phrases
from sed.tagging.unknown_names import name_spans

# How often an antecedent is taken to be right, with no rival and with one. Both are set by hand.
_ALONE, _CONTESTED = 0.95, 0.8


class Antecedent(NamedTuple):
    """An entity that a phrase refers back to."""

    place: int  # in the discourse
    entity: Entity
    certainty: float


class Anaphora:
    """Resolves the anaphors of one sentence, and adds its entities to the discourse."""

    def __init__(self, phrases: Phrases, discourse: Discourse) -> None:
        self._phrases, self._tree, self._world = phrases, phrases.tree, phrases.world
        self._discourse, self._names = discourse, name_spans(phrases.tree.words)
        self._pronouns: dict[int, Antecedent | None] = {}

    def of_pronoun(self, word: int) -> Antecedent | None:
        """Return the most salient entity that a word agrees with and suits, if it is a pronoun."""
        tree = self._tree
        if tree.words[word].upos != "PRON" or tree.relations[word] == "expl":
            return None
        if word not in self._pronouns:
            wanted = agreement_of_pronoun(tree.words[word].spelling)
            agreeing = self._discourse.ranked(
                lambda each: wanted in each.agreement and self._is_free(word, each)
            )
            entities = self._discourse.entities
            suited = [
                at
                for at in agreeing
                if not entities[at].things or self.suiting(word, entities[at].things)
            ]
            self._pronouns[word] = self._first(suited or agreeing)
        return self._pronouns[word]

    def of_noun(
        self, phrase: Phrase, thing: Description, things: Collection[Term]
    ) -> Antecedent | None:
        """Return what a definite noun or a shared name refers back to, if it is no name by itself.

        ``things`` are those that fit its description.
        """
        if (
            phrase.plural
            or len(things) == 1
            or (phrase.determiner != "definite" and phrase.kind != "name")
        ):
            return None
        if phrase.kind == "name" or phrase.cases or phrase.dependents:
            return self._first(self._discourse.ranked(lambda each: _is_one_of(each, things)))
        if (
            self._tree.dependents(phrase.word, "cop")
            or self._tree.relations[phrase.word] == "appos"
        ):
            return None
        bare = not phrase.modifiers and not self._world.wordings.exactly_has(phrase.lemma, NOUN)

        def could_be(entity: Entity) -> bool:
            if _is_one_of(entity, things) and not thing.unrestricted:
                return True
            named = entity.things or entity.name
            return (
                bool(named)
                and (bare or (not phrase.modifiers and entity.word < 0))
                and may_be_called(self._world, entity, phrase.lemma)
            )

        return self._first(self._discourse.ranked(could_be))

    def suiting(self, word: int, things: tuple[Term, ...]) -> tuple[Term, ...]:
        """Return those of some things that suit the wording of the verb which a word depends on."""
        tree, wordings = self._tree, self._world.wordings
        verb = tree.heads[word]
        if verb < 0 or tree.words[verb].upos != "VERB":
            return things
        options = wordings.from_role(
            tree.words[verb].lemma, VERB, roles_of(self._phrases.flag(word), None)
        )

        def suits(thing: Term) -> bool:
            relation = wordings.choose(options, Description("", word, individuals=(thing,)))
            return relation is None or relation.suits

        return tuple(filter(suits, things))

    def note(
        self,
        noun: NounPhrase,
        phrase: Phrase,
        things: tuple[Term, ...],
        antecedent: Antecedent | None,
    ) -> Entity:
        """Add a mention to the discourse, and return its entity."""
        tree, word = self._tree, noun.word
        relation = tree.relations[word].partition(":")[0]
        salience = SALIENCE.get(relation, EMBEDDED)
        pronoun = agreement_of_pronoun(tree.words[word].spelling)
        nouns = [phrase.lemma] if tree.words[word].upos == "NOUN" else []
        nouns += [tree.words[at].spelling.rstrip(".") for at in tree.dependents(word, "nmod:desc")]
        name = name_of(tree, word, self._names)
        if len(things) > MOST_WITNESSES or any(map(is_blank, things)):
            things = ()
        if pronoun:
            agreement = frozenset({pronoun})
        elif (phrase.plural and not name) or len(things) > 1:
            agreement = frozenset({PLURAL})
        else:
            agreement = agreement_of(self._world, things, name, nouns)
        entity = Entity(things, name, frozenset(nouns), agreement, salience, word)
        place = antecedent.place if antecedent else self._equated(word)
        if place is not None and (antecedent or not (name or (things and not nouns))):
            return self._discourse.update(place, entity)
        if phrase.quantity or (tree.words[word].upos == "PRON" and not things):
            return entity
        entity = self._discourse.add(entity)
        if relation == "conj" and things and not tree.dependents(word, "cop", "nsubj"):
            self._note_together(tree.heads[word], entity)
        return entity

    def _note_together(self, first: int, last: Entity) -> None:
        """Add the things of some conjuncts as one entity, for *they* to stand for."""
        entities = self._discourse.entities
        before = next((each for each in entities[::-1] if each.word == first and each.things), None)
        joints = (self._tree.words[at].spelling for at in self._tree.dependents(last.word, "cc"))
        if before and "or" not in joints:
            if before.agreement == {PLURAL}:
                entities.remove(before)
            things = tuple(dict.fromkeys([*before.things, *last.things]))
            entities.append(
                Entity(things, "", frozenset(), frozenset({PLURAL}), before.salience, first)
            )

    def _equated(self, word: int) -> int | None:
        """Return the place of the entity that a predicate noun or an apposition says more of."""
        tree = self._tree
        if tree.relations[word] == "appos":
            others = [tree.heads[word]]
        elif tree.dependents(word, "cop") and not tree.dependents(word, "case"):
            others = tree.dependents(word, "nsubj")
        else:
            return None
        return next(iter(self._discourse.ranked(lambda each: each.word in others)), None)

    def _is_free(self, pronoun: int, entity: Entity) -> bool:
        """Whether a pronoun may stand for an entity: in *Ada met her*, it is not Ada."""
        tree = self._tree
        if entity.word < 0 or tree.relations[pronoun] == "nmod:poss":
            return True
        fellow = (
            tree.heads[entity.word] == tree.heads[pronoun] or entity.word == tree.heads[pronoun]
        )
        return fellow == tree.words[pronoun].spelling.endswith(("self", "selves"))

    def _first(self, places: list[int]) -> Antecedent | None:
        """Return the first of some entities. It is less certain if the next is half as salient."""
        if not places:
            return None
        first, *rivals = (self._discourse.entities[at] for at in places[:2])
        contested = any(2 * rival.salience > first.salience for rival in rivals)
        return Antecedent(places[0], first, _CONTESTED if contested else _ALONE)


def _is_one_of(entity: Entity, things: Collection[Term]) -> bool:
    return len(entity.things) == 1 and entity.things[0] in things
