"""Ranking the shipped senses that a word has left, by how it is used in its finished tree.

The order is a log-linear model over WordNet's own evidence: how often a sense was tagged, its
sentence frames, its field, and the words that it has beside it in WordNet's examples. No attachment
depends on it, so it is worked out only when someone asks.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from sed.files import resources
from sed.files.weights import load_weights
from sed.lexicon.vectors import word_vectors
from sed.rdf import shipped
from sed.rdf.terms import SENSE, Term, word_key
from sed.syntax.tree import Tree

_PARTS = {"NOUN": "n", "PROPN": "n", "VERB": "v"}
_BESIDE_THE_POINT = frozenset({"aux", "cc", "conj", "parataxis", "punct"})
_PEOPLE = "field18"  # noun.person, in lexnames(5)
_COMPLEMENTS = ("ccomp", "expl", "iobj", "obj", "xcomp")

Companion = tuple[str, str]  # a role, such as obl:with, and the lemma that has it


class SenseChoice(NamedTuple):
    """A sense that a word could have."""

    sense: Term
    key: str  # the word or set phrase that has the sense
    source: str  # how that was read off the tree


class Use(NamedTuple):
    """What a tree shows of one word."""

    options: list[SenseChoice]
    cues: list[str]
    companions: list[Companion]


class SenseModel(NamedTuple):
    """The model that ranks senses, with the evidence that it takes from WordNet.

    Attributes:
        weights: By feature.
        priors: By a word's key and a sense's local name, as a logarithm, if it was ever tagged.
        traits: By a sense's local name: its field, and then a verb's frames.
        companions: Likewise: the roles and lemmas that it has in the examples, by turns.
    """

    weights: Mapping[str, float]
    priors: Mapping[str, float]
    traits: Mapping[str, str]
    companions: Mapping[str, str]

    def prior(self, option: SenseChoice) -> float:
        """Return a sense's log prior, which is 0 if it was never tagged."""
        return self.priors.get(f"{option.key} {option.sense.removeprefix(SENSE)}", 0.0)

    def features(self, use: Use, option: SenseChoice, known: Sequence[Companion]) -> Iterator[str]:
        """Yield the features of a sense in one use. ``known`` are its companions in examples."""
        yield f"source {option.source}"
        yield f"source {option.source} {self.prior(option) > 0}"
        yield from (f"{trait} {cue}" for trait in self._traits(option.sense) for cue in use.cues)
        if not known:
            return
        for role, lemma in use.companions:
            if others := [other for name, other in known if name == role]:
                relation, colon, _ = role.partition(":")
                nearest = max(_likeness(lemma, other) for other in others)
                yield f"known {relation}{colon}"
                yield f"near {relation}{colon} {round(4 * nearest)}"

    def use(self, tree: Tree, word: int) -> Use:
        """Return what a tree shows of one word."""
        found = [*self._dependents(tree, word)]
        companions = [companion for companion, _ in found]
        cues = [cue for _, cues in found for cue in cues]
        complements = [name for name in _COMPLEMENTS if name in cues]
        if not complements and "obl" in cues:
            complements = ["obl"]
        cues.append(" ".join(["takes", *complements]))
        if tree.words[word].upos != "VERB":
            role, head = f"is_{tree.relations[word]}", tree.heads[word]
            cues += [tree.words[word].xpos, role]
            if head >= 0:
                cues.append(f"{role} {self._field(tree, head)}")
                companions.append((role, _lemma(tree, head)))
        return Use(_options(tree, word), cues, companions)

    def score(self, use: Use, option: SenseChoice) -> float:
        """Return a sense's prior, plus the weights of its features in one use."""
        listed = self.companions.get(option.sense.removeprefix(SENSE), "").split()
        known = [*zip(listed[::2], listed[1::2], strict=True)]
        features = self.features(use, option, known)
        return self.prior(option) + sum(self.weights.get(name, 0.0) for name in features)

    def _dependents(self, tree: Tree, word: int) -> Iterator[tuple[Companion, list[str]]]:
        """Yield each telling dependent of a word as a companion, with the cues that it gives."""
        for other in tree.below[word]:
            relation = tree.relations[other]
            relation = "obj" if relation == "nsubj:pass" else relation.replace(":", "_")
            if relation in _BESIDE_THE_POINT:
                continue
            role, cues = relation, [relation]
            if markers := tree.dependents(other, "case", "mark"):
                role = f"{relation}:{_lemma(tree, markers[0])}"
                cues.append(role)
            if relation in ("xcomp", "ccomp"):
                cues.append(f"{relation} {tree.words[other].xpos}")
            elif relation in ("det", "case"):
                cues.append(f"{relation} {_lemma(tree, other)}")
            elif relation in ("nsubj", "obj", "obl", "nmod"):
                cues.append(f"{relation} {self._field(tree, other)}")
            yield (role, _lemma(tree, other)), cues

    def _field(self, tree: Tree, word: int) -> str:
        """Return the WordNet field of a word's first sense, or else something to stand for it."""
        lexeme, senses = tree.words[word], tree.meanings[word].senses
        if lexeme.upos == "PRON":
            personal = lexeme.spelling in shipped.word_list("PersonPronouns")
            return _PEOPLE if personal else lexeme.spelling
        if not senses or lexeme.upos == "PROPN":
            return lexeme.upos
        return next(iter(self._traits(senses[0])), lexeme.upos)

    def _traits(self, sense: Term) -> list[str]:
        return self.traits.get(sense.removeprefix(SENSE), "").split()


