"""Scoring against a treebank, from each sentence's raw text.

A word is known by where it ends among the sentence's characters, so one that was tokenised
otherwise is wrong.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from sed.desk.decision import DecisionData
from sed.evaluation.report import JudgedDecision, Report
from sed.parser import Parser
from sed.results.reading import Reading
from sed.training.treebank import Gold, raw_text

_ROOT = 0


class _Node(NamedTuple):
    """A word of either tree, with as much as is scored."""

    form: str
    upos: str
    head: int
    relation: str
    enhanced: tuple[tuple[int, str], ...]

    @property
    def role(self) -> str:
        """The relation, without its subtype."""
        return self.relation.partition(":")[0]


Tree = dict[int, _Node]  # by the word's end
Gap = tuple[int, int, str]  # antecedent, site and role


def evaluate_trees(treebank: Sequence[Gold], parser: Parser) -> Report:
    """Parse a treebank's text, and score the tags, arcs, PPs and gaps, and each decision."""
    counts: Counter[str] = Counter()
    outcomes: list[JudgedDecision] = []
    readings = parser.read(raw_text(treebank), lines=True)
    for sentence, reading in zip(treebank, readings, strict=True):
        gold, parsed = _gold(sentence), _parsed(reading)
        counts.update(_tallies(gold, parsed))
        outcomes += _outcomes(gold, parsed, reading)
    figures = {name: 100 * counts[name] / counts["words"] for name in ("upos", "uas", "las")}
    figures["pp"] = 100 * counts["pp"] / max(counts["pps"], 1)
    figures["gap_f1"] = 200 * counts["gap"] / max(counts["gaps"] + counts["gaps found"], 1)
    return Report(figures | {name: counts[name] for name in ("pps", "gaps", "words")}, outcomes)


def pp_accuracy(treebank: Sequence[Gold], trees: Sequence[Sequence[tuple[str, int, str]]]) -> float:
    """Return the percentage of contested PPs that another parser attached rightly.

    Its ``trees`` give each word's form, head and relation.
    """
    counts: Counter[str] = Counter()
    for sentence, words in zip(treebank, trees, strict=True):
        parsed = _tree([_Node(form, "", head, relation, ()) for form, head, relation in words])
        counts.update(_tallies(_gold(sentence), parsed))
    return 100 * counts["pp"] / max(counts["pps"], 1)


def _gold(sentence: Gold) -> Tree:
    nodes = [
        _Node(word.form, word.upos, word.head, word.relation, word.enhanced) for word in sentence
    ]
    return _tree(nodes)


def _parsed(reading: Reading) -> Tree:
    nodes = []
    for word in reading.words:
        enhanced = tuple((_index(head), relation) for head, relation in word.deps)
        nodes.append(_Node(word.form, word.upos, _index(word.head), word.deprel, enhanced))
    return _tree(nodes)


def _index(head: int | None) -> int:
    return -1 if head is None else head


def _tree(nodes: list[_Node]) -> Tree:
    """Return a tree in which words and heads are known by their ends, and not by their indices."""
    ends = [*accumulate(len("".join(node.form.split())) for node in nodes), _ROOT]
    tree = {}
    for end, node in zip(ends, nodes, strict=False):
        enhanced = tuple((ends[head], relation) for head, relation in node.enhanced)
        tree[end] = node._replace(head=ends[node.head], enhanced=enhanced)
    return tree


def _tallies(gold: Tree, parsed: Tree) -> Counter[str]:
    """Return how many words, PPs and gaps a sentence has, and how many of each were right."""
    counts = Counter(words=len(gold))
    for end, word in gold.items():
        if found := parsed.get(end):
            counts["upos"] += found.upos == word.upos
            counts["uas"] += found.head == word.head
            counts["las"] += found.head == word.head and found.role == word.role
    for preposition, head in _contested(gold):
        counts["pps"] += 1
        counts["pp"] += _attachment(parsed, preposition) == head
    gold_gaps, parsed_gaps = _gaps(gold), _gaps(parsed)
    counts["gaps"] = len(gold_gaps)
    counts["gaps found"] = len(parsed_gaps)
    counts["gap"] = len(gold_gaps & parsed_gaps)
    return counts


