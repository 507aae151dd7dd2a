"""From a dependency tree to a tree of its content words.

Function words become roles and marks. A quotation or a quantity is one node. A copular clause
joins its subject to its predicate, and a relative clause hangs from its antecedent by its gap.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from sed.knowledge.lemmas import analyses
from sed.knowledge.shipped import word_list
from sed.logic.form import (
    APPOSITIVE,
    EXCEPT,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    ROOT,
    SUBJ,
    Category,
    flipped,
)
from sed.logic.nodes import Node
from sed.syntax.enhanced import Edge
from sed.syntax.tree import Tree
from sed.text.periods import find_values
from sed.text.quantities import Quantity, ranks
from sed.text.quotations import quotations, sentence_starts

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
_QUANTIFIERS = {"an": "a", "some": "any", "every": "each", "per": "each"}
_LONGEST_FLAG = 3  # words


def content_tree(tree: Tree, edges: Sequence[Sequence[Edge]], today: date) -> Node:
    """Return a node with each sentence's top content word under it."""
    return _Reader(tree, edges, today).top


class _Reader:
    def __init__(self, tree: Tree, edges: Sequence[Sequence[Edge]], today: date) -> None:
        self._tree, self._edges, self._words = tree, edges, tree.words
        self._spellings = [word.spelling for word in tree.words]
        self._units: dict[int, Node] = {}  # for each word of a quotation or a quantity
        self._find_units(today)
        self._flags = self._long_flags()
        starts = sentence_starts([word.token for word in tree.words])
        self._sentence = [sum(start <= at for start in starts) for at in range(len(tree.words))]
        self.top = Node(-1, range(0), "", "", Category.VERB)
        self._below: list[list[int]] = [[] for _ in tree.words]
        roots = []
        for at in range(len(tree.words)):
            if at not in self._units or self._units[at].word == at:
                head = self._head(at)
                if head >= 0:
                    self._below[head].append(at)
                elif tree.relations[at] != "punct":
                    roots.append(at)
        for root in roots:
            self._read(root, self.top, ROOT)

    def _find_units(self, today: date) -> None:
        tokens = [word.token for word in self._words]
        masked = list(self._spellings)
        for span in quotations(tokens):
            inner = range(span.start + 1, span.stop - 1)
            within = find_values(masked[inner.start : inner.stop], today)
            whole = next((each for each in within if len(each.span) == len(inner)), None)
            self._add_unit(span, inner, Category.TEXT, whole)
            masked[span.start : span.stop] = "|" * len(span)
        for at, word in enumerate(masked):
            counts = at and masked[at - 1] in ("than", "least", "most", "exactly", "only")
            if ranks("Times").get(word, 0) > (0 if counts else 1):
                masked[at] = str(ranks("Times")[word])
            elif word == "single" and masked[at - 2 : at] == ["than", "a"]:
                masked[at] = "1"
            elif word in word_list("Severals"):
                span = range(at, at + 1)
                self._add_unit(span, span, Category.QUANTITY, Quantity(span, (Decimal(1),), ">"))
            elif word == "one" and self._words[at].upos == "NOUN":
                masked[at] = "|"
        for quantity in find_values(masked, today):
            if not (quantity.ordinal and masked[quantity.span.start] in word_list("Earlier")):
                span = quantity.span
                if quantity.unit and quantity.unit[-1].isalpha():  # it may name what is measured
                    span = range(span.start, span.stop - len(quantity.unit.lstrip("$£€").split()))
                self._add_unit(span, span, Category.QUANTITY, quantity)

    def _add_unit(
        self, span: range, own: range, category: Category, value: Quantity | None
    ) -> None:
        """Make one node of some words. Its word is the one that is nearest the root."""
        heads, relations = self._tree.heads, self._tree.relations

        def depth(at: int) -> tuple[bool, int]:
            steps, functional = 0, relations[at] in _FUNCTIONAL
            while (at := heads[at]) >= 0:
                steps += 1
            return functional, steps

        text = self._tree.text(own.start, own.stop - 1)
        node = Node(min(span, key=depth), own, text, text.lower(), category, quantity=value)
        node.cues = [at for at in span if at not in own]
        self._units |= dict.fromkeys(span, node)

    def _long_flags(self) -> dict[int, range]:
        """Return, for each word of a listed preposition, all its words: *aside from*."""
        listed = word_list("Exclusions") | word_list("Additions") | word_list("Respects")
        found: dict[int, range] = {}
        for start in range(len(self._words)):
            for end in range(min(start + _LONGEST_FLAG, len(self._words)), start, -1):
                free = start not in found and start not in self._units
                if free and " ".join(self._spellings[start:end]) in listed - {"by"}:
                    found |= dict.fromkeys(range(start, end), range(start, end))
        return found

    def _head(self, at: int) -> int:
        """Return a word's head, within its own sentence and outside its own unit."""
        head = self._tree.heads[at]
        while head in self._units and self._units[head] is self._units.get(at):
            head = self._tree.heads[head]
        if head < 0 or self._sentence[head] != self._sentence[at]:
            return -1
        return self._units[head].word if head in self._units else head

    def _dependents(self, at: int, *relations: str) -> list[int]:
        own = (each for each in self._below[at] if each not in self._units)
        return [each for each in own if self._tree.relations[each] in relations]

    def _read(self, at: int, parent: Node, role: str) -> Node:
        """Put a word's phrase or clause under a node, with its conjuncts. Return its own node."""
        node = self._units.get(at) or self._node(at)
        parent.adopt(node, role)
        relations = self._tree.relations
        copular = bool(self._dependents(at, "cop"))
        conjuncts = []
        for child in self._below[at]:
            relation = relations[child]
            if relation == "conj":
                conjuncts.append(child)
            elif self._is_mark(child):
                self._mark(node, child)
                for below in self._below[child]:
                    self._read_or_mark(below, node)
            elif (
                relation.startswith("acl")
                or (relation == "advcl" and self._is_clause(child))
                or self._has_whose(child)
            ):
                self._read_clause(child, node)
            elif copular and relation.startswith("nsubj"):
                own = self._flag(child) if node.category is Category.WH else ""
                self._read(child, node, own or flipped(self._flag(at) or IS))
            else:
                self._read(child, node, self._role(child))
        if self._spellings[at] in word_list("LightPrepositions") and copular:
            node = _unstranded(node)
        last = node
        for conjunct in conjuncts:
            last = self._read_conjunct(conjunct, node, last)
        return node

    def _read_or_mark(self, at: int, node: Node) -> None:
        if not self._is_mark(at):
            self._read(at, node, self._role(at))
            return
        self._mark(node, at)
        for below in self._below[at]:
            self._read_or_mark(below, node)

    def _read_conjunct(self, at: int, first: Node, last: Node) -> Node:
        assert first.parent is not None
        role = first.role
        if self._is_clause(at) and not self._dependents(at, "nsubj", "nsubj:pass"):
            role = self._subject_role(at) if self._is_clause(first.word) else role
        elif not self._is_clause(at):
            role = self._flag(at) or role
        node = self._read(at, first.parent, role)
        node.follows = last
        joints = {self._spellings[each] for each in self._dependents(at, "cc")}
        if joints & {"or", "nor"}:
            for each in first.conjuncts():
                each.either = True
        if first.negated and node.either:  # not red or green: neither
            for each in first.conjuncts():
                each.negated, each.either = True, False
        node.negated |= "nor" in joints or (first.role == EXCEPT == node.role)
        return node

    def _read_clause(self, at: int, noun: Node) -> None:
        """Hang a clause from the noun that it modifies, by the role that the noun has in it."""
        holder = Node(-1, range(0), "", "", Category.VERB)
        self._read(at, holder, LOOSE)
        gap = self._gap(noun.word, at)
        first: Node | None = None
        for clause in list(holder.children):
            relative = next((each for each in clause.walk() if each.relative), None)
            if relative is None and gap and not first:
                governor = next((each for each in clause.walk() if each.word == gap[0]), clause)
                relative = Node(-1, range(0), "", "", Category.NOUN)
                governor.adopt(relative, gap[1])
            follows, either, clause.follows = clause.follows, clause.either, None
            alone = Node(-1, range(0), "", "", Category.VERB)
            alone.adopt(clause)
            subject = next((each for each in clause.children if _is_subject(each)), None)
            if relative and relative is not clause and relative.role != LOOSE:
                relative.raise_to(clause)
                tops = [each for each in relative.children]
            elif subject and subject.is_nominal:  # where the price is low
                if relative and relative is not clause:
                    relative.dissolve()
                subject.raise_to(clause)
                subject.role, tops = "with", alone.children[:]
            else:
                if relative and relative is not clause:
                    relative.dissolve()
                clause.role, tops = self._subject_role(clause.word), [clause]
            for top in tops:
                noun.adopt(top)
            if tops:
                if top_either := either and tops[0] is not clause:
                    clause.either = False
                tops[0].either |= bool(top_either)
                tops[0].follows = first if follows else None
                first = tops[0]

    def _gap(self, noun: int, clause: int) -> tuple[int, str] | None:
        """Return the word in a clause with no wh-word that lacks a noun, and the noun's role."""
        inside = self._tree.descendants(clause)
        for head, relation in self._edges[noun] if noun >= 0 else ():
            if head in inside:
                flag = relation.partition(":")[2].replace("_", " ")
                return head, _ROLES.get(relation) or flag or LOOSE
        return None

    def _subject_role(self, at: int) -> str:
        """Return the role of a clause, seen from its understood subject."""
        word = self._words[at]
        if word.upos not in ("VERB", "AUX"):
            return self._flag(at) or IS
        perfect = any(self._words[each].lemma == "have" for each in self._dependents(at, "aux"))
        passive = self._dependents(at, "aux:pass") or (word.xpos == "VBN" and not perfect)
        return flipped(OBJ if passive and not self._dependents(at, "obj") else SUBJ)

    def _has_whose(self, at: int) -> bool:
        """Whether a word heads a clause whose subject starts with *whose*."""
        subjects = self._dependents(at, "nsubj", "nsubj:pass")
        return any(
            self._spellings[each] == "whose"
            for subject in subjects
            for each in self._below[subject]
        )

    def _is_clause(self, at: int) -> bool:
        verbal = self._words[at].upos in ("VERB", "AUX") and at not in self._units
        return verbal or bool(self._dependents(at, "cop"))

    def _role(self, at: int) -> str:
        relation, flag = self._tree.relations[at], self._flag(at)
        if flag == "by" and (relation == "obl:agent" or self._words[at].xpos == "WP"):
            return SUBJ
        if flag in word_list("Exclusions"):
            return EXCEPT
        if self._spellings[at] in ("where", "when") and self._words[at].xpos == "WRB":
            return "in"
        return flag or _ROLES.get(relation, LOOSE)

    def _flag(self, at: int) -> str:
        """Return the preposition of a word's phrase, if it has one."""
        start = min(self._phrase(at))
        cases = [each for each in self._dependents(at, "case") if self._words[each].xpos != "POS"]
        listed = next((each for each in (*cases, start, start - 1) if each in self._flags), None)
        if (
            listed is not None
            and (
                not (cases or self._is_clause(at)) or listed in cases or min(cases, default=0) > at
            )
            and listed < at
        ):
            return " ".join(self._spellings[each] for each in self._flags[listed])
        words = [*cases, *(each for case in cases for each in self._dependents(case, "fixed"))]
        flag = " ".join(self._spellings[each] for each in sorted(words))
        return "with" if flag == "without" else flag

    def _phrase(self, at: int) -> Iterator[int]:
        yield from self._units[at].span if at in self._units else [at]
        for below in self._below[at]:
            if self._tree.relations[below] not in ("punct", "cc", "nsubj", "cop"):
                yield from self._phrase(below)

    def _is_mark(self, at: int) -> bool:
        """Whether a word only marks its head, and has no node of its own."""
        word, relation = self._words[at], self._tree.relations[at]
        if at in self._units:
            return False
        if at in self._flags:
            return True
        if self._sentence[at] == self._sentence[at - 1] and at and word.token.form[0].isupper():
            if word.spelling not in word_list("Interlocutors") - {"us"} and word.upos != "PRON":
                return word.token.form.istitle() and relation in _FUNCTIONAL
        if relation in ("det", "det:predet") and word.xpos != "WP$":
            return True
        if word.spelling in ("on", "off") and at + 2 >= len(self._words) and relation != "case":
            return False
        marks = ("Denials", "Distinctions", "Idlers", "Onlies", "Hedges", "Sames")
        listed = any(word.spelling in word_list(name) for name in marks) or word.spelling == "how"
        nominal = relation.startswith(("nsubj", "obj", "obl", "nmod"))
        stranded = word.upos in ("ADP", "PART", "PUNCT", "SYM", "CCONJ", "SCONJ")
        stranded |= word.spelling in word_list("LightPrepositions") and word.upos != "VERB"
        return relation in _FUNCTIONAL or stranded or (listed and not nominal)

    def _mark(self, node: Node, at: int) -> None:
        """Record what a function word says of a node."""
        word = self._words[at]
        spelling = word.spelling
        if at in self._flags and spelling == "not":
            pass  # not including
        elif "not only" in (" ".join(self._spellings[each : each + 2]) for each in (at - 1, at)):
            pass  # but also
        elif spelling in word_list("Sames"):
            node.same = True
        elif (spelling in word_list("Denials") and word.upos != "CCONJ") or spelling == "neither":
            node.negated = not node.negated or spelling == "neither"
        elif spelling in word_list("Distinctions"):
            node.distinct = True
        elif spelling in word_list("Onlies"):
            node.only = True
        elif spelling == "how" or word.xpos in ("WDT", "WP"):
            node.questioned = True
        elif spelling in ("each", "every", "per", "all", "any", "some", "both", "a", "an", "the"):
            if node.quantifier in ("", "the", "a"):
                node.quantifier = _QUANTIFIERS.get(spelling, spelling)
            return
        elif self._tree.relations[at] == "punct" or word.upos in ("AUX", "CCONJ"):
            return
        node.cues.append(at)

    def _node(self, at: int) -> Node:
        word = self._words[at]
        category = _CATEGORIES.get(word.upos, Category.NAME)
        node = Node(at, range(at, at + 1), word.token.form, word.lemma.lower(), category)
        participles = [each.lemma for each in analyses(word.spelling) if each.xpos == "VBN"]
        if category is Category.ADJECTIVE and not word_list("LightVerbs").isdisjoint(participles):
            node.category, node.lemma = Category.VERB, participles[0]  # involved
        node.plural = word.xpos in ("NNS", "NNPS")
        if word.xpos in ("WP", "WP$", "WDT", "WRB") or (
            word.spelling == "that" and word.upos == "PRON"
        ):
            node.category, node.lemma = Category.WH, word.spelling
            node.relative = (
                any(relation == "ref" for _, relation in self._edges[at])
                or self._is_in_relative(at)
                or self._follows_noun(at)
            )
            node.questioned = not node.relative
        node.negated = word.spelling in word_list("Denials")
        if word.spelling.startswith("non-"):
            node.negated, node.text, node.lemma = True, node.text[4:], node.lemma[4:]
        return node

    def _follows_noun(self, at: int) -> bool:
        """Whether a wh-word stands where only a relative could."""
        word = self._words[at]
        if (
            word.spelling in ("whose", "that", "who")
            and at
            and self._spellings[at - 1] in ("and", "or", "but")
        ):
            return any(
                each.spelling in ("whose", "that", "who", "with") for each in self._words[1:at]
            )
        return (
            at > 1
            and self._words[at - 1].upos in ("NOUN", "PROPN")
            and word.spelling not in ("what", "how")
        )

    def _is_in_relative(self, at: int) -> bool:
        """Whether a wh-word is in a clause that modifies a noun, though no gap was found for it."""
        while at >= 0:
            if self._tree.relations[at].startswith(("acl", "advcl")):
                return True
            at = self._head(at)
        return False


def _unstranded(preposition: Node) -> Node:
    """Put the object of a stranded preposition in its place: *what room is the saw in*."""
    subject = next((each for each in preposition.children if each.role == flipped(IS)), None)
    own = next(
        (each for each in preposition.children if each is not subject and each.is_nominal), None
    )
    if not (subject and own and preposition.parent):
        return preposition
    preposition.parent.adopt(own, preposition.role)
    for child in list(preposition.children):
        own.adopt(child, flipped(preposition.lemma) if child is subject else child.role)
    subject.negated ^= preposition.negated
    preposition.detach()
    return own


def _is_subject(node: Node) -> bool:
    verb = node.parent
    return (node.role.endswith("^") and node.is_nominal) or (
        verb is not None and node.role in (SUBJ, OBJ) and node.word < verb.word
    )
