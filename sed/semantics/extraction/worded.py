"""The facts that a graph's wording finds: stated, learned, named or implied."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from sed.desk.describing.clauses import roles_of
from sed.knowledge.descriptions import Description
from sed.knowledge.names import normalised
from sed.knowledge.paths import Path
from sed.knowledge.shipped import falls_under, word_list
from sed.knowledge.terms import TYPE, Triple, is_blank, literal, written
from sed.knowledge.values import Scale
from sed.knowledge.wording.phrases import is_preposition, singular
from sed.knowledge.wording.phrasings import (
    LESS,
    MORE,
    NOUN,
    OBJ,
    OF,
    PREPOSITION,
    SELF,
    SUBJ,
    VERB,
    Basis,
)
from sed.knowledge.wording.wordings import Option
from sed.knowledge.world import World
from sed.semantics.extraction.claims import Claim, Scene
from sed.semantics.extraction.kinds import kinds_of
from sed.semantics.extraction.literals import literal_for, unit_of, unit_of_property
from sed.semantics.extraction.novelty import breaks_range
from sed.semantics.extraction.participants import Participant
from sed.semantics.extraction.predications import Predication
from sed.semantics.words import Word

# How often a fact is right, by the basis of its wording, where the graph knows the kinds of both
# things and where it does not. The second column is rounded from WebNLG's development set, with
# names alone. The first is set by hand.
_CONFIDENCE = {
    Basis.STATED: (0.95, 0.9),
    Basis.NAMED: (0.9, 0.8),
    Basis.WIDENED: (0.85, 0.65),
    Basis.IMPLIED: (0.75, 0.4),
}

_FAR_MORE = 4  # times as many subjects; set by hand


def worded_claims(scene: Scene) -> Iterator[Claim]:
    """Yield the claims that a sentence's predications make, by the wording of its world."""
    done = set()  # a noun's longest name speaks for it, and a verb before its bare preposition
    for said in scene.predications:
        key = said.x.index, said.y.index, said.cue.index
        if key not in done and (options := _options(scene.world, said)):
            claims = [
                claim
                for x, y in pairs_of(scene, said)
                if (claim := _claim(scene.world, said, options, x, y))
            ]
            claims += _texts(scene, said, options)
            done.update([key] * bool(claims))
            yield from claims
    yield from _classes_and_qualities(scene)


def pairs_of(scene: Scene, said: Predication) -> list[tuple[Participant, Participant]]:
    """Return the pairs of participants that a predication is about."""
    if (
        scene.at(said.cue.index)
        and said.cue not in (said.x, said.y)
        and not scene.at(said.cue.index)[0].described
    ):
        return []  # its word is only part of a name
    xs = scene.standing_for(said.x)
    ys = scene.at(said.y.index) if said.phrasing.y == SELF else scene.standing_for(said.y)
    return [(x, y) for x, y in product(xs, ys) if x.term and x.term != y.term]


def _options(world: World, said: Predication) -> list[Option]:
    """Return the properties that a predication could say, each from its X to its Y."""
    word, part, x, y = said.phrasing
    own, other = [x], [y]
    if part == VERB:
        own, other = (roles_of(role, None, (), not said.intransitive) for role in (x, y))
    elif y == MORE:
        other = [MORE, LESS]
    options = world.wordings.options(word, part, own, other)
    if part == VERB and word in word_list("LocatingVerbs") and not y.isupper():
        options += world.wordings.options(y, PREPOSITION, [SUBJ], [OBJ])
    return [
        each
        for each in options
        if each.wording.basis <= Basis.IMPLIED and len(each.path.properties) == 1
    ]


