"""Which things each noun phrase of a sentence names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from rdflib.term import Identifier

from sed import limits
from sed.desk.describing.describer import Describer
from sed.desk.describing.links import conjuncts_of
from sed.desk.enquiry import Phrase
from sed.knowledge.descriptions import Among, Description
from sed.knowledge.graphs import to_rdflib
from sed.knowledge.queries import Dialect, select
from sed.knowledge.shipped import word_list
from sed.knowledge.terms import OWL, Term, is_blank
from sed.knowledge.world import World
from sed.semantics.noun_phrases import NounPhrase, noun_phrases
from sed.syntax.phrases import Phrases
from sed.syntax.tree import Tree

RESOLVED, AMBIGUOUS, NONE, UNKNOWN = "resolved", "ambiguous", "none", "unknown"


@dataclass(frozen=True, slots=True, repr=False)
class Mention:
    """A noun phrase, and the things of your graph that it names.

    Attributes:
        word: The index of its head.
        words: The indices of all its words.
        text: Those words, as written.
        status: ``resolved``; ``ambiguous`` if several fit a singular; ``none`` if nothing fits; or
            ``unknown`` if the graph has no term for its head.
        ignored: The indices of the words that the graph could not test.

    Example:
        >>> import sed
        >>> parser = sed.Parser(sed.KnowledgeBase("kb/examples/studio.ttl"))
        >>> mention = parser.parse("Turn off the fan in the workshop.").mentions[0]
        >>> mention.text, mention.status, [str(thing) for thing in mention.referents]
        ('the fan in the workshop', 'resolved', ['http://example.org/fan1'])
    """

    word: int
    words: tuple[int, ...]
    text: str
    status: str
    ignored: tuple[int, ...]
    _things: tuple[Term, ...]
    _description: Description = field(compare=False)
    _dialect: Dialect = field(compare=False)

    @property
    def referents(self) -> tuple[Identifier, ...]:
        """All the things that fit, as rdflib terms."""
        return tuple(map(to_rdflib, self._things))

    @property
    def query(self) -> str:
        """A SPARQL query whose first column is the referents."""
        return select(self._description, self._dialect)

    def __repr__(self) -> str:
        return f"<Mention {self.text!r}: {self.status}>"


class LazyMentions:
    """A sentence's mentions, which are worked out when asked for, or before its world changes.

    It is no dataclass, so that ``dataclasses.asdict`` on a result stops short of the world.
    """

    __slots__ = ("__weakref__", "_found", "_source")

    def __init__(
        self, source: tuple[Tree, World, Sequence[Term]] | None, found: tuple[Mention, ...] = ()
    ) -> None:
        self._source, self._found = source, found
        if source:
            source[1].readers.add(self)

    def settle(self) -> tuple[Mention, ...]:
        """Return the mentions, and let go of the world."""
        if source := self._source:
            world = source[1]
            with world.lock:
                if self._source:
                    self._found, self._source = tuple(find_mentions(*source)), None
                    world.readers.discard(self)
        return self._found

    def __reduce__(self) -> tuple[Any, ...]:
        return LazyMentions, (None, self.settle())

    def __deepcopy__(self, _: object) -> LazyMentions:
        return self


def find_mentions(tree: Tree, world: World, mentioned: Sequence[Term]) -> Iterator[Mention]:
    """Yield a mention for each noun phrase of a tree, in the order of their heads.

    ``mentioned`` has the things that the discourse has spoken of, the latest last.
    """
    finder = _Finder(tree, world, mentioned)
    found = [finder.mention(each) for each in noun_phrases(tree, finder.phrases)]
    yield from sorted(found, key=lambda mention: mention.word)


class _Finder:
    """Finds the mentions of one sentence, the outer ones first."""

    def __init__(self, tree: Tree, world: World, mentioned: Sequence[Term]) -> None:
        self.phrases = Phrases(tree, world)
        self._tree, self._world, self._mentioned = tree, world, mentioned
        self._describer = Describer(world)
        self._outer: list[Description] = []

    def mention(self, noun: NounPhrase) -> Mention:
        """Return the mention of one noun phrase."""
        tree, world = self._tree, self._world
        phrase = self._phrase(noun) if world else None
        thing = self._described(phrase) if phrase else Description("thing", noun.word)
        things = world.matcher.referents(thing) if thing.known else {}
        status = UNKNOWN
        if phrase and thing.known and thing.bounded:
            if len(things) > 1 and not _may_be_many(phrase, len(things)):
                thing = self._settled(thing, phrase)
                things = world.matcher.referents(thing)
            single = _may_be_many(phrase, len(things)) or self._are_one(things)
            status = NONE if not things else RESOLVED if single else AMBIGUOUS
            self._outer.append(thing)
        ignored = (
            self._ignored(thing, noun, phrase, len(things)) if status != UNKNOWN else noun.words
        )
        text = tree.text(noun.words[0], noun.words[-1])
        return Mention(
            noun.word, noun.words, text, status, ignored, tuple(things), thing, world.dialect
        )

    def _phrase(self, noun: NounPhrase) -> Phrase:
        """Return a noun phrase as the desk sees it, with what it shares with its conjuncts."""
        tree, word = self._tree, noun.word
        first = (
            tree.heads[word]
            if tree.relations[word] == "conj" and not tree.dependents(word, "cop")
            else word
        )
        whole = self.phrases.phrase(first, limits.DESCRIPTION_DEPTH)
        own = (each for each in conjuncts_of(whole) if each.word == word)
        phrase = next(own, None) or self.phrases.phrase(word, limits.DESCRIPTION_DEPTH)
        inner = [other for _, other in (*phrase.cases, *phrase.dependents)]
        return phrase.without(*(other for other in inner if other.word in noun.apart))

    def _described(self, phrase: Phrase) -> Description:
        """Describe a phrase. A pro-form stands for the head of the last noun phrase before it."""
        before = [
            thing for thing in self._outer if thing.word < phrase.word and not thing.individuals
        ]
        like = max(before, key=lambda thing: thing.word, default=None)
        return self._describer.noun(phrase, like if phrase.determiner != "none" else None)

    def _settled(self, thing: Description, phrase: Phrase) -> Description:
        """Return a description that several fit, narrowed by the words around it if they can."""
        referents = self._world.matcher.referents
        around = [outer.rerooted(thing.word) for outer in reversed(self._outer)]
        for narrower in (*around, self._in_clause(thing)):
            things = referents(narrower) if narrower else {}
            if narrower and things and things.keys() < referents(thing).keys():
                thing = replace(narrower, notes=thing.notes)
        things = referents(thing)
        latest = next((each for each in reversed(self._mentioned) if each in things), None)
        if (
            len(things) > 1
            and latest
            and not is_blank(latest)
            and phrase.determiner != "indefinite"
        ):
            return thing.narrowed(Among(Description(thing.name, thing.word, individuals=(latest,))))
        return thing

    def _in_clause(self, thing: Description) -> Description | None:
        """Return a shared name's description, with only the things that suit its verb."""
        verb = self._tree.heads[thing.word]
        if verb < 0 or thing.kinds or self._tree.words[verb].upos != "VERB":
            return None
        wordings, role = self._world.wordings, self.phrases.flag(thing.word)
        options = wordings.from_role(self._tree.words[verb].lemma, "v", [role])

        def suits(individual: Term) -> bool:
            relation = wordings.choose(options, replace(thing, individuals=(individual,)))
            return relation is not None and relation.suits

        return replace(thing, individuals=tuple(filter(suits, thing.individuals)))

    def _are_one(self, things: dict[Term, None]) -> bool:
        """Whether some things are one, or all ``owl:sameAs`` one."""
        first = next(iter(things), "")
        aliases = self._world.facts.objects(first, OWL + "sameAs")
        return all(thing == first or thing in aliases for thing in things)

    def _ignored(
        self, thing: Description, noun: NounPhrase, phrase: Phrase | None, count: int
    ) -> tuple[int, ...]:
        """Return the words that a description passes over. A numeral that is borne out is none."""
        tree, ignored = self._tree, set(noun.too_deep)
        for note in thing.notes:
            if not note.terms:
                ignored.update(tree.descendants(note.word) if note.whole else [note.word])
        if phrase and (number := _number(phrase)) is not None and number <= count:
            ignored -= {
                each.word
                for each in phrase.modifiers
                if each.quantity and not each.quantity.ordinal
            }
        return tuple(sorted(at for at in ignored if tree.relations[at] != "punct"))


def _number(phrase: Phrase) -> Decimal | None:
    """Return how many things a phrase says that it names, if it says."""
    quantities = (each.quantity for each in (phrase, *phrase.modifiers) if each.quantity)
    counts = (each.value for each in quantities if not each.ordinal and each.operator == "=")
    return next((count for count in counts if not isinstance(count, str)), None)


def _may_be_many(phrase: Phrase, count: int) -> bool:
    """Whether a phrase speaks of as many things as fit it, and does not pick from among them."""
    if (number := _number(phrase)) is not None:
        return bool(count <= number)
    universal = not word_list("Universals").isdisjoint((*phrase.marks, phrase.lemma))
    return phrase.plural or universal or phrase.negated or phrase.lemma.startswith("every")
