"""Putting the shipped senses that a word has left in order, by how it is used in its finished tree.

The order is a log-linear model over WordNet's own evidence: how often a sense was tagged, its sentence frames, its
field, and the words that it has beside it in WordNet's examples. No attachment depends on it, so it is worked out
only when someone asks.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from sed.files import resources
from sed.files.weights import load_weights
from sed.knowledge import shipped
from sed.knowledge.terms import SENSE, Term, word_key
from sed.lexicon.vectors import word_vectors
from sed.syntax.tree import Tree

_PARTS = {"NOUN": "n", "PROPN": "n", "VERB": "v"}
_BESIDE_THE_POINT = frozenset({"aux", "cc", "conj", "parataxis", "punct"})
_PEOPLE = "field18"  # noun.person, in lexnames(5)
_COMPLEMENTS = ("ccomp", "expl", "iobj", "obj", "xcomp")

Companion = tuple[str, str]  # a role, such as obl:with, and the lemma that has it


class Option(NamedTuple):
    sense: Term
    key: str  # the word or set phrase that has the sense
    source: str  # how that was read off the tree


class Use(NamedTuple):
    """What a tree shows of one word."""

    options: list[Option]
    cues: list[str]
    companions: list[Companion]


class SenseModel(NamedTuple):
    weights: Mapping[str, float]
    priors: Mapping[
        str, float
    ]  # by a word's key and a sense's local name, as a logarithm, if it was ever tagged
    traits: Mapping[str, str]  # by local name: the field, and then a verb's frames
    companions: Mapping[str, str]  # likewise: roles and lemmas by turns

    def prior(self, option: Option) -> float:
        return self.priors.get(f"{option.key} {option.sense.removeprefix(SENSE)}", 0.0)

    def features(self, use: Use, option: Option, known: Sequence[Companion]) -> Iterator[str]:
        """``known`` are the sense's companions in the examples."""
        yield from (f"source {option.source}", f"source {option.source} {self.prior(option) > 0}")
        yield from (f"{trait} {cue}" for trait in self._traits(option.sense) for cue in use.cues)
        for role, lemma in use.companions if known else ():
            if others := [other for name, other in known if name == role]:
                kind = role.partition(":")[0] + ":" * (":" in role)
                yield f"known {kind}"
                yield f"near {kind} {round(4 * max(_likeness(lemma, other) for other in others))}"

    def use(self, tree: Tree, word: int) -> Use:
        found = [*self._dependents(tree, word)]
        cues = [cue for _, cues in found for cue in cues]
        cues.append(
            " ".join(
                [
                    "takes",
                    *([name for name in _COMPLEMENTS if name in cues] or ["obl"] * ("obl" in cues)),
                ]
            )
        )
        companions = [companion for companion, _ in found]
        if tree.words[word].upos != "VERB":
            role, head = f"is_{tree.relations[word]}", tree.heads[word]
            cues += [
                tree.words[word].xpos,
                role,
                *[f"{role} {self._field(tree, head)}"] * (head >= 0),
            ]
            companions += [(role, _lemma(tree, head))] * (head >= 0)
        return Use(_options(tree, word), cues, companions)

    def score(self, use: Use, option: Option) -> float:
        listed = self.companions.get(option.sense.removeprefix(SENSE), "").split()
        known = [*zip(listed[::2], listed[1::2], strict=True)]
        return self.prior(option) + sum(
            self.weights.get(name, 0.0) for name in self.features(use, option, known)
        )

    def _dependents(self, tree: Tree, word: int) -> Iterator[tuple[Companion, list[str]]]:
        for other in tree.below[word]:
            relation = (
                "obj"
                if tree.relations[other] == "nsubj:pass"
                else tree.relations[other].replace(":", "_")
            )
            if relation in _BESIDE_THE_POINT:
                continue
            role = ":".join(
                [relation, *(_lemma(tree, at) for at in tree.dependents(other, "case", "mark")[:1])]
            )
            cues = [relation, *[role] * (role != relation)]
            if relation in ("xcomp", "ccomp"):
                cues.append(f"{relation} {tree.words[other].xpos}")
            elif relation in ("det", "case"):
                cues.append(f"{relation} {_lemma(tree, other)}")
            elif relation in ("nsubj", "obj", "obl", "nmod"):
                cues.append(f"{relation} {self._field(tree, other)}")
            yield (role, _lemma(tree, other)), cues

    def _field(self, tree: Tree, word: int) -> str:
        lexeme, senses = tree.words[word], tree.meanings[word].senses
        if lexeme.upos == "PRON":
            personal = lexeme.spelling in shipped.word_list("PersonPronouns")
            return _PEOPLE if personal else lexeme.spelling
        return (
            next(iter(self._traits(senses[0])), lexeme.upos)
            if senses and lexeme.upos != "PROPN"
            else lexeme.upos
        )

    def _traits(self, sense: Term) -> list[str]:
        return self.traits.get(sense.removeprefix(SENSE), "").split()


