"""Phrase structure in Penn brackets, with the empty elements of Bachenko, Hindle and Fitzpatrick (§III).

DELTA is the understood subject of an infinitive and DELTA'S that of an -ing clause. ``*T*`` is the trace of a
gap, and ``*`` that of a passive or raised subject. An empty element shares an index with what controls it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from sed.knowledge.shipped import word_list
from sed.semantics.reading import ReadingData
from sed.semantics.words import Outline, Word
from sed.syntax.derivation import Derivation

_PHRASES = {"ADJ": "ADJP", "ADV": "ADVP", "ADP": "PP", "INTJ": "INTJ", "VERB": "VP", "AUX": "VP"}
_BARE = frozenset(
    {
        "amod",
        "aux",
        "case",
        "cc",
        "compound",
        "cop",
        "det",
        "fixed",
        "flat",
        "goeswith",
        "mark",
        "nummod",
    }
)
_OF_PREDICATE = frozenset(
    {"acl", "amod", "appos", "case", "compound", "det", "fixed", "flat", "nmod", "nummod"}
)
_SUBJECTS = ("nsubj", "csubj", "expl")
_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-"})


@dataclass(eq=False)
class Node:
    label: str
    place: float  # where it stands among the words
    children: list[Node] = field(default_factory=list)
    text: str = ""
    word: int | None = None  # the word whose index it shares, if anything else does

    def leaves(self) -> Iterator[Node]:
        queue = [self]
        while queue:
            node = queue.pop()
            queue += reversed(node.children)
            if not node.children:
                yield node


def render(reading: ReadingData) -> str:
    """Return the tree on one line."""
    return _Builder(reading.words, reading.derivation).written() + "\n"


class _Builder:
    def __init__(self, words: Sequence[Word], derivation: Derivation) -> None:
        self._words = words
        self._gaps = derivation.gaps
        # Before its gap is filled, a wh-phrase stands at the head of its clause. That tree has no crossing branches.
        self._fillers = {gap.clause: gap.filler for gap, _ in self._gaps if gap.filler >= 0}
        self._stranded = {c.preposition: c.word for _, c in self._gaps if c.preposition >= c.word}
        heads = {filler: clause for clause, filler in self._fillers.items()}
        heads |= {
            word: head for word, head in self._stranded.items() if word != head
        }  # unless it is the predicate
        self._below: list[list[Word]] = [[] for _ in words]
        for word in words:
            if word.head is not None and word.deprel != "punct":
                self._below[heads.get(word.index, word.head)].append(word)
        self._outline = Outline(words)
        self._nodes: dict[int, Node] = {}

    def written(self) -> str:
        order = [word for word in self._words if word.head is None]
        for word in order:
            order += self._below[word.index]
        for word in reversed(order):
            self._nodes[word.index] = (
                self._clause(word) if self._outline.is_clause(word) else self._phrase(word)
            )
        root = Node("ROOT", 0, [self._nodes[order[0].index]])
        for mark in self._words:
            if mark.deprel == "punct":
                _insert(root, _leaf(mark))
        return _written(root)

    def _phrase(self, word: Word, dependents: Sequence[Word] | None = None) -> Node:
        dependents = self._below[word.index] if dependents is None else dependents
        if word.index in self._stranded:
            own = [self._nodes[other.index] for other in dependents]
            return _node("PP", [_leaf(word), *self._traces(word.index), *own])
        bare = word.deprel.partition(":")[0] in _BARE or word.xpos == "PRP$" or word.upos == "PART"
        if dependents is self._below[word.index] and not dependents and bare:
            return _node("PRT", [_leaf(word)]) if word.deprel == "compound:prt" else _leaf(word)
        cases = [
            other for other in dependents if other.deprel == "case" and other.index < word.index
        ]
        inside = [other for other in dependents if not cases or other.index > cases[-1].index]
        label = (
            "NP"
            if cases
            else "CONJP"
            if word.deprel in ("case", "cc", "mark")
            else _PHRASES.get(word.upos, "NP")
        )
        wh = "WH" * (word.index in self._fillers.values())
        node = _node(
            label if cases else wh + label,
            [_leaf(word), *(self._nodes[other.index] for other in inside)],
        )
        if cases:
            node = _node(
                wh + "PP",
                [node, *(self._nodes[other.index] for other in dependents if other not in inside)],
            )
        node.word = word.index
        return node

    def _clause(self, word: Word) -> Node:
        dependents = list(self._below[word.index])
        copula = next((other for other in dependents if other.deprel == "cop"), None)
        own = [d for d in dependents if copula and _is_of_predicate(d, word, copula)]
        head = self._phrase(word, own) if copula else _leaf(word)
        raised = self._raised(word)
        rest = [other for other in dependents if other not in own and other is not raised]
        verbs = [
            other
            for other in rest
            if other.deprel in ("aux", "aux:pass", "cop") or other.xpos == "TO"
        ]
        subjects = [
            other
            for other in rest
            if other.deprel.partition(":")[0] in _SUBJECTS
            and other.index != self._fillers.get(word.index)
        ]
        start = min(
            [
                head.place,
                *(
                    verb.index
                    for verb in verbs
                    if all(verb.index > s.index for s in subjects if s.index < word.index)
                ),
            ]
        )
        opening = [
            o
            for o in rest
            if (o.deprel == "mark" and o not in verbs) or o.index == self._fillers.get(word.index)
        ]
        opened = max((other.index for other in opening if other.index < start), default=-1)

        traces = () if copula and word.index in self._stranded else self._traces(word.index)
        phrase = [head, *traces, *(self._nodes[o.index] for o in rest if o.index > head.place)]
        passive = [other for other in subjects if other.deprel == "nsubj:pass"]
        if passive and not any(other.deprel == "xcomp" for other in rest):
            phrase.append(_empty("NP", "*", word.index + 0.2, passive[0].index))
        for other in reversed([other for other in rest if start <= other.index < head.place]):
            if other in verbs and other is not copula:
                phrase = [_node("VP", phrase)]
            phrase.append(self._nodes[other.index])
        clause = [
            _node("VP", phrase),
            *(self._nodes[other.index] for other in rest if opened < other.index < start),
        ]
        if not subjects:
            clause += self._understood(word, verbs, start - 0.1)
        node = _node("SQ" if any(verb.index < start for verb in verbs) else "S", clause)
        comp = [self._nodes[other.index] for other in rest if other.index <= opened]
        if not comp and word.deprel == "acl:relcl":
            comp = [_empty("WHNP", "0", node.place - 0.1, word.head)]
        return (
            _node(
                "SBARQ" if word.head is None and word.index in self._fillers else "SBAR",
                [*comp, node],
            )
            if comp
            else node
        )

    def _raised(self, verb: Word) -> Word | None:
        """An object that is the lexical subject of the infinitive after it, as in (3a) and (10b)."""
        if verb.lemma in word_list("SubjectControlVerbs"):
            return None
        for first, second in zip(
            self._below[verb.index], self._below[verb.index][1:], strict=False
        ):
            if (
                (first.deprel, second.deprel) == ("obj", "xcomp")
                and first.index > verb.index
                and self._nodes[second.index].label == "S"
            ):
                clause = self._nodes[second.index]
                kept = [
                    child
                    for child in clause.children
                    if not child.children or child.children[0].label != "-NONE-"
                ]
                self._nodes[second.index] = _node("S", [self._nodes[first.index], *kept])
                return first
        return None

    def _understood(self, word: Word, verbs: list[Word], place: float) -> list[Node]:
        for gap, choice in self._gaps:
            if choice.word == word.index and choice.relation.startswith("nsubj"):
                return [
                    _empty("NP", "*T*", place, gap.filler if gap.filler >= 0 else gap.antecedent)
                ]
        first = min([word, *verbs], key=lambda verb: verb.index)
        if word.deprel in ("conj", "root") or first.xpos not in ("TO", "VBG"):
            return []
        controllers = (
            w.index
            for w in self._words
            for head, name in w.deps
            if head == word.index and name.endswith("xsubj")
        )
        governor = self._words[word.head or 0]
        raising = word.deprel == "xcomp" and (
            governor.lemma in word_list("RaisingVerbs")
            or bool(self._outline.below(governor, "aux:pass"))
        )
        return [
            _empty(
                "NP",
                "*" if raising else "DELTA" if first.xpos == "TO" else "DELTA'S",
                place,
                next(controllers, None),
            )
        ]

    def _traces(self, site: int) -> Iterator[Node]:
        """Those after a verb or a stranded preposition."""
        for gap, choice in self._gaps:
            at = choice.preposition if choice.preposition in self._stranded else choice.word
            if at == site and not choice.relation.startswith("nsubj"):
                label = (
                    "NP"
                    if choice.relation in ("obj", "iobj") or at in self._stranded
                    else "PP"
                    if choice.preposition >= 0
                    else "ADVP"
                )
                objects = [other.index for other in self._below[site] if other.deprel == "iobj"]
                yield _empty(
                    label,
                    "*T*",
                    max([site, *objects]) + 0.1,
                    gap.filler if gap.filler >= 0 else gap.antecedent,
                )


def _is_of_predicate(dependent: Word, predicate: Word, copula: Word) -> bool:
    """Whether a dependent of a copular clause belongs to its predicate's own phrase."""
    if copula.index < dependent.index < predicate.index:
        return dependent.deprel.partition(":")[0] in _OF_PREDICATE
    beyond = (
        dependent.index > predicate.index > copula.index
        or dependent.index < copula.index > predicate.index
    )
    return beyond and dependent.deprel.partition(":")[0] in _OF_PREDICATE


