"""Describing parts of the tree to the desk as plain data, with prepositions of several words."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from sed.desk.enquiry import PREDICATE, Phrase
from sed.desk.restrictions import Restrictions
from sed.memos import memoised
from sed.model.labels import FILLER, PP_RELATIONS
from sed.rdf import shipped
from sed.rdf.terms import SENSE, Term, word_key
from sed.schema.wording.phrase_reader import is_preposition
from sed.schema.world import World
from sed.syntax.cells import determination
from sed.syntax.tree import PartialTree, Tree
from sed.tagging.tagger import TaggedWord
from sed.text.quantities import Quantity, find_quantities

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
_MARKS = frozenset({"det", "det:predet", "cc", "cc:preconj"})
_NEGATING = ("det", "advmod", "cc:preconj")
_TITLE = "nmod:desc"
_MODIFYING = frozenset({"amod", "compound", "nummod", _TITLE})
_GRADABLE = ("adjective", "adverb")
_SILENT = frozenset(
    ("aux", "aux:pass", "case", "cop", "discourse", "expl", "fixed", "mark", "punct", FILLER)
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

    Attributes:
        bound: What each pronoun whose antecedent is known stands for, as a name would.
    """

    def __init__(self, tree: Tree, world: World) -> None:
        self.tree = tree
        self.world = world
        self.long_flags = long_flags(tree.words, world)
        self.bound: dict[int, tuple[Term, ...]] = {}
        self._found_quantities: dict[int, Quantity] | None = None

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
        first, wordings = flag.partition(" ")[0], self.world.wordings
        if len(cases) < 2 or flag in self.world.flags:
            return flag
        worded = wordings.exactly_has(tree.words[cases[0]].lemma, "v") or wordings.exactly_has(
            first, "a"
        )
        return flag if worded else first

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
        """Return the phrase that a word heads, with the phrases within it to some depth."""
        tree, words = self.tree, self.tree.words
        determiner = determination(words, tree.dependents(word, "det", "nmod:poss"))
        phrase = bare_phrase(word, words[word], tree.polaroids[word].senses, determiner)
        phrase = self._filled_out(phrase, depth - 1) if depth else phrase
        things = self.bound.get(word)
        return phrase._replace(kind="noun", senses=things) if things else phrase

    def clause(self, word: int, depth: int) -> Phrase:
        """Return the phrase of a clause. If it has a copula, that is its verb."""
        tree, whole = self.tree, self.phrase(word, max(depth, 1))
        copulas = tree.dependents(word, "cop")
        if not copulas:
            return whole
        cases = [case for case in whole.cases if self._is_outer(whole, *case)]
        clausal = [each for each in whole.dependents if self._is_clausal(word, *each)]
        outside = (other for _, other in (*cases, *clausal))
        flag, predicate = self.preposition(word), whole.without(*outside)._replace(negated=False)
        if long := self.long_flag(word):
            flag, predicate = long[0], self.phrase(long[1], max(depth, 1))
        if is_preposition(whole.lemma) and not flag:  # the room that it is in
            fronted = [other for other in whole.below("obl", "obj", "advmod") if other.word < word]
            cases += [(whole.lemma, other) for other in fronted]
            clausal.insert(0, ("obl", predicate.without(*fronted)))
        else:
            cases.append((flag or PREDICATE, predicate))
        return bare_phrase(copulas[0], tree.words[copulas[0]], ())._replace(
            negated=whole.negated,
            cases=tuple(cases),
            dependents=tuple(clausal),
            marks=tuple(mark for mark in whole.marks if mark in ("and", "or")),
        )

    def _is_outer(self, predicate: Phrase, flag: str, other: Phrase) -> bool:
        """Whether a case of a copula's predicate belongs to the whole clause."""
        if flag.isupper() or other.word < predicate.word:
            return True
        return predicate.nominal and flag != "with" and self.tree.relations[other.word] == "obl"

    def _is_clausal(self, predicate: int, relation: str, dependent: Phrase) -> bool:
        """Whether a dependent of a copula's predicate belongs to the whole clause."""
        if relation == "conj":
            own = dependent.preposition
            return dependent.kind == "verb" or own not in ("", self.preposition(predicate))
        return relation in ("advcl", "parataxis", "xcomp", "ccomp") or dependent.tag == "WRB"

    def _filled_out(self, phrase: Phrase, depth: int) -> Phrase:
        """Return a bare phrase with all that depends on it, or on another word of its name."""
        tree, words, word = self.tree, self.tree.words, phrase.word
        name, quantity = tree.meanings[word].span, self._quantities.get(word)
        own = name or (quantity.span if quantity else name)
        modifiers: list[Phrase] = []
        cases, dependents, marks, negated = [], [], [], False
        for other in self._below(word, own) if own else tree.below[word]:
            relation, lemma = tree.relations[other], words[other].lemma.lower()
            if relation in _SILENT or (relation == _TITLE and not self._names_class(lemma)):
                continue
            if relation in _NEGATING and lemma in shipped.word_list("Negators"):
                negated = True
            elif words[other].xpos == "WP$":
                dependents.append(("nmod:poss", self.phrase(other, 0)))
            elif relation in _MARKS:
                marks.append("or" if lemma == "nor" else lemma)
            elif not self.world:  # the rating of a gap needs only the cases
                if flag := self._case(other):
                    cases.append((flag, self.phrase(self.filler(other), depth)))
            elif other < word and _modifies(relation, phrase):
                inside = self._modifiers(other, word)
                modifiers += [self._modifier(at) for at in inside if at not in own]
                later = [at for part in inside for at in tree.below[part] if at > word]
                cases += [
                    (flag, self.phrase(at, depth)) for at in later if (flag := self._case(at))
                ]
            elif flag := self._case(other) or self._stranded(other):
                cases.append((flag, self._argument(other, depth)))
            else:
                inner = self.clause(other, depth) if depth else self.phrase(other, 0)
                if relation == "conj" and inner.nominal:
                    inner = inner._replace(preposition=self.preposition(other))
                dependents.append((relation, inner))
        return phrase._replace(
            text=tree.text(own[0], own[-1]) if own else phrase.text,
            modifiers=tuple(modifiers),
            negated=negated,
            cases=tuple(cases),
            dependents=tuple(dependents),
            marks=tuple(marks),
            quantity=None if name else quantity,
        )

    def _below(self, head: int, own: Sequence[int]) -> list[int]:
        """Return what depends on any word of a name or a number, from outside it."""
        parts = (head, *(part for part in own if self._is_under(part, head)))
        return sorted({at for part in parts for at in self.tree.below[part]}.difference(own))

    def _names_class(self, lemma: str) -> bool:
        return lemma in self.world.names.class_words["n"]

    def _argument(self, word: int, depth: int) -> Phrase:
        """Return the phrase that fills a case. It is negated if a clause it stands for is."""
        filler = self.filler(word)
        phrase = self.phrase(filler, depth)
        if filler != word and depth and self.phrase(word, 1).negated:
            return phrase._replace(negated=True)
        return phrase

    def _modifier(self, word: int) -> Phrase:
        """Return one word of a modifier, with any conjunction before it."""
        tree = self.tree
        marks = tuple(tree.words[at].spelling for at in tree.dependents(word, "cc"))
        bare = bare_phrase(word, tree.words[word], tree.polaroids[word].senses)
        named = bool(tree.meanings[word].span)
        return bare._replace(marks=marks, quantity=None if named else self._quantities.get(word))

    def _is_under(self, word: int, head: int) -> bool:
        """Whether a word is a head, or depends on it through any others."""
        while word >= 0 and word != head:
            word = self.tree.heads[word]
        return word == head

    @property
    def _quantities(self) -> dict[int, Quantity]:
        """The number or the date that each word is part of, if the world has any use for them."""
        if self._found_quantities is None:
            spellings = [word.spelling for word in self.tree.words] if self.world else []
            found = find_quantities(spellings)
            self._found_quantities = {at: quantity for quantity in found for at in quantity.span}
        return self._found_quantities

    def develop(self, head: int, flag: str, filler: int) -> tuple[Term, ...]:
        """Narrow a head and its filler by the slot restrictions, and return the flag's slots."""
        tree = self.tree
        assert isinstance(tree, PartialTree)
        restrictions = Restrictions(self.world, closed=False)
        developed = restrictions.develop(self.phrase(head, 0), flag, self.phrase(filler, 0))
        tree.narrow(head, developed.head, "They have no case that the argument can fill.")
        tree.narrow(filler, developed.filler, "They break a slot restriction.")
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
            or (relation == "acl:relcl" and self._only_places(word))
        )
        return self.flag(word) if flagged else ""

    def _stranded(self, word: int) -> str:
        """Return the preposition that a fronted word has left behind, or ""."""
        tree = self.tree
        cases = tree.dependents(word, "case") if tree.relations[word] in PP_RELATIONS else []
        flag = " ".join(tree.words[at].spelling for at in cases if tree.words[at].upos == "ADP")
        is_agent = flag == "by" and tree.dependents(tree.heads[word], "aux:pass")
        return PSEUDO_FLAGS["obl:agent"] if is_agent else flag

    def _only_places(self, clause: int) -> bool:
        """Whether a relative clause is a copula and its predicate, with no subject of its own."""
        tree = self.tree
        others = tree.dependents(clause, "nsubj", FILLER, "conj")
        subjects = [
            at
            for at in others
            if at < clause or tree.words[at].upos == "VERB" or tree.dependents(at, "cop")
        ]
        return bool(tree.dependents(clause, "cop")) and all(
            tree.words[at].xpos in ("WDT", "WP") for at in subjects
        )

    def _modifiers(self, top: int, head: int) -> list[int]:
        """Return the words of one modifier that come before its head, less conjunctions."""
        tree = self.tree
        inside = (at for at in tree.descendants(top) if at < head)
        return sorted(at for at in inside if tree.relations[at] not in ("cc", "det", "punct"))