def _claim(
    world: World, said: Predication, options: Sequence[Option], x: Participant, y: Participant
) -> Claim | None:
    """Return the claim of the one option that suits two participants best, if one does."""
    triples = {each: triple for each in options if (triple := _triple(world, each.path, x, y))}
    if y.quantity and (unit := unit_of(y.quantity.unit)):
        in_unit = {
            each: triples[each]
            for each in triples
            if unit_of_property(world, triples[each][1]) == unit
        }
        triples = in_unit or triples
    thing = Description("", x.word, individuals=(x.term,))
    other = Description("", y.word, individuals=(y.term,)) if y.term else None
    named_for_kind = _named_for_kind(world, list(triples), y)
    relation = world.wordings.choose(named_for_kind or triples, thing, other)
    option = relation and _foremost(world, relation.options, inverse=y.word < x.word)
    if not relation or not option:
        return None
    triple = triples[option]
    basis = option.wording.basis
    if not relation.suits:  # it is a fact only if it names its property, and it is then a conflict
        outright = basis <= Basis.WIDENED and said.phrasing.part != PREPOSITION
        start = relation.other_fit if option.path.inverse else relation.fit
        if not (outright and start and breaks_range(world, *triple[1:])):
            return None
    typed = all(world.taxonomy.types(each.term) for each in (x, y) if each.term)
    if named_for_kind:
        confidence = _CONFIDENCE[Basis.WIDENED][1]
    elif basis is Basis.LEARNED:
        confidence = world.wordings.learned.reliability(option.wording)
    else:
        # With no types to go by, a mere "in" says little if other properties could be meant.
        vague = said.phrasing.part == PREPOSITION and not typed and basis is not Basis.STATED
        rivalled = len({each.path for each in triples}) > 1
        confidence = _CONFIDENCE[
            (Basis.IMPLIED if rivalled else Basis.WIDENED) if vague else basis
        ][not typed]
    reason = f"{written(triple[1], world.dialect.prefixes)} is said as {option.wording}."
    subject, value = (y, x) if option.path.inverse else (x, y)
    return Claim(
        triple,
        subject,
        value,
        (said.cue.index,),
        confidence * x.certainty * y.certainty,
        reason,
        basis,
    )


def _named_for_kind(world: World, options: Sequence[Option], y: Participant) -> list[Option]:
    """Return the options that are named for what an untyped thing is: Peru is a ``:country``."""
    if not y.term or world.taxonomy.types(y.term):
        return []
    best = min((each.wording.basis for each in options), default=None)
    if best is not Basis.IMPLIED:  # a property that the words name outranks them all
        return []
    names = {each: world.wordings.name(each.path) for each in options if not each.path.inverse}
    kind = next((kind for kind in kinds_of(world, y.term)[:2] if kind in names.values()), None)
    return [each for each in names if names[each] == kind]


def _foremost(world: World, options: Sequence[Option], *, inverse: bool = False) -> Option | None:
    """Return the one of some equally good options that a graph would use, if that can be told.

    It is the one that runs as the sentence does, or else one that the graph uses far more. Of two
    that mean the same, as ``birthPlace`` and ``placeOfBirth`` do, it has the shorter name.
    """
    forward = [each for each in options if each.path.inverse == inverse] or options
    by_path = {each.path: each for each in forward}
    uses = {path: len(world.facts.pairs(path.properties[0])) for path in by_path}
    first, *rest = sorted(by_path, key=lambda path: (-uses[path], len(world.wordings.name(path))))

    def words(path: Path) -> set[str]:
        return {
            singular([word])
            for word in world.wordings.name(path).split()
            if not is_preposition(word)
        }

    beaten = all(
        uses[first] > _FAR_MORE * uses[path] or words(path) == words(first) for path in rest
    )
    return by_path[first] if beaten else None


def _triple(world: World, path: Path, x: Participant, y: Participant) -> Triple | None:
    """Return the triple of a path between two participants, if it can hold the second."""
    (name,) = path.properties
    if y.quantity:
        value = None if path.inverse else literal_for(world, name, y.quantity)
        return (x.term, name, value) if value else None
    if world.signatures.scale(Path((name,))) is not Scale.THING:
        return None
    return (y.term, name, x.term) if path.inverse else (x.term, name, y.term)


