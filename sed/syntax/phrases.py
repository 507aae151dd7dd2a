"""Describing parts of the tree to the desk, as plain data."""

from __future__ import annotations

import re
from collections.abc import Sequence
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
_SHAPES = {
    "year": r"(?:1[5-9]|20)\d\ds?",
    "clock": r"\d+:\d\d.*",
    "date": r"\d+/\d+/\d+",
    "money": "[$£€]",
    "percent": "%",
}


class Phrases:
    """Reads phrases off a tree.

    A flag of several words that spans two groups is read as one preposition. Universal Dependencies
    makes *top* the head of *on top of the box*. To the desk, its object is the box.
    """

    def __init__(self, tree: PartialTree, world: World) -> None:
        self.tree = tree
        self.world = world
        self.long_flags = _long_flags(tree.words, world.frames)

    def long_flag(self, word: int) -> tuple[str, int] | None:
        """Return *on top of* and the box, if the word is the *top* of *on top of the box*."""
        found = self.long_flags.get(word)
        return found if found and self.tree.relations[word] not in ("case", "fixed") else None

    def flag(self, word: int) -> str:
        """Return the preposition or pseudo-preposition that marks a word, or ""."""
        if long := self.long_flag(word):
            return long[0]
        return PSEUDO_FLAGS.get(self.tree.relations[word]) or self.preposition(word)

    def preposition(self, word: int) -> str:
        """Return the preposition that comes before a word and marks it, or "".

        Of several, it is the first, unless together they are a known flag.
        """
        tree = self.tree
        cases = tree.dependents(word, "case")
        if not cases or (len(cases) == 1 and not tree.below[cases[0]]):
            return tree.words[cases[0]].spelling if cases and cases[0] < word else ""
        cases = [case for case in cases if case < word]
        parts = [part for case in cases for part in (case, *tree.dependents(case, "fixed"))]
        flag = " ".join(tree.words[part].spelling for part in parts)
        return flag if len(cases) < 2 or flag in self.world.frames.flags else flag.partition(" ")[0]

    def filler(self, word: int) -> int:
        """Return the object of the long flag that a word is part of, or else the word itself."""
        return long[1] if (long := self.long_flag(word)) else word

    def filled(self, head: int) -> tuple[str, ...]:
        """Return a head's flags, and those of its relations that bear on what more it takes."""
        relations = self.tree.relations
        below = self.tree.below[head]
        held = [relations[at] if relations[at] in _NOTED else self._case(at) for at in below]
        return tuple(filter(None, held))

    def phrase(self, word: int, depth: int) -> Phrase:
        """Return the phrase that a word heads, with its cases to some depth."""
        tree, words = self.tree, self.tree.words
        determiner = determination(words, tree.dependents(word, "det", "nmod:poss"))
        phrase = bare_phrase(word, words[word], tree.polaroids[word].senses, determiner)
        if not depth:
            return phrase
        cases = []
        for other in tree.below[word]:
            if flag := self._case(other):
                cases.append((flag, self.phrase(self.filler(other), depth - 1)))
        name = tree.meanings[word].span
        may_negate = tree.dependents(word, "det", "advmod")
        return phrase._replace(
            text=tree.text(name[0], name[-1]) if name else phrase.text,
            modifiers=tuple(words[at].spelling for at in self._modifiers(word) if at not in name),
            negated=any(words[at].lemma in shipped.word_list("Negators") for at in may_negate),
            cases=tuple(cases),
        )

    def develop(self, head: int, flag: str, filler: int) -> tuple[Term, ...]:
        """Narrow a head and its filler by the slot restrictions, and return the flag's slots."""
        restrictions = Restrictions(self.world, closed=False)
        developed = restrictions.develop(self.phrase(head, 0), flag, self.phrase(filler, 0))
        self.tree.narrow(head, developed.head, "They have no case that the argument can fill.")
        self.tree.narrow(filler, developed.filler, "They break a slot restriction.")
        return developed.slots

    def _case(self, word: int) -> str:
        """Return the flag by which a word fills a slot of its head, or "".

        *The cup that is on it* is read as the cup on it.
        """
        relation = self.tree.relations[word]
        flagged = (
            relation in PSEUDO_FLAGS
            or relation in PP_RELATIONS
            or (word in self.long_flags and self.long_flag(word))
            or (relation == "acl:relcl" and self.tree.dependents(word, "cop"))
        )
        return self.flag(word) if flagged else ""

    def _modifiers(self, word: int) -> list[int]:
        """Return the words of the adjectives and compounds before a word, less conjunctions."""
        tree = self.tree
        tops = [top for top in tree.dependents(word, "amod", "compound") if top < word]
        inside = [at for top in tops for at in tree.descendants(top)]
        return sorted(at for at in inside if tree.relations[at] != "cc")


def _long_flags(words: Sequence[TaggedWord], frames: Frames) -> dict[int, tuple[str, int]]:
    """Return each flag of several words, and the noun that it governs, by its last word but one."""
    found = {}
    for end, word in enumerate(words[1:], 1):
        if word.upos == "ADP" and (words[end - 1].spelling, word.spelling) in frames.flag_ends:
            flag = _longest_flag(words[max(end - 5, 0) : end + 1], frames)
            if flag and (noun := _first_noun(words[end : end + 10])):
                found[end - 1] = (flag, end + noun)
    return found


def _longest_flag(words: Sequence[TaggedWord], frames: Frames) -> str:
    """Return the longest flag of several words that some words end with, if there is one."""
    for start in range(len(words) - 1):
        flag = " ".join(word.spelling for word in words[start:])
        if flag in frames.flags:
            return flag
    return ""


def _first_noun(words: Sequence[TaggedWord]) -> int | None:
    """Return where among some words is the first head noun that is no possessor."""
    terminals = [word.supertag.terminal for word in words]
    for at, (terminal, following) in enumerate(pairwise([*terminals, ""])):
        if terminal == "NOUN" and following != "CLITIC":
            return at
    return None


def bare_phrase(
    index: int, word: TaggedWord, senses: tuple[Term, ...], determiner: str = "none"
) -> Phrase:
    """Return the phrase of the word at an index, with no modifiers or cases."""
    kind = _KINDS.get(word.upos, "other")
    if kind == "pronoun" and word.spelling in shipped.word_list("PersonPronouns"):
        senses = _PERSON
    key = word_of(word.lemma, word.upos)
    return Phrase(index, word.token.form, key, kind, word.xpos, senses, determiner)


@memoised(50_000)
def word_of(lemma: str, upos: str) -> str:
    """Return the key under which exemplars count a word. Numbers and oddities count by shape."""
    kind = _KINDS.get(upos, "other")
    if re.fullmatch(r"[a-z]+(?:-[a-z]+)*", lemma.lower()) and kind in _PARTS:
        return word_key(lemma.lower(), _PARTS[kind])
    for name, shape in _SHAPES.items():
        if re.fullmatch(shape, lemma):
            return f"{name}.x"
    return f"{kind}.x"
