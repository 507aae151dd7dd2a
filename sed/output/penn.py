"""Phrase structure in Penn brackets, with empty elements.

They are those of Bachenko, Hindle and Fitzpatrick (§III). DELTA is the understood subject of an
infinitive and DELTA'S that of an -ing clause. ``*T*`` is the trace of a gap, and ``*`` that of a
passive or raised subject. An empty element shares an index with what controls it.

Each node has a place among the words, by which it is sorted among its sisters. An empty element has
a fractional place, between two words.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from sed.output.data import ReadingData
from sed.rdf.shipped import word_list
from sed.syntax.derivation import Derivation
from sed.syntax.gaps import Gap
from sed.syntax.words import Outline, Word

_PHRASES = {"ADJ": "ADJP", "ADV": "ADVP", "ADP": "PP", "INTJ": "INTJ", "VERB": "VP", "AUX": "VP"}
# A lone word with one of these relations is a leaf, with no phrase of its own.
_FUNCTION_WORDS = frozenset({"aux", "case", "cc", "cop", "det", "mark"})
_BARE = _FUNCTION_WORDS | {"amod", "compound", "fixed", "flat", "goeswith", "nummod"}
# The dependents that can belong to a copula's predicate, and not to its clause.
_OF_PREDICATE = frozenset(
    {"acl", "amod", "appos", "case", "compound", "det", "fixed", "flat", "nmod", "nummod"}
)
_SUBJECTS = ("nsubj", "csubj", "expl")
_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-"})


@dataclass(eq=False)
class Constituent:
    """A constituent. A leaf has text, and any other node has children."""

    label: str
    place: float  # where it stands among the words
    children: list[Constituent] = field(default_factory=list)
    text: str = ""
    word: int | None = None  # the word whose index it shares, if anything else does
    last: float = -1  # the place of its last word, if it has any

    def leaves(self) -> Iterator[Constituent]:
        """Yield the leaves, from left to right."""
        queue = [self]
        while queue:
            node = queue.pop()
            queue += reversed(node.children)
            if not node.children:
                yield node


def render(reading: ReadingData) -> str:
    """Return the tree on one line."""
    return _Builder(reading.words, reading.derivation).written() + "\n"


class _Clause(NamedTuple):
    """The parts of a clause, and where they divide.

    From the left come the complementiser, then the subject and whatever else precedes the verb
    phrase, then the verb phrase.
    """

    word: Word  # its main verb, or the predicate of its copula
    head: Constituent  # that verb, or the predicate's whole phrase
    copula: Word | None
    dependents: list[Word]  # those that belong to the clause itself
    auxiliaries: list[Word]  # those of them that are an auxiliary, the copula or *to*
    subjects: list[Word]  # likewise, less a fronted wh-phrase
    start: float  # the place where the verb phrase starts
    opened: int  # the last dependent in the complementiser, or -1


class _Builder:
    """Turns one dependency tree into phrase structure, from the bottom up."""

    def __init__(self, words: Sequence[Word], derivation: Derivation) -> None:
        self._words = words
        self._outline = Outline(words)
        self._gaps = derivation.gaps
        # The fronted phrase of each clause, and the head of each stranded preposition.
        self._fillers = {gap.clause: gap.filler for gap, _ in self._gaps if gap.filler >= 0}
        self._stranded = {
            choice.preposition: choice.word
            for _, choice in self._gaps
            if choice.preposition >= choice.word
        }
        self._below = self._surface_dependents()
        self._nodes: dict[int, Constituent] = {}  # by the word that heads each

    def written(self) -> str:
        """Return the whole tree in brackets."""
        downwards = [word for word in self._words if word.head is None]
        for word in downwards:
            downwards += self._below[word.index]
        for word in reversed(downwards):
            build = self._clause if self._outline.is_clause(word) else self._phrase
            self._nodes[word.index] = build(word)
        root = Constituent("ROOT", 0, [self._nodes[downwards[0].index]])
        for mark in self._words:
            if mark.deprel == "punct":
                _insert(root, _leaf(mark))
        return _written(root)

    def _surface_dependents(self) -> list[list[Word]]:
        """Return each word's dependents as they were before any gap was filled, less punctuation.

        A wh-phrase then stands at the head of its clause, and the tree has no crossing branches.
        """
        heads = {filler: clause for clause, filler in self._fillers.items()}
        for preposition, head in self._stranded.items():
            if preposition != head:  # or else it is the predicate
                heads[preposition] = head
        below: list[list[Word]] = [[] for _ in self._words]
        for word in self._words:
            if word.head is not None and word.deprel != "punct":
                below[heads.get(word.index, word.head)].append(word)
        return below

    def _built(self, words: Iterable[Word]) -> list[Constituent]:
        """Return the nodes that have been built for some words."""
        return [self._nodes[word.index] for word in words]

    # Phrases

    def _phrase(self, word: Word) -> Constituent:
        """Return the node for a word that heads no clause."""
        dependents = self._below[word.index]
        bare = _base(word) in _BARE or word.xpos == "PRP$" or word.upos == "PART"
        if bare and not dependents and word.index not in self._stranded:
            return _node("PRT", [_leaf(word)]) if word.deprel == "compound:prt" else _leaf(word)
        return self._projection(word, dependents)

    def _projection(self, word: Word, dependents: Sequence[Word]) -> Constituent:
        """Return the phrase of a word and some dependents. A preposition puts a PP round it."""
        if word.index in self._stranded:
            return _node("PP", [_leaf(word), *self._traces(word.index), *self._built(dependents)])
        wh = "WH" if word.index in self._fillers.values() else ""
        cases = [each for each in dependents if each.deprel == "case" and each.index < word.index]
        if cases:
            inside = [each for each in dependents if each.index > cases[-1].index]
            outside = [each for each in dependents if each.index <= cases[-1].index]
            noun_phrase = _node("NP", [_leaf(word), *self._built(inside)])
            node = _node(wh + "PP", [noun_phrase, *self._built(outside)])
        else:
            connective = word.deprel in ("case", "cc", "mark")
            label = "CONJP" if connective else _PHRASES.get(word.upos, "NP")
            node = _node(wh + label, [_leaf(word), *self._built(dependents)])
        node.word = word.index
        return node

    # Clauses

    def _clause(self, word: Word) -> Constituent:
        """Return the node for a clause: an S or an SQ, under an SBAR if anything introduces it."""
        clause = self._divided(word)
        preverbal = [
            each for each in clause.dependents if clause.opened < each.index < clause.start
        ]
        children = [self._verb_phrase(clause), *self._built(preverbal)]
        if not clause.subjects and (subject := self._understood_subject(clause)):
            children.append(subject)
        inverted = any(auxiliary.index < clause.start for auxiliary in clause.auxiliaries)
        return self._introduced(clause, _node("SQ" if inverted else "S", children))

    def _divided(self, word: Word) -> _Clause:
        """Sort a clause's dependents into its parts."""
        below, filler = self._below[word.index], self._fillers.get(word.index)
        copula = next((each for each in below if each.deprel == "cop"), None)
        of_predicate = [each for each in below if copula and _is_of_predicate(each, word, copula)]
        head = self._projection(word, of_predicate) if copula else _leaf(word)
        lowered = self._lower_object(word)
        dependents = [each for each in below if each not in of_predicate and each is not lowered]
        auxiliaries = [each for each in dependents if _is_auxiliary(each)]
        subjects = [
            each for each in dependents if _base(each) in _SUBJECTS and each.index != filler
        ]

        # An auxiliary that precedes the subject stands outside the verb phrase.
        subject_at = max((each.index for each in subjects if each.index < word.index), default=-1)
        start = min([head.place, *(each.index for each in auxiliaries if each.index > subject_at)])

        opened = -1
        for each in dependents:
            introduces = each.index == filler or (each.deprel == "mark" and each not in auxiliaries)
            if introduces and each.index < start:
                opened = each.index
        return _Clause(word, head, copula, dependents, auxiliaries, subjects, start, opened)

    def _verb_phrase(self, clause: _Clause) -> Constituent:
        """Return a clause's VP. Each auxiliary, but not the copula, has a further VP after it."""
        word, head, dependents = clause.word, clause.head, clause.dependents
        children = [head]
        if not (clause.copula and word.index in self._stranded):  # then its PP has the trace
            children += self._traces(word.index)
        children += self._built(each for each in dependents if each.index > head.place)
        passive = [subject for subject in clause.subjects if subject.deprel == "nsubj:pass"]
        if passive and not any(each.deprel == "xcomp" for each in dependents):
            children.append(_empty("NP", "*", word.index + 0.2, passive[0].index))
        for each in reversed(dependents):
            if clause.start <= each.index < head.place:
                if each in clause.auxiliaries and each is not clause.copula:
                    children = [_node("VP", children)]
                children.append(self._nodes[each.index])
        return _node("VP", children)

    def _introduced(self, clause: _Clause, sentence: Constituent) -> Constituent:
        """Return an S with its complementiser, if it has one. A bare relative has an empty one."""
        word = clause.word
        opening = self._built(each for each in clause.dependents if each.index <= clause.opened)
        if not opening and word.deprel == "acl:relcl":
            opening = [_empty("WHNP", "0", sentence.place - 0.1, word.head)]
        if not opening:
            return sentence
        question = word.head is None and word.index in self._fillers
        return _node("SBARQ" if question else "SBAR", [*opening, sentence])

    def _lower_object(self, verb: Word) -> Word | None:
        """Move a verb's object into the infinitive after it, and return the object, if any.

        It is the infinitive's lexical subject, as in (3a) and (10b), and replaces the empty one.
        """
        if verb.lemma in word_list("SubjectControlVerbs"):
            return None
        for first, second in pairwise(self._below[verb.index]):
            if first.deprel != "obj" or second.deprel != "xcomp" or first.index < verb.index:
                continue
            infinitive = self._nodes[second.index]
            if infinitive.label == "S":
                overt = [child for child in infinitive.children if not _is_empty(child)]
                self._nodes[second.index] = _node("S", [self._nodes[first.index], *overt])
                return first
        return None

    # Empty elements

    def _understood_subject(self, clause: _Clause) -> Constituent | None:
        """Return the empty subject of a clause that has no overt one, if it should have any."""
        word, place = clause.word, clause.start - 0.1
        for gap, choice in self._gaps:
            if choice.word == word.index and choice.relation.startswith("nsubj"):
                return _trace("NP", place, gap)
        first = min([word, *clause.auxiliaries], key=lambda verb: verb.index)
        if word.deprel in ("conj", "root") or first.xpos not in ("TO", "VBG"):
            return None
        if self._has_raised_subject(word):
            text = "*"
        else:
            text = "DELTA" if first.xpos == "TO" else "DELTA'S"
        return _empty("NP", text, place, self._controller(word))

    def _has_raised_subject(self, clause: Word) -> bool:
        """Whether a clause is the open complement of a raising verb or of a passive."""
        if clause.deprel != "xcomp":
            return False
        governor = self._words[clause.head or 0]
        passive = bool(self._outline.below(governor, "aux:pass"))
        return passive or governor.lemma in word_list("RaisingVerbs")

    def _controller(self, clause: Word) -> int | None:
        """Return the first word that the enhanced dependencies make a clause's subject."""
        for word in self._words:
            for head, relation in word.deps:
                if head == clause.index and relation.endswith("xsubj"):
                    return word.index
        return None

    def _traces(self, site: int) -> Iterator[Constituent]:
        """Yield the traces that follow a verb or a stranded preposition."""
        for gap, choice in self._gaps:
            at = choice.preposition if choice.preposition in self._stranded else choice.word
            if at != site or choice.relation.startswith("nsubj"):
                continue
            if choice.relation in ("obj", "iobj") or site in self._stranded:
                label = "NP"
            else:
                label = "PP" if choice.preposition >= 0 else "ADVP"
            indirect = [each.index for each in self._below[site] if each.deprel == "iobj"]
            yield _trace(label, max([site, *indirect]) + 0.1, gap)


