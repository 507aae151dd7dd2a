"""Scoring against a treebank, from each sentence's raw text.

A word is known by where it ends among the sentence's characters, so one that was tokenised otherwise is wrong.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from sed.desk.decision import DecisionData
from sed.evaluation.report import Outcome, Report
from sed.parser import Parser
from sed.results.reading import Reading
from sed.training.treebank import Gold, raw_text

_ROOT = 0


class _Node(NamedTuple):
    form: str
    upos: str
    head: int
    relation: str
    enhanced: tuple[tuple[int, str], ...]

    @property
    def role(self) -> str:
        return self.relation.partition(":")[0]


Tree = dict[int, _Node]  # by the word's end


def evaluate_trees(treebank: Sequence[Gold], parser: Parser) -> Report:
    counts: Counter[str] = Counter()
    verdicts: list[Outcome] = []
    readings = parser.read(raw_text(treebank), lines=True)
    for sentence, reading in zip(treebank, readings, strict=True):
        gold = _gold(sentence)
        ours = _tree(
            [
                _Node(
                    w.form,
                    w.upos,
                    _index(w.head),
                    w.deprel,
                    tuple((_index(h), r) for h, r in w.deps),
                )
                for w in reading.words
            ]
        )
        counts.update(_tallies(gold, ours))
        verdicts += _verdicts(gold, ours, reading)
    figures = {name: 100 * counts[name] / counts["words"] for name in ("upos", "uas", "las")}
    figures["pp"] = 100 * counts["pp"] / max(counts["pps"], 1)
    figures["gap_f1"] = 200 * counts["gap"] / max(counts["gaps"] + counts["gaps said"], 1)
    return Report(figures | {name: counts[name] for name in ("pps", "gaps", "words")}, verdicts)


def pp_accuracy(treebank: Sequence[Gold], trees: Sequence[Sequence[tuple[str, int, str]]]) -> float:
    """Of another parser's trees, which give each word's form, head and relation."""
    counts: Counter[str] = Counter()
    for sentence, words in zip(treebank, trees, strict=True):
        counts.update(
            _tallies(
                _gold(sentence),
                _tree([_Node(form, "", head, name, ()) for form, head, name in words]),
            )
        )
    return 100 * counts["pp"] / max(counts["pps"], 1)


def _gold(sentence: Gold) -> Tree:
    return _tree([_Node(w.form, w.upos, w.head, w.relation, w.enhanced) for w in sentence])


def _index(head: int | None) -> int:
    return -1 if head is None else head


def _tree(nodes: list[_Node]) -> Tree:
    ends = [*accumulate(len("".join(node.form.split())) for node in nodes), _ROOT]
    return {
        end: node._replace(
            head=ends[node.head], enhanced=tuple((ends[head], name) for head, name in node.enhanced)
        )
        for end, node in zip(ends, nodes, strict=False)
    }


def _tallies(gold: Tree, ours: Tree) -> Iterator[str]:
    for end, word in gold.items():
        yield "words"
        if mine := ours.get(end):
            yield from ["upos"] * (mine.upos == word.upos)
            yield from ["uas", *["las"] * (mine.role == word.role)] * (mine.head == word.head)
    for preposition, head in _contested(gold):
        yield from ["pps", *["pp"] * (_attachment(ours, preposition) == head)]
    wanted, said = _gaps(gold), _gaps(ours)
    yield from ["gaps"] * len(wanted) + ["gaps said"] * len(said) + ["gap"] * len(wanted & said)


def _above(tree: Tree, word: int) -> list[int]:
    """The word and its ancestors."""
    chain = []
    while word != _ROOT and word not in chain:
        chain.append(word)
        word = tree[word].head
    return chain


def _contested(tree: Tree) -> Iterator[tuple[int, int]]:
    """The preposition and head of each PP that follows a noun, is not in *of*, and has a noun and a verb open."""
    previous = {later: earlier for earlier, later in pairwise(tree)}
    copular = {node.head for node in tree.values() if node.relation == "cop"}
    for end, node in tree.items():
        cases = [
            at
            for at, other in tree.items()
            if other.head == end and other.relation == "case" and at < end
        ]
        if node.role not in ("nmod", "obl") or node.relation == "nmod:poss" or len(cases) != 1:
            continue
        (case,) = cases
        if case not in previous or tree[case].upos != "ADP" or tree[case].form.lower() == "of":
            continue
        frontier = _above(tree, previous[case])
        kinds = {
            at: tree[at].upos
            for at in frontier
            if at < case and tree[at].upos in ("NOUN", "PROPN", "VERB")
        }
        after_noun = kinds.get(previous[case]) in ("NOUN", "PROPN") and end not in frontier
        if (
            after_noun
            and "VERB" in kinds.values()
            and kinds.get(node.head) in ("NOUN", "VERB")
            and node.head not in copular
        ):
            yield case, node.head


def _attachment(tree: Tree, preposition: int) -> int | None:
    node = tree.get(preposition)
    if node is None or node.head == _ROOT:
        return None
    return tree[node.head].head if node.relation in ("case", "mark") else node.head


def _gaps(tree: Tree) -> set[tuple[int, int, str]]:
    """Antecedent, site and role."""
    return {
        (clause.head, site, role)
        for end, clause in tree.items()
        if clause.relation == "acl:relcl" and clause.head != _ROOT
        for site, relation in tree[clause.head].enhanced
        if (role := relation.partition(":")[0]) in ("nsubj", "obj", "iobj", "obl")
        and "xsubj" not in relation
        if end in _above(tree, site)
    }


def _verdicts(gold: Tree, ours: Tree, reading: Reading) -> Iterator[Outcome]:
    """A decision is judged if the treebank has the same thing to decide: a PP there, or a relative clause."""
    ends, gaps = list(ours), _gaps(gold)
    for decision in reading.decisions:
        if (wanted := _wanted(gold, gaps, ends, decision)) is not None:
            right = ends[decision.choice.word] == wanted
            if decision.kind == "gap":
                right = (
                    ends[decision.word],
                    ends[decision.choice.word],
                    decision.choice.relation.partition(":")[0],
                ) in gaps
            yield Outcome(
                decision, right, gold[wanted].form if wanted else "the root", reading.text
            )


def _wanted(
    gold: Tree, gaps: set[tuple[int, int, str]], ends: list[int], decision: DecisionData
) -> int | None:
    if decision.kind == "pp" and (marker := gold.get(ends[decision.enquiry.marker])):
        phrase = (
            gold.get(marker.head)
            if marker.relation == "case"
            else marker
            if marker.relation == "advmod"
            else None
        )
        return phrase.head if phrase and phrase.role in ("nmod", "obl", "advmod") else None
    clause = gold.get(ends[decision.enquiry.clause]) if decision.enquiry.clause >= 0 else None
    if decision.kind == "relative" and clause and clause.role == "acl":
        return clause.head
    sites = (site for antecedent, site, _ in gaps if antecedent == ends[decision.word])
    return min(sites, default=None) if decision.kind == "gap" else None