def ranked_senses(tree: Tree, word: int) -> tuple[Term, ...]:
    """The user's own senses keep the order that the desk left them in."""
    standing = tree.polaroids[word].senses
    if tree.words[word].upos not in _PARTS or not all(
        sense.startswith(SENSE) for sense in standing
    ):
        return standing
    model = shipped_model()
    use = model.use(tree, word)
    return tuple(
        option.sense for option in sorted(use.options, key=lambda option: -model.score(use, option))
    )


@cache
def shipped_model() -> SenseModel:
    names, arrays = load_weights(resources.GENERATED / "senses.npz")
    numbers = (
        dict(zip(names[key], arrays[key].tolist(), strict=True)) for key in ("weights", "priors")
    )
    tables = (dict(line.split(" ", 1) for line in names[key]) for key in ("traits", "companions"))
    return SenseModel(*numbers, *tables)


def _options(tree: Tree, word: int) -> list[Option]:
    """The senses still standing. A verb that nothing has narrowed also has those of its set phrases."""
    part, standing = _PARTS[tree.words[word].upos], tree.polaroids[word].senses
    whole = part == "v" and standing == tree.meanings[word].senses
    options: dict[Term, Option] = {}
    for source, name in (
        ("lemma", _lemma(tree, word)),
        *(_set_phrases if part == "v" else _noun_forms)(tree, word),
    ):
        for sense in shipped.senses(name, part):
            if whole or sense in standing:
                options.setdefault(sense, Option(sense, word_key(name, part), f"{part} {source}"))
    return [
        *options.values(),
        *(Option(sense, "", "") for sense in standing if sense not in options),
    ]


def _set_phrases(tree: Tree, verb: int) -> Iterator[tuple[str, str]]:
    """*Look for*, *take place*, *get rid of*."""
    words, lemma = tree.words, _lemma(tree, verb)
    for other in tree.below[verb]:
        if other > verb:
            yield tree.relations[other], f"{lemma} {words[other].spelling}"
            for marker in tree.dependents(other, "case", "mark"):
                yield f"marker {marker == verb + 1}", f"{lemma} {words[marker].spelling}"
    for length in (3, 4):
        yield (
            "long",
            " ".join([lemma, *(word.spelling for word in words[verb + 1 : verb + length])]),
        )


def _noun_forms(tree: Tree, noun: int) -> Iterator[tuple[str, str]]:
    yield "plural", tree.words[noun].spelling
    for before in tree.words[max(noun - 1, 0) : noun]:
        yield f"after {before.upos}", f"{before.spelling} {_lemma(tree, noun)}"


def _lemma(tree: Tree, word: int) -> str:
    return "_".join(tree.words[word].lemma.lower().split())


def _likeness(lemma: str, other: str) -> float:
    rows, vectors = word_vectors()
    return float(vectors[rows.get(lemma, 0)] @ vectors[rows.get(other, 0)])