def _base(word: Word) -> str:
    """Return a word's relation without its subtype."""
    return word.deprel.partition(":")[0]


def _is_auxiliary(word: Word) -> bool:
    """Whether a word is an auxiliary, a copula or the *to* of an infinitive."""
    return word.deprel in ("aux", "aux:pass", "cop") or word.xpos == "TO"


def _is_of_predicate(dependent: Word, predicate: Word, copula: Word) -> bool:
    """Whether a dependent of a copular clause belongs to its predicate's own phrase."""
    same_side = (dependent.index < copula.index) == (predicate.index < copula.index)
    return same_side and _base(dependent) in _OF_PREDICATE


def _node(label: str, children: list[Constituent]) -> Constituent:
    """Return a node over some children, which are put in order.

    Where a child's words lie on both sides of a sister, its later part is moved up beside them.
    """
    waiting, ordered = sorted(children, key=_place), []
    while waiting:
        ordered.append(waiting.pop(0))
        sister = next((each for each in waiting if each.last >= 0), None)
        if sister and sister.place < ordered[-1].last:
            waiting = sorted(waiting + _cut(ordered[-1], sister.place), key=_place)
    return Constituent(label, ordered[0].place, ordered, last=max(each.last for each in ordered))


def _cut(node: Constituent, place: float) -> list[Constituent]:
    """Take out of a node all that comes after a place, and return that."""
    later = [child for child in node.children if child.place > place]
    node.children = [child for child in node.children if child.place <= place]
    for child in node.children:
        if child.last > place:
            later += _cut(child, place)
    node.last = max(child.last for child in node.children)
    return later