def _modifies(relation: str, head: Phrase) -> bool:
    """Whether a word with some relation, before a head, is one of its modifiers."""
    return relation in _MODIFYING or (relation == "advmod" and head.kind in _GRADABLE)


def bare_phrase(
    index: int, word: TaggedWord, senses: tuple[Term, ...], determiner: str = "none"
) -> Phrase:
    """Return the phrase of the word at an index, with no modifiers or cases."""
    kind = _KINDS.get(word.upos, "other")
    if kind == "pronoun" and word.spelling in shipped.word_list("PersonPronouns"):
        senses = _PERSON
    key = word_of(word.lemma, word.upos)
    return Phrase(
        index, word.token.form, key, kind, word.xpos, senses, determiner, word.lemma.lower()
    )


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


def long_flags(words: Sequence[TaggedWord], world: World) -> dict[int, tuple[str, int]]:
    """Return each flag of several words, and the noun that it governs, by its last word but one."""
    found = {}
    for end, word in enumerate(words[1:], 1):
        if word.upos == "ADP" and (words[end - 1].spelling, word.spelling) in world.flag_ends:
            if [each.upos for each in words[max(end - 3, 0) : end - 1]] == ["ADP", "CCONJ"]:
                continue  # two prepositions share the object: in and out of
            flag = _longest_flag(words[max(end - 5, 0) : end + 1], world)
            if flag and (noun := _first_noun(words[end : end + 10])):
                found[end - 1] = (flag, end + noun)
    return found


def _longest_flag(words: Sequence[TaggedWord], world: World) -> str:
    """Return the longest flag of several words that some words end with, if there is one."""
    for start in range(len(words) - 1):
        flag = " ".join(word.spelling for word in words[start:])
        if flag in world.flags:
            return flag
    return ""


def _first_noun(words: Sequence[TaggedWord]) -> int | None:
    """Return where among some words is the first head noun that is no possessor."""
    terminals = [word.supertag.terminal for word in words]
    for at, (terminal, following) in enumerate(pairwise([*terminals, ""])):
        if terminal == "NOUN" and following != "CLITIC":
            return at
    return None
