"""What a sentence's words stand for that a fact could be about: things, numbers and dates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import dropwhile, pairwise
from typing import NamedTuple, Protocol

from sed.extraction.sorts import PLACE, sort_by_name
from sed.grounding.status import RESOLVED, UNKNOWN
from sed.lexicon.proper_names import named_spans, spelling
from sed.memos import memoised
from sed.mentions.lazy import LazyMentions
from sed.query.descriptions import Description
from sed.rdf import shipped
from sed.rdf.labels import normalised
from sed.rdf.shipped import falls_under, word_list
from sed.rdf.terms import SAID, Term, is_literal, slug
from sed.schema.world import World
from sed.syntax.derivation import Derivation
from sed.syntax.tree import Tree
from sed.syntax.words import Word
from sed.tagging.tagger import TaggedWord
from sed.tagging.unknown_names import is_a_role
from sed.text.quantities import Quantity, find_quantities
from sed.text.units import unit_of

# Both are set by hand.
_ALTERED = 0.95  # how sure it is that a middle name or a second surname changes nothing
_MOST_THINGS = 20  # that a plural is said of one by one


class Parsed(Protocol):
    """What extraction needs of a reading."""

    @property
    def words(self) -> tuple[Word, ...]: ...

    @property
    def derivation(self) -> Derivation: ...

    @property
    def lazy_mentions(self) -> LazyMentions: ...


class Participant(NamedTuple):
    """A thing or a quantity that some words stand for.

    Attributes:
        word: Their head, or -1 for a thing that only an earlier sentence mentions.
        words: The words that name it.
        term: The thing. It is empty for a quantity.
        certainty: How sure it is that the words stand for that.
        label: The name of a thing that the graph lacks.
        described: Whether the words describe the thing, and neither name it nor refer back to it.
        concept: Whether they name it by a common noun, as *jazz* and *poet* may.
        text: The words themselves, if they are only a value that the graph keeps as text.
        nouns: What earlier sentences have called the thing.
    """

    word: int
    words: range
    term: Term = ""
    quantity: Quantity | None = None
    certainty: float = 1.0
    label: str = ""
    described: bool = False
    concept: bool = False
    text: str = ""
    nouns: tuple[str, ...] = ()

    @property
    def description(self) -> Description:
        """The description that picks out its thing."""
        return Description("", self.word, individuals=(self.term,))

    @property
    def is_named(self) -> bool:
        """Whether its words are the name of its thing."""
        return bool(self.term) and self.certainty == 1 and not self.described


def participants_of(
    reading: Parsed, world: World, names: Sequence[range], *, new_things: bool
) -> list[Participant]:
    """Return a sentence's participants, in order.

    They are its names, its numbers and dates, and its other mentions that are resolved.

    Args:
        names: The span of each proper name, whether or not the graph has it.
    """
    finder, found = _Finder(reading, world, names, new_things), []
    for step in (
        finder.known,
        finder.unknown_names,
        finder.quantities,
        finder.mentioned,
        finder.origins,
    ):
        own = [*step()]
        finder.taken.update(at for each in own for at in each.words)
        found += own
    nouns = {
        thing: tuple(sorted(each.nouns))
        for each in reading.lazy_mentions.entities
        for thing in each.things[:1] or [SAID + slug(each.name or "-")]
    }
    found = [
        each._replace(nouns=nouns.get(each.term, ())) if each.certainty < 1 else each
        for each in found
    ]
    return sorted(found, key=lambda each: each.word)


def earlier_things(reading: Parsed, present: Sequence[Participant]) -> list[Participant]:
    """Return the things that only earlier sentences mention, the topic first."""
    entities = reading.lazy_mentions.entities
    terms = {each.term for each in present}
    return [
        Participant(-1, range(0), each.things[0], nouns=tuple(sorted(each.nouns)))
        for each in sorted(entities, key=lambda each: (not each.topic, -each.salience))
        if len(each.things) == 1 and each.things[0] not in terms
    ]


class _Finder:
    """Finds each kind of participant, among the words that no earlier kind has ``taken``."""

    def __init__(
        self, reading: Parsed, world: World, names: Sequence[range], new_things: bool
    ) -> None:
        self._tree, self._world, self._new_things = reading.derivation.tree, world, new_things
        self._words, self._names = self._tree.words, names
        self._name_at = {at: span for span in names for at in span}
        self._mentions = {each.word: each for each in reading.lazy_mentions.settle()}
        self.taken: set[int] = set()

    def known(self) -> Iterator[Participant]:
        """Yield each name of one thing, wherever it stands. Its mention settles a shared one."""
        tree, tokens = self._tree, [word.token for word in self._words]
        spans = [*named_spans(tokens, self._world, concepts=True)]
        known = {at for span, _ in spans for at in span}
        for span, things in spans:
            head = _head_of(tree, span)
            word, mention = self._words[head], self._mentions.get(head)
            if _is_cut_short(tree, span) or self._is_only_part(span, known):
                continue
            if len(span) == 1 and word.upos not in ("NOUN", "PROPN", "ADJ", "X"):
                continue
            if len(span) == 1 and tree.relations[head] == "amod" and self._origin(word):
                continue  # a Danish dish is of Denmark, and not of its language
            if mention and mention.status == RESOLVED and len(things) > 1:
                things = [thing for thing in things if thing in mention._things]
            if len(things) == 1:
                common = self._words[span[-1]].token.cased.islower() and word.upos != "PROPN"
                concept = common and self._is_concept(things[0])
                yield Participant(head, span, things[0], concept=concept)
        yield from self._in_compounds({things[0] for _, things in spans})

    def _is_concept(self, thing: Term) -> bool:
        """Whether a thing has no class, or its name is a common noun."""
        names = self._world.names.written(thing)[:1]
        common = any(shipped.is_word(normalised(each).rpartition(" ")[2], "n") for each in names)
        return common or not self._world.taxonomy.own_types(thing)

    def _in_compounds(self, found: set[Term]) -> Iterator[Participant]:
        """Yield the other concepts in a compound: *a comedy horror film* is a comedy film too."""
        words, find = self._words, self._world.names.things_or_concepts
        for head, noun in enumerate(words):
            at = head - 1
            while (
                noun.upos == "NOUN" and at >= 0 and self._tree.relations[at] in ("compound", "amod")
            ):
                word = words[at]
                names = (
                    (f"{word.spelling} {noun.lemma}", word.spelling)
                    if word.token.form.islower()
                    else ()
                )
                for things in map(find, names):
                    if len(things) == 1 and things[0] not in found and self._is_concept(things[0]):
                        found.add(things[0])
                        yield Participant(at, range(at, at + 1), things[0], concept=True)
                at -= 1

    def _is_only_part(self, span: range, known: set[int]) -> bool:
        """Whether a known name is within a longer one: *Ekdal* in *Maria Ekdal*.

        It is not if the rest only says what it is, or is known too.
        """
        for whole in filter(None, map(self._name_at.get, {span[0], span[-1]})):
            rest = [at for at in whole if at not in known and spelling(self._words[at].token.form)]
            before = [self._words[at] for at in rest if at < span.start]
            after = [self._words[at] for at in rest if at >= span.stop]
            qualified = any(each.spelling in word_list("NameLinks") for each in after[:1])
            if not all(map(_may_precede, before)) or not (
                qualified or all(map(_may_follow, after))
            ):
                return True
        return False

    def unknown_names(self) -> Iterator[Participant]:
        """Yield what each name stands for that the graph has not got just so."""
        for span in filter(self.taken.isdisjoint, self._names):
            head = _head_of(self._tree, span)
            mention, first = self._mentions.get(head), self._words[span[0]].spelling
            if thing := self._by_shorter_name(span):
                yield Participant(head, span, thing, certainty=_ALTERED)
                continue
            common = not span[1:] and (falls_under(first, "Calendar") or _place_of(first))
            known = mention and mention._things and self._is_whole(head)
            if self._new_things and not (common or known):
                own = self._tree.text(span[0], span[-1])
                name = max(own, mention._name if mention else "", key=len)
                yield Participant(head, span, SAID + slug(name), label=name)

    def _by_shorter_name(self, span: range) -> Term | None:
        """Return the one thing that a personal name names without its middle names."""
        words = [self._words[at] for at in span]
        if len(words) not in (3, 4) or not all(each.token.cased.istitle() for each in words):
            return None
        if falls_under(words[-1].spelling, "Establishments", 2):
            return None
        things = self._world.names.individuals(
            spelling(f"{words[0].spelling} {words[-1].spelling}")
        )
        return things[0] if len(things) == 1 else None

    def quantities(self) -> Iterator[Participant]:
        """Yield each exact number or date that is no part of a name, and numbers no thing."""
        tree, words = self._tree, [word.spelling for word in self._words]
        found = find_quantities(words)
        bounds = {each for pair in pairwise(found) if _is_a_range(words, *pair) for each in pair}
        resolved = {at for at, each in self._mentions.items() if each.status == RESOLVED}
        for quantity in found:
            span = quantity.span
            numbers = any(tree.heads[at] == at - 1 and at - 1 in resolved for at in span)
            free = self.taken.isdisjoint(span) and self._name_at.keys().isdisjoint(span)
            exact = quantity.operator == "=" and not quantity.ordinal and quantity not in bounds
            partitive = words[span.start : span.stop + 1] == ["one", "of"]
            if free and exact and not (numbers or partitive or _is_in_a_code(tree, span)):
                yield Participant(_head_of(tree, span), span, quantity=quantity)

    def mentioned(self) -> Iterator[Participant]:
        """Yield what each definite mention stands for, and each that refers back to a new name."""
        tree = self._tree
        for word, mention in self._mentions.items():
            span, certainty = range(word, word + 1), mention._certainty
            if word in self.taken or _is_cut_short(tree, span) or not self._is_whole(word):
                continue
            if tree.relations[word] == "compound" and self._words[word].upos == "NOUN":
                continue
            span = self._name_at.get(word, span)
            if mention.status == UNKNOWN:
                back = self._words[word].upos == "PRON" or certainty < 1
                if self._new_things and back and (name := mention._name):
                    yield Participant(word, span, SAID + slug(name), None, certainty, name)
                continue
            described = not mention._description.individuals
            few = mention.status == RESOLVED and len(mention._things) <= _MOST_THINGS
            if few and (not described or _is_definite(tree, word)):
                for thing in mention._things:
                    if not is_literal(thing):
                        yield Participant(word, span, thing, None, certainty, described=described)

    def _is_whole(self, head: int) -> bool:
        """Whether a mention that is in a name accounts for all of it."""
        mention, words = self._mentions[head], self._name_at.get(head, ())
        own = [self._words[at] for at in words if spelling(self._words[at].token.form)]
        if len(own) < 2 or not mention._description.individuals:
            return (
                len(own) < 2
                or mention.status != RESOLVED
                or {*words} <= {*mention.words} - {*mention.ignored}
            )
        names = (name for each in mention._things for name in self._world.names.written(each))
        held = {word for name in names for word in normalised(name).split()}
        return all(spelling(each.token.form) in held for each in dropwhile(_is_a_title, own))

    def origins(self) -> Iterator[Participant]:
        """Yield the thing that each proper adjective pertains to: *Danish*."""
        for at, word in enumerate(self._words):
            proper = word.token.cased[0].isupper() and word.upos in ("ADJ", "PROPN", "NOUN")
            alone = at not in self.taken and len(self._name_at.get(at, ())) < 2
            if not (proper and alone):
                continue
            if thing := self._origin(word):
                yield Participant(at, range(at, at + 1), thing)
            elif self._new_things and (place := _place_of(word.spelling)):
                yield Participant(at, range(at, at + 1), SAID + slug(place), label=place)

    def _origin(self, adjective: TaggedWord) -> Term | None:
        names = shipped.related("pertainym", adjective.spelling, "a")
        things = {thing for name in names for thing in self._world.names.synonymous(name)}
        return things.pop() if len(things) == 1 else None


@memoised(5_000)
def _place_of(adjective: str) -> str:
    """Return the name of the one place that an adjective pertains to, or nothing."""
    names = shipped.related("pertainym", adjective, "a")
    places = [name for name in names if sort_by_name(name.title()).broad == PLACE]
    return places[0].title() if places else ""


def _may_precede(word: TaggedWord) -> bool:
    """Whether a word before a name leaves it the same thing's: a title, an origin or a year."""
    own = word.spelling
    year = own.isdigit() and len(own) == 4
    described = falls_under(own, "PersonNouns") or bool(shipped.related("pertainym", own, "a"))
    return _is_a_title(word) or year or described