def _place(node: Constituent) -> float:
    return node.place


def _leaf(word: Word) -> Constituent:
    """Return the node for a word, under its tag."""
    return Constituent(word.xpos, word.index, text=word.form.translate(_ESCAPES), last=word.index)


def _empty(label: str, text: str, place: float, controller: int | None) -> Constituent:
    """Return an empty element, which shares an index with its controller."""
    return Constituent(label, place, [Constituent("-NONE-", place, text=text)], word=controller)


def _trace(label: str, place: float, gap: Gap) -> Constituent:
    """Return the trace of a gap, bound by its fronted phrase or else by its antecedent."""
    return _empty(label, "*T*", place, gap.filler if gap.filler >= 0 else gap.antecedent)


def _is_empty(node: Constituent) -> bool:
    """Whether a node's first child is an empty leaf, as an empty element's is."""
    return bool(node.children) and node.children[0].label == "-NONE-"


def _insert(node: Constituent, mark: Constituent) -> None:
    """Put punctuation into the lowest phrase with words on both sides, or else the sentence."""
    if node.label == "ROOT" and node.children[0].children:
        node = node.children[0]
    while around := [child for child in node.children if _surrounds(child, mark.place)]:
        node = around[0]
    node.children.insert(sum(child.place < mark.place for child in node.children), mark)


def _surrounds(node: Constituent, place: float) -> bool:
    """Whether a node starts before a place, and has a word after it."""
    if node.place >= place:
        return False
    return any(leaf.place > place and leaf.label != "-NONE-" for leaf in node.leaves())


def _written(root: Constituent) -> str:
    """Return a tree in brackets, with an index on each empty element and on what controls it."""
    nodes = [root]
    for node in nodes:
        nodes += node.children
    bound = sorted({node.word for node in nodes if node.word is not None and _is_empty(node)})
    texts: dict[Constituent, str] = {}
    for node in reversed(nodes):
        index = f"-{bound.index(node.word) + 1}" if node.word in bound else ""
        content = node.text or " ".join(texts.pop(child) for child in node.children)
        texts[node] = f"({node.label}{index} {content})"
    return texts[root]