def _above(tree: Tree, word: int) -> list[int]:
    """Return a word and its ancestors."""
    chain = []
    while word != _ROOT and word not in chain:
        chain.append(word)
        word = tree[word].head
    return chain


def _contested(tree: Tree) -> Iterator[tuple[int, int]]:
    """Yield the preposition and the head of each PP that could go with a noun or with a verb.

    It follows a noun, is not in *of*, and has a noun and a verb open.
    """
    previous = {later: earlier for earlier, later in pairwise(tree)}
    copular = {node.head for node in tree.values() if node.relation == "cop"}
    for end, node in tree.items():
        case = _preposition(tree, end)
        if case is None or case not in previous or tree[case].form.lower() == "of":
            continue
        frontier = _above(tree, previous[case])
        open_tags = {at: tree[at].upos for at in frontier if at < case}
        after_noun = open_tags.get(previous[case]) in ("NOUN", "PROPN") and end not in frontier
        plain_head = open_tags.get(node.head) in ("NOUN", "VERB") and node.head not in copular
        if after_noun and "VERB" in open_tags.values() and plain_head:
            yield case, node.head


def _preposition(tree: Tree, word: int) -> int | None:
    """Return a word's preposition, if it is the object of a PP that has just one."""
    node = tree[word]
    if node.role not in ("nmod", "obl") or node.relation == "nmod:poss":
        return None
    before = (at for at in tree if at < word and tree[at].head == word)
    cases = [at for at in before if tree[at].relation == "case"]
    return cases[0] if len(cases) == 1 and tree[cases[0]].upos == "ADP" else None


def _attachment(tree: Tree, preposition: int) -> int | None:
    """Return the head of a preposition's phrase, whether or not it is under its object."""
    node = tree.get(preposition)
    if node is None or node.head == _ROOT:
        return None
    return tree[node.head].head if node.relation in ("case", "mark") else node.head


def _gaps(tree: Tree) -> set[Gap]:
    """Return the gaps of the relative clauses, as the enhanced dependencies show them."""
    gaps = set()
    for end, clause in tree.items():
        if clause.relation != "acl:relcl" or clause.head == _ROOT:
            continue
        for site, relation in tree[clause.head].enhanced:
            role = relation.partition(":")[0]
            argument = role in ("nsubj", "obj", "iobj", "obl") and "xsubj" not in relation
            if argument and end in _above(tree, site):
                gaps.add((clause.head, site, role))
    return gaps


def _outcomes(gold: Tree, parsed: Tree, reading: Reading) -> Iterator[JudgedDecision]:
    """Yield the outcome of each decision that can be judged.

    The treebank must have the same thing to decide: a PP there, or a relative clause.
    """
    ends, gaps = list(parsed), _gaps(gold)
    for decision in reading.decisions:
        wanted = _wanted(gold, gaps, ends, decision)
        if wanted is None:
            continue
        chosen = ends[decision.choice.word]
        if decision.kind == "gap":
            role = decision.choice.relation.partition(":")[0]
            right = (ends[decision.word], chosen, role) in gaps
        else:
            right = chosen == wanted
        form = "the root" if wanted == _ROOT else gold[wanted].form
        yield JudgedDecision(decision, right, form, reading.text)


def _wanted(gold: Tree, gaps: set[Gap], ends: list[int], decision: DecisionData) -> int | None:
    """Return the head or the gap's site that the treebank has for a decision, if it has one."""
    enquiry = decision.enquiry
    if decision.kind == "pp" and (marker := gold.get(ends[enquiry.marker])):
        if marker.relation == "advmod":
            return marker.head
        phrase = gold.get(marker.head) if marker.relation == "case" else None
        return phrase.head if phrase and phrase.role in ("nmod", "obl", "advmod") else None
    if decision.kind == "relative" and enquiry.clause >= 0:
        clause = gold.get(ends[enquiry.clause])
        return clause.head if clause and clause.role == "acl" else None
    if decision.kind == "gap":
        sites = (site for antecedent, site, _ in gaps if antecedent == ends[decision.word])
        return min(sites, default=None)
    return None