def _texts(scene: Scene, said: Predication, options: Sequence[Option]) -> Iterator[Claim]:
    """Yield the claim that a property whose values are text has a word or a name as its value."""
    world, word = scene.world, said.y
    textual = [each for each in options if world.signatures.scale(each.path) is Scale.TEXT]
    parts = sorted(
        [word, *scene.outline.below(word, "flat", "compound")], key=lambda each: each.index
    )
    text = " ".join(each.form for each in parts)
    known = world.names.values(normalised(text))
    if not textual or not (
        known
        or word.upos == "PROPN"
        or (
            said.phrasing.part == NOUN
            and not scene.outline.below(word, "det", "nmod")
            and word.upos in ("ADJ", "NOUN")
        )
    ):
        return
    for x in scene.standing_for(said.x):
        relation = (
            world.wordings.choose(textual, Description("", x.word, individuals=(x.term,)))
            if x.term
            else None
        )
        if relation and relation.suits and len(relation.paths) == 1:
            (name,), wording = relation.paths[0].properties, relation.options[0].wording
            used = [value for value in known if world.facts.subjects(name, value)]
            if used or wording.basis <= Basis.WIDENED:
                reason = f"{written(name, world.dialect.prefixes)} is said as {wording}."
                cues = said.cue.index, *(each.index for each in parts)
                confidence = _CONFIDENCE[max(wording.basis, Basis.NAMED)][not used]
                yield Claim(
                    (x.term, name, (used or [literal(text)])[0]),
                    x,
                    None,
                    cues,
                    confidence * x.certainty,
                    reason,
                    wording.basis,
                )


def _classes_and_qualities(scene: Scene) -> Iterator[Claim]:
    """Yield what a copula or an apposition says that a thing is: *an engineer*, *red*."""
    for x in scene.participants:
        if not x.term:
            continue
        for word in scene.predications.same_as(scene.outline.words[x.word]):
            own = scene.at(word.index)
            predicated = word.index > x.word and word.index in scene.predications.asserted
            if predicated and not _is_hedged(scene, word):
                named = own and not own[0].described
                found = (
                    _classifying(scene, x, word, own[0]) if named else _predicated(scene, x, word)
                )
                for name, value, why in found:
                    confidence = _CONFIDENCE[Basis.NAMED][0] * x.certainty
                    yield Claim(
                        (x.term, name, value), x, None, (word.index,), confidence, why, Basis.NAMED
                    )


def _predicated(scene: Scene, x: Participant, word: Word) -> Iterator[tuple[str, str, str]]:
    """Yield the property and the value that a predicate gives a thing, with the reason."""
    world, tree = scene.world, scene.reading.derivation.tree
    if word.upos == "NOUN":
        kinds = [
            each
            for each in tree.meanings[word.index].senses
            if each in world.taxonomy.classes and each in world.names
        ]
        if len(kinds) == 1 and not is_blank(kinds[0]):
            yield (
                TYPE,
                kinds[0],
                f'"{word.form}" is predicated, and names the class {written(kinds[0], world.dialect.prefixes)}.',
            )
            return
    thing, values = (
        Description("", x.word, individuals=(x.term,)),
        world.names.values(normalised(word.lemma)),
    )
    paths = [
        path
        for path in world.wordings.paths_to(values)
        if len(path.properties) == 1 and world.signatures.fit(thing, path)
    ]
    if len(paths) == 1:
        (name,) = paths[0].properties
        value = next(value for value in values if world.facts.subjects(name, value))
        yield (
            name,
            value,
            f'"{word.form}" is predicated, and is a value of {written(name, world.dialect.prefixes)} alone.',
        )


def _classifying(
    scene: Scene, x: Participant, word: Word, kind: Participant
) -> Iterator[tuple[str, str, str]]:
    """Yield the property by which a thing is of a kind that the graph has as a thing: *a pilot*."""
    world, wordings = scene.world, scene.world.wordings
    if not kind.term or not any(each.lemma == "a" for each in scene.outline.below(word, "det")):
        return
    personal = falls_under(word.lemma.lower(), "PersonNouns") and word.upos == "NOUN"
    names = sorted(
        word_list("Occupations")
        if personal
        else word_list("Classifiers") - word_list("Occupations")
    )
    options = [
        each
        for name in names
        for each in wordings.exactly(name, NOUN, OF, SELF)
        if each.wording.basis <= Basis.NAMED
    ]
    used = [each for each in options if each.path.reversed.ends(world.facts, kind.term)]
    relation = wordings.choose(used or options, Description("", x.word, individuals=(x.term,)))
    if relation and relation.suits and (option := _foremost(world, relation.options)):
        name = option.path.properties[0]
        yield (
            name,
            kind.term,
            f'"{word.form}" is predicated, and {written(name, world.dialect.prefixes)} says what a thing is.',
        )


def _is_hedged(scene: Scene, word: Word) -> bool:
    """Whether a modifier takes back what a noun says: a *former* engineer is none."""
    return any(
        each.lemma.lower() in word_list("Privatives")
        for each in scene.outline.below(word, "amod", "compound")
    )