def _node(label: str, children: list[Node]) -> Node:
    children.sort(key=lambda child: child.place)
    return Node(label, children[0].place, children)


def _leaf(word: Word) -> Node:
    return Node(word.xpos, word.index, text=word.form.translate(_ESCAPES))


def _empty(label: str, text: str, place: float, controller: int | None) -> Node:
    return Node(label, place, [Node("-NONE-", place, text=text)], word=controller)


def _insert(node: Node, mark: Node) -> None:
    """Punctuation goes into the lowest phrase that has words on both sides of it, or else the sentence."""
    if node.label == "ROOT" and node.children[0].children:
        node = node.children[0]
    while around := [
        c
        for c in node.children
        if c.place < mark.place
        and any(leaf.place > mark.place and leaf.label != "-NONE-" for leaf in c.leaves())
    ]:
        node = around[0]
    node.children.insert(sum(child.place < mark.place for child in node.children), mark)


def _written(root: Node) -> str:
    nodes = [root]
    for node in nodes:
        nodes += node.children
    bound = sorted(
        {n.word for n in nodes if n.word is not None and n.children[0].label == "-NONE-"}
    )
    texts: dict[Node, str] = {}
    for node in reversed(nodes):
        index = f"-{bound.index(node.word) + 1}" if node.word in bound else ""
        texts[node] = (
            f"({node.label}{index} {node.text or ' '.join(texts.pop(child) for child in node.children)})"
        )
    return texts[root]
