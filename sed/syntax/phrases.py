"""Describing parts of the tree to the desk, as plain data."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from sed.desk.enquiry import Phrase
from sed.desk.restrictions import Restrictions
from sed.knowledge import shipped
from sed.knowledge.frames import Frames
from sed.knowledge.terms import SENSE, Term, word_key
from sed.knowledge.world import World
from sed.memos import memoised
from sed.model.labels import PP_RELATIONS
from sed.syntax.cells import determination
from sed.syntax.tree import PartialTree
from sed.tagging.tagger import TaggedWord

_KINDS = {
    "NOUN": "noun",
    "PROPN": "name",
    "PRON": "pronoun",
    "DET": "pronoun",
    "NUM": "number",
    "SYM": "number",
    "VERB": "verb",
    "AUX": "verb",
    "ADJ": "adjective",
    "ADV": "adverb",
}
_PARTS = {"noun": "n", "name": "n", "verb": "v", "adjective": "a", "adverb": "r", "pronoun": "p"}
PSEUDO_FLAGS = {
    "nsubj": "SUBJ",
    "nsubj:pass": "OBJ",
    "obj": "OBJ",
    "iobj": "INDOBJ",
    "obl:agent": "SUBJ",
}
_NOTED = frozenset(
    {"cop", "ccomp", "xcomp", "compound:prt", "conj", "acl:relcl", "aux:pass", "advcl", "expl"}
)
_PERSON = (SENSE + "person.n.01",)


class Phrases:
    """Reads phrases off a tree. A flag of several words that spans two groups is read as one preposition.

    Universal Dependencies makes *top* the head of *on top of the box*. To the desk, its object is the box.
    """

    def __init__(self, tree: PartialTree, world: World) -> None:
        self.tree = tree
        self.world = world
        self.long_flags = dict(_long_flags(tree.words, world.frames))

    def long_flag(self, word: int) -> tuple[str, int] | None:
        """For *top* in *on top of the box*: that flag, and the box."""
        found = self.long_flags.get(word)
        return found if found and self.tree.relations[word] not in ("case", "fixed") else None

    def flag(self, word: int) -> str:
        """The preposition or pseudo-preposition that marks a word, or nothing."""
        if long := self.long_flag(word):
            return long[0]
        return PSEUDO_FLAGS.get(self.tree.relations[word]) or self.preposition(word)

    def preposition(self, word: int) -> str:
        tree = self.tree
        cases = tree.dependents(word, "case")
        if not cases or (len(cases) == 1 and not tree.below[cases[0]]):
            return tree.words[cases[0]].spelling if cases and cases[0] < word else ""
        cases = [case for case in cases if case < word]
        parts = [part for case in cases for part in (case, *tree.dependents(case, "fixed"))]
        flag = " ".join(tree.words[part].spelling for part in parts)
        return flag if len(cases) < 2 or flag in self.world.frames.flags else flag.partition(" ")[0]

    def filler(self, word: int) -> int:
        return long[1] if (long := self.long_flag(word)) else word

    def filled(self, head: int) -> tuple[str, ...]:
        """The flags that a head already has, and such of its relations as bear on what more it takes."""
        relations = self.tree.relations
        held = [
            relations[word] if relations[word] in _NOTED else self._case(word)
            for word in self.tree.below[head]
        ]
        return tuple(filter(None, held))

    def phrase(self, word: int, depth: int) -> Phrase:
        """The phrase that a word heads, with its cases to some depth."""
        tree = self.tree
        determiner = determination(tree.words, tree.dependents(word, "det", "nmod:poss"))
        phrase = bare_phrase(word, tree.words[word], tree.polaroids[word].senses, determiner)
        if not depth:
            return phrase
        cases = [
            (flag, self.filler(other)) for other in tree.below[word] if (flag := self._case(other))
        ]
        name = tree.meanings[word].span
        return phrase._replace(
            text=tree.text(name[0], name[-1]) if name else phrase.text,
            modifiers=tuple(
                tree.words[other].spelling for other in self._modifiers(word) if other not in name
            ),
            negated=any(
                tree.words[other].lemma in shipped.word_list("Negators")
                for other in tree.dependents(word, "det", "advmod")
            ),
            cases=tuple((flag, self.phrase(other, depth - 1)) for flag, other in cases),
        )

    def develop(self, head: int, flag: str, filler: int) -> tuple[Term, ...]:
        """Narrow a head and its filler by the slot restrictions, and return the slots left to the flag."""
        restrictions = Restrictions(self.world, closed=False)
        developed = restrictions.develop(self.phrase(head, 0), flag, self.phrase(filler, 0))
        self.tree.narrow(head, developed.head, "They have no case that the argument can fill.")
        self.tree.narrow(filler, developed.filler, "They break a slot restriction.")
        return developed.slots

    def _case(self, word: int) -> str:
        """The flag by which a word fills a slot of its head. *The cup that is on it* is the cup on it."""
        relation = self.tree.relations[word]
        flagged = (
            relation in PSEUDO_FLAGS
            or relation in PP_RELATIONS
            or (word in self.long_flags and self.long_flag(word))
        )
        return (
            self.flag(word)
            if flagged or (relation == "acl:relcl" and self.tree.dependents(word, "cop"))
            else ""
        )

    def _modifiers(self, word: int) -> list[int]:
        tree = self.tree
        tops = [top for top in tree.dependents(word, "amod", "compound") if top < word]
        return sorted(
            at for top in tops for at in tree.descendants(top) if tree.relations[at] != "cc"
        )


def _long_flags(
    words: Sequence[TaggedWord], frames: Frames
) -> Iterator[tuple[int, tuple[str, int]]]:
    """Each flag of several words, under its last word but one, with the noun that it governs."""
    for end in range(1, len(words)):
        if (words[end - 1].spelling, words[end].spelling) in frames.flag_ends and words[
            end
        ].upos == "ADP":
            spelt = (
                " ".join(word.spelling for word in words[start : end + 1])
                for start in range(max(end - 5, 0), end)
            )
            flag = next((flag for flag in spelt if flag in frames.flags), None)
            terminals = [word.supertag.terminal for word in words[end : end + 10]]
            nouns = (
                at
                for at, pair in enumerate(pairwise([*terminals, ""]))
                if pair[0] == "NOUN" and pair[1] != "CLITIC"
            )
            if flag and (noun := next(nouns, None)):
                yield end - 1, (flag, end + noun)


def bare_phrase(
    index: int, word: TaggedWord, senses: tuple[Term, ...], determiner: str = "none"
) -> Phrase:
    kind = _KINDS.get(word.upos, "other")
    if kind == "pronoun" and word.spelling in shipped.word_list("PersonPronouns"):
        senses = _PERSON
    return Phrase(
        index, word.token.form, word_of(word.lemma, word.upos), kind, word.xpos, senses, determiner
    )


@memoised(50_000)
def word_of(lemma: str, upos: str) -> str:
    """The name under which exemplars count a word. Numbers and oddities count by their shape."""
    kind = _KINDS.get(upos, "other")
    if re.fullmatch(r"[a-z]+(?:-[a-z]+)*", lemma.lower()) and kind in _PARTS:
        return word_key(lemma.lower(), _PARTS[kind])
    shapes = {
        "year": r"(?:1[5-9]|20)\d\ds?",
        "clock": r"\d+:\d\d.*",
        "date": r"\d+/\d+/\d+",
        "money": "[$£€]",
        "percent": "%",
    }
    return next((name for name, shape in shapes.items() if re.fullmatch(shape, lemma)), kind) + ".x"
