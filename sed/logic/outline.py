"""A dependency tree as a logical form needs it: which words are content, and in what roles.

A quotation or a quantity is one unit, and each sentence has a root of its own.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from sed.logic.form import (
    APPOSITIVE,
    EXCEPT,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    SUBJ,
    Category,
    flipped,
)
from sed.logic.nodes import Node
from sed.logic.word_runs import WordRun
from sed.rdf.shipped import word_list
from sed.syntax.enhanced import Edge
from sed.syntax.tree import Tree
from sed.text.lemmas import analyses
from sed.text.quotations import sentence_starts

_ROLES = {
    "nsubj": SUBJ,
    "csubj": SUBJ,
    "obl:agent": SUBJ,
    "nsubj:pass": OBJ,
    "obj": OBJ,
    "iobj": OBJ,
    "xcomp": OBJ,
    "ccomp": OBJ,
    "nmod:poss": POSSESSOR,
    "amod": MODIFIER,
    "advmod": MODIFIER,
    "compound": MODIFIER,
    "nummod": MODIFIER,
    "det": MODIFIER,
    "appos": APPOSITIVE,
    "flat": APPOSITIVE,
}
_CATEGORIES = {
    "VERB": Category.VERB,
    "AUX": Category.VERB,
    "ADJ": Category.ADJECTIVE,
    "ADV": Category.ADJECTIVE,
    "ADP": Category.ADJECTIVE,
    "NOUN": Category.NOUN,
    "PRON": Category.NOUN,
    "DET": Category.NOUN,
}
_FUNCTIONAL = (
    "case",
    "mark",
    "cc",
    "cc:preconj",
    "aux",
    "aux:pass",
    "cop",
    "expl",
    "punct",
    "fixed",
)
_MARKS = ("Denials", "Distinctions", "Idlers", "Onlies", "Hedges", "Sames")
_LONGEST_FLAG = 3  # words


@cache
def denied_flags() -> dict[str, str]:
    """Return the preposition that each denying one denies: *with*, for *without*."""
    return dict(each.rsplit(" ", 1) for each in word_list("DeniedFlags"))


class ContentWords:
    """The words of a tree, with what each is to the logical form.

    Attributes:
        below: Each word's dependents. One word of a unit stands for it all.
        roots: The top word of each sentence.
        flags: For each word of a listed preposition, all its words: *aside from*.
    """

    def __init__(
        self, tree: Tree, edges: Sequence[Sequence[Edge]], units: Iterable[WordRun]
    ) -> None:
        self.words, self.relations = tree.words, tree.relations
        self.spellings = [word.spelling for word in tree.words]
        self._tree, self._edges = tree, edges
        self._units: dict[int, Node] = {}
        for unit in units:
            self._add_unit(unit)
        self.flags = self._long_flags()
        self._starts = sentence_starts([word.token for word in tree.words])
        self.below: list[list[int]] = [[] for _ in tree.words]
        self.roots = []
        for at, relation in enumerate(tree.relations):
            if at in self._units and self._units[at].word != at:
                continue
            if (head := self._head(at)) >= 0:
                self.below[head].append(at)
            elif relation != "punct":
                self.roots.append(at)

    def _add_unit(self, unit: WordRun) -> None:
        """Make one node of some words. Its word is the one that is nearest the root."""

        def depth(at: int) -> tuple[bool, int]:
            steps, functional = 0, self.relations[at] in _FUNCTIONAL
            while (at := self._tree.heads[at]) >= 0:
                steps += 1
            return functional, steps

        span, own, category, value = unit
        text = self._tree.text(own.start, own.stop - 1)
        node = Node(min(span, key=depth), own, text, text.lower(), category, quantity=value)
        node.cues = [at for at in span if at not in own]
        node.plural = (
            not value
            and self.words[own[-1]].xpos in ("NNS", "NNPS")
            and category is not Category.TEXT
        )
        self._units |= dict.fromkeys(span, node)

    def _long_flags(self) -> dict[int, range]:
        listed = (word_list("Exclusions") | word_list("Additions") | word_list("Respects")) - {"by"}
        found: dict[int, range] = {}
        for start in range(len(self.words)):
            for end in range(min(start + _LONGEST_FLAG, len(self.words)), start, -1):
                free = start not in found and start not in self._units
                if free and " ".join(self.spellings[start:end]) in listed:
                    found |= dict.fromkeys(range(start, end), range(start, end))
        return found

    def _head(self, at: int) -> int:
        """Return a word's head, within its own sentence and outside its own unit."""
        head = self._tree.heads[at]
        while head in self._units and self._units[head] is self._units.get(at):
            head = self._tree.heads[head]
        if head < 0 or any((start <= head) != (start <= at) for start in self._starts):
            return -1
        return self._units[head].word if head in self._units else head

    def dependents(self, at: int, *relations: str) -> list[int]:
        """Return a word's dependents by some relations, other than units."""
        own = (each for each in self.below[at] if each not in self._units)
        return [each for each in own if self.relations[each] in relations]

    def is_clause(self, at: int) -> bool:
        """Whether a word is a verb, or has a copula."""
        verbal = self.words[at].upos in ("VERB", "AUX") and at not in self._units
        return verbal or bool(self.dependents(at, "cop"))

    def is_modifying_clause(self, at: int) -> bool:
        """Whether a word heads a clause that is said of its own head."""
        relation, subjects = self.relations[at], self.dependents(at, "nsubj", "nsubj:pass")
        whose = any(
            self.spellings[each] == "whose" for subject in subjects for each in self.below[subject]
        )
        return whose or relation.startswith("acl") or (relation == "advcl" and self.is_clause(at))

    def is_mark(self, at: int) -> bool:
        """Whether a word only marks its head, and has no node of its own."""
        word, relation = self.words[at], self.relations[at]
        if at in self._units or at in self.flags:
            return at not in self._units
        personal = word.upos == "PRON" or word.spelling in word_list("Interlocutors") - {"us"}
        if at and at not in self._starts and word.token.cased[0].isupper() and not personal:
            return word.token.cased.istitle() and relation in _FUNCTIONAL  # or else a name
        if relation in ("det", "det:predet") and word.xpos != "WP$":
            return True
        if word.spelling in ("on", "off") and at + 2 >= len(self.words) and relation != "case":
            return False
        listed = word.spelling == "how" or any(word.spelling in word_list(name) for name in _MARKS)
        nominal = relation.startswith(("nsubj", "obj", "obl", "nmod"))
        stranded = word.upos in ("ADP", "PART", "PUNCT", "SYM", "CCONJ", "SCONJ")
        stranded |= word.spelling in word_list("LightPrepositions") and word.upos != "VERB"
        return relation in _FUNCTIONAL or stranded or (listed and not nominal)

    def role(self, at: int) -> str:
        """Return the role of a word's phrase."""
        relation, flag, word = self.relations[at], self.flag(at), self.words[at]
        if flag == "by" and (relation == "obl:agent" or word.xpos == "WP"):
            return SUBJ
        if flag in word_list("Exclusions"):
            return EXCEPT
        if word.spelling in ("where", "when") and word.xpos == "WRB":
            return "in"
        return flag or _ROLES.get(relation, LOOSE)

    def subject_role(self, at: int) -> str:
        """Return the role of a clause, seen from its understood subject."""
        word = self.words[at]
        if word.upos not in ("VERB", "AUX"):
            return self.flag(at) or IS
        perfect = any(self.words[each].lemma == "have" for each in self.dependents(at, "aux"))
        passive = self.dependents(at, "aux:pass") or (word.xpos == "VBN" and not perfect)
        return flipped(OBJ if passive and not self.dependents(at, "obj") else SUBJ)

    def gap(self, noun: int, clause: int) -> tuple[int, str] | None:
        """Return the word in a clause with no wh-word that lacks a noun, and the noun's role."""
        inside = self._tree.descendants(clause)
        for head, relation in self._edges[noun] if noun >= 0 else ():
            if head in inside:
                flag = relation.partition(":")[2].replace("_", " ")
                return head, _ROLES.get(relation) or flag or LOOSE
        return None

    def flag(self, at: int) -> str:
        """Return the preposition of a word's phrase, if it has one."""
        start = min(self._phrase(at))
        cases = [each for each in self.dependents(at, "case") if self.words[each].xpos != "POS"]
        unflagged = cases[0] > at if cases else not self.is_clause(at)
        for each in (*cases, *[start, start - 1] * unflagged):
            if each in self.flags and each < at:
                return " ".join(self.spellings[word] for word in self.flags[each])
        words = [*cases, *(each for case in cases for each in self.dependents(case, "fixed"))]
        flag = " ".join(self.spellings[each] for each in sorted(words))
        return denied_flags().get(flag, flag)

    def _phrase(self, at: int) -> Iterator[int]:
        yield from self._units[at].span if at in self._units else [at]
        for below in self.below[at]:
            if self.relations[below] not in ("punct", "cc", "nsubj", "cop"):
                yield from self._phrase(below)

    def node(self, at: int) -> Node:
        """Return the node for a content word, or for the unit that it stands for."""
        if at in self._units:
            return self._units[at]
        word = self.words[at]
        category = _CATEGORIES.get(word.upos, Category.NAME)
        node = Node(at, range(at, at + 1), word.token.form, word.lemma.lower(), category)
        participles = [each.lemma for each in analyses(word.spelling) if each.xpos == "VBN"]
        if category is Category.ADJECTIVE and not word_list("LightVerbs").isdisjoint(participles):
            node.category, node.lemma = Category.VERB, participles[0]  # involved
        if word.xpos in ("WP", "WP$", "WDT", "WRB") or (word.spelling, word.upos) == (
            "that",
            "PRON",
        ):
            node.category, node.lemma = Category.WH, word.spelling
            node.relative = self._is_relative(at)
            node.questioned = not node.relative
        node.plural = word.xpos in ("NNS", "NNPS")
        node.negated = word.spelling in word_list("Denials")
        if word.spelling.startswith("non-"):
            node.negated, node.text, node.lemma = True, node.text[4:], node.lemma[4:]
        return node

    def _is_relative(self, at: int) -> bool:
        """Whether a wh-word has an antecedent, or stands where only a relative could."""
        above, spelling = at, self.spellings[at]
        if at in self._starts:
            return False
        while above >= 0 and not self.relations[above].startswith(("acl", "advcl")):
            above = self._head(above)
        if above >= 0 or any(relation == "ref" for _, relation in self._edges[at]):
            return True
        relatives = ("whose", "that", "who")
        if at and spelling in relatives and self.spellings[at - 1] in ("and", "or", "but"):
            return any(each in relatives or each == "with" for each in self.spellings[1:at])
        after_noun = at > 1 and self.words[at - 1].upos in ("NOUN", "PROPN")
        return after_noun and spelling not in ("what", "how")