def _is_a_title(word: TaggedWord) -> bool:
    own = word.spelling.rstrip(".")
    return (
        word.upos == "DET"
        or own in word_list("Titles")
        or own in word_list("Honorifics")
        or is_a_role(own)
    )


def _may_follow(word: TaggedWord) -> bool:
    """Whether one after it does: *Ltd*, *OBE*."""
    return word.spelling.replace(".", "") in word_list("NameSuffixes")


def _is_a_range(words: list[str], first: Quantity, second: Quantity) -> bool:
    """Whether two numbers only bound a value: *5 to 6 million*. Years may be its start and end."""
    return words[first.span.stop : second.span.start] == ["to"] and not first.may_be_year


def _is_in_a_code(tree: Tree, span: range) -> bool:
    """Whether a number runs on into capitals that are no unit, or follows them: *14L/32R*."""
    tokens = [word.token for word in tree.words[max(span.start - 1, 0) : span.stop + 1]]
    touching = (pair for pair in pairwise(tokens) if pair[0].end == pair[1].start)
    letters = (
        other for pair in touching for one, other in (pair, pair[::-1]) if one.form.isdigit()
    )
    capitals = (
        each.form.lower() for each in letters if each.form.isalpha() and each.form.isupper()
    )
    return any(not (unit_of(each) or each in word_list("Temperatures")) for each in capitals)


def _is_cut_short(tree: Tree, span: range) -> bool:
    """Whether a name runs on in symbols, and so is another: *C++* is not C."""
    tokens = [word.token for word in tree.words[span.stop - 1 : span.stop + 1]]
    return len(tokens) > 1 and tokens[0].end == tokens[1].start and tokens[1].form[0] in "+#"


def _is_definite(tree: Tree, word: int) -> bool:
    determiners = (
        tree.words[at].lemma.lower() for at in tree.dependents(word, "det", "det:predet")
    )
    return (
        not (word_list("DefiniteDeterminers") | word_list("Universals")).isdisjoint(determiners)
        or bool(tree.dependents(word, "nmod:poss", "flat"))
        or any(at > word for at in tree.dependents(word, "nummod"))
        or tree.words[word].upos == "PROPN"
    )


def _head_of(tree: Tree, span: range) -> int:
    """Return the word of a span that is nearest the root."""
    functional = ("punct", "det", "case")
    return min(span, key=lambda word: (tree.relations[word] in functional, _depth(tree, word)))


def _depth(tree: Tree, word: int) -> int:
    return 0 if word < 0 else 1 + _depth(tree, tree.heads[word])
