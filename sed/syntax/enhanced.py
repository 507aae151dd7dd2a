"""Enhanced dependencies: the tree, and the edges that are understood and not said."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from sed.desk.enquiry import Candidate
from sed.knowledge import shipped
from sed.knowledge.terms import word_key
from sed.syntax.gaps import Gap
from sed.syntax.tree import Tree

Edge = tuple[int, str]

_MARKED = {"nmod": "case", "obl": "case", "acl": "mark", "advcl": "mark", "conj": "cc"}
_UNSHARED = frozenset({"root", "conj", "parataxis", "ref"})


def enhanced_edges(tree: Tree, gaps: Sequence[tuple[Gap, Candidate]]) -> list[list[Edge]]:
    """For each word, its heads and relations in order. The root's head is -1."""
    edges = [[(head, _labelled(tree, word))] for word, head in enumerate(tree.heads)]
    subjects = {
        tree.heads[word]: word
        for word, relation in enumerate(tree.relations)
        if relation in ("nsubj", "nsubj:pass")
    }
    objects: dict[int, int] = {}
    for gap, choice in gaps:
        if gap.antecedent < 0:
            continue
        if gap.wh < 0:
            label = (
                choice.relation
                if choice.flag.isupper()
                else _subtyped(choice.relation, [choice.flag])
            )
            edges[gap.antecedent].append((choice.word, label))
        else:
            head, label = edges[gap.wh][0]
            label = _subtyped(label, [choice.flag]) if choice.is_bare_preposition else label
            edges[gap.antecedent].append((head, "obl" if label == "advmod" else label))
            edges[gap.wh] = [(gap.antecedent, "ref")]
        if gap.filler == gap.wh and choice.relation == "obj":  # the book I bought and read
            edges[gap.antecedent] += [
                (verb, "obj")
                for verb in tree.dependents(choice.word, "conj")
                if _lacks_object(tree, verb)
            ]
        if gap.filler == gap.wh and choice.relation.startswith(("nsubj", "obj", "iobj")):
            (subjects if choice.relation.startswith("nsubj") else objects)[choice.word] = (
                gap.antecedent
            )

    for word, (head, relation) in enumerate(zip(tree.heads, tree.relations, strict=True)):
        if relation == "conj":
            edges[word] += [
                edge for edge in edges[head][:1] if edge[1].partition(":")[0] not in _UNSHARED
            ]
        controlled = relation == "xcomp" or (relation == "advcl" and _is_untensed(tree, word))
        if (controlled or relation == "conj") and word not in subjects:
            understood = (
                _controller(tree, head, subjects, objects)
                if relation == "xcomp"
                else subjects.get(head)
            )
            if understood is not None and (controlled or _is_predicate(tree, word)):
                subjects[word] = understood
                label = "nsubj:pass" if tree.dependents(word, "aux:pass") else "nsubj"
                edges[understood].append((word, label + ":xsubj" * controlled))
    return [sorted(set(found)) if len(found) > 1 else found for found in edges]


def _controller(
    tree: Tree, verb: int, subjects: dict[int, int], objects: dict[int, int]
) -> int | None:
    """Who does what a verb's open complement says: its object if it has one, but for verbs like *promise*."""
    if tree.words[verb].lemma in shipped.word_list("ToughAdjectives"):
        return None
    if tree.words[verb].lemma not in shipped.word_list("SubjectControlVerbs"):
        for controller in tree.dependents(verb, "obj", "iobj"):
            return objects.get(verb, controller) if controller < verb else controller
        if verb in objects:
            return objects[verb]
    return subjects.get(verb)


def _lacks_object(tree: Tree, verb: int) -> bool:
    transitive = "Object" in shipped.complements(word_key(tree.words[verb].lemma, "v"))
    return (
        transitive
        and tree.words[verb].upos == "VERB"
        and not tree.dependents(verb, "obj", "ccomp", "xcomp", "nsubj", "aux:pass")
    )


def _is_untensed(tree: Tree, clause: int) -> bool:
    """Whether a clause is an infinitive or an -ing clause, whose subject is DELTA or DELTA'S."""
    return tree.is_infinitive(clause) or tree.first_verb(clause).xpos == "VBG"


def _is_predicate(tree: Tree, word: int) -> bool:
    return tree.words[word].upos in ("VERB", "ADJ") or bool(tree.dependents(word, "cop"))


def _labelled(tree: Tree, word: int) -> str:
    """A relation with the word that marks it: ``obl:with``, ``conj:and``."""
    relation = tree.relations[word]
    if relation not in _MARKED:
        return relation
    markers = tree.dependents(word, _MARKED[relation])
    parts = (part for marker in markers[:1] for part in (marker, *tree.dependents(marker, "fixed")))
    return _subtyped(relation, (tree.words[part].lemma.lower() for part in parts))


def _subtyped(relation: str, words: Iterable[str]) -> str:
    subtype = "_".join(words)
    return f"{relation}:{subtype}" if re.fullmatch(r"[a-z]+(_[a-z]+)*", subtype) else relation