def ranked_senses(tree: Tree, word: int) -> tuple[Term, ...]:
    """Return a word's senses, best first.

    If any is the user's own, they keep the order that the desk left them in.
    """
    standing = tree.polaroids[word].senses
    if tree.words[word].upos not in _PARTS:
        return standing
    if not all(sense.startswith(SENSE) for sense in standing):
        return standing
    model = shipped_model()
    use = model.use(tree, word)
    ranked = sorted(use.options, key=lambda option: -model.score(use, option))
    return tuple(option.sense for option in ranked)


@cache
def shipped_model() -> SenseModel:
    """Return the model that ships, which is loaded once in a process."""
    names, arrays = load_weights(resources.GENERATED / "senses.npz")
    return SenseModel(
        weights=dict(zip(names["weights"], arrays["weights"].tolist(), strict=True)),
        priors=dict(zip(names["priors"], arrays["priors"].tolist(), strict=True)),
        traits=dict(line.split(" ", 1) for line in names["traits"]),
        companions=dict(line.split(" ", 1) for line in names["companions"]),
    )


def _options(tree: Tree, word: int) -> list[SenseChoice]:
    """Return the senses still standing.

    A verb that nothing has narrowed also has those of its set phrases.
    """
    part, standing = _PARTS[tree.words[word].upos], tree.polaroids[word].senses
    whole = part == "v" and standing == tree.meanings[word].senses
    other_names = _set_phrases(tree, word) if part == "v" else _noun_forms(tree, word)
    options: dict[Term, SenseChoice] = {}
    for source, name in (("lemma", _lemma(tree, word)), *other_names):
        for sense in shipped.senses(name, part):
            if whole or sense in standing:
                options.setdefault(
                    sense, SenseChoice(sense, word_key(name, part), f"{part} {source}")
                )
    unlisted = [SenseChoice(sense, "", "") for sense in standing if sense not in options]
    return [*options.values(), *unlisted]


def _set_phrases(tree: Tree, verb: int) -> Iterator[tuple[str, str]]:
    """Yield each possible set phrase, after its source: *look for*, *take place*, *get rid of*."""
    words, lemma = tree.words, _lemma(tree, verb)
    for other in tree.below[verb]:
        if other > verb:
            yield tree.relations[other], f"{lemma} {words[other].spelling}"
            for marker in tree.dependents(other, "case", "mark"):
                # The *to* of an infinitive is not that of *go to*, which is to attend.
                if words[marker].spelling != "to" or tree.first_verb(other).xpos != "VB":
                    yield f"marker {marker == verb + 1}", f"{lemma} {words[marker].spelling}"
    for length in (3, 4):
        following = [word.spelling for word in words[verb + 1 : verb + length]]
        yield "long", " ".join([lemma, *following])


def _noun_forms(tree: Tree, noun: int) -> Iterator[tuple[str, str]]:
    """Yield a noun's other names, each after its source: as written, and with the word before."""
    yield "plural", tree.words[noun].spelling
    for before in tree.words[max(noun - 1, 0) : noun]:
        yield f"after {before.upos}", f"{before.spelling} {_lemma(tree, noun)}"


def _lemma(tree: Tree, word: int) -> str:
    """Return a word's lemma in lower case, with underscores for spaces."""
    return "_".join(tree.words[word].lemma.lower().split())


def _likeness(lemma: str, other: str) -> float:
    """Return the dot product of two words' vectors."""
    rows, vectors = word_vectors()
    return float(vectors[rows.get(lemma, 0)] @ vectors[rows.get(other, 0)])
