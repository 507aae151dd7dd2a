"""Enhanced dependencies: the tree, and the edges that are understood and not said."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from sed.desk.enquiry import Candidate
from sed.rdf import shipped
from sed.rdf.terms import word_key
from sed.syntax.gaps import Gap
from sed.syntax.tree import Tree

Edge = tuple[int, str]  # a head, and the relation to it

_MARKED = {"nmod": "case", "obl": "case", "acl": "mark", "advcl": "mark", "conj": "cc"}
_UNSHARED = frozenset({"root", "conj", "parataxis", "ref"})


def enhanced_edges(tree: Tree, gaps: Sequence[tuple[Gap, Candidate]]) -> list[list[Edge]]:
    """Return each word's heads and relations, in order. The root's head is -1.

    Args:
        tree: The basic tree.
        gaps: Each gap, with the place that was found for it.
    """
    edges = [[(head, _labelled(tree, word))] for word, head in enumerate(tree.heads)]
    subjects = {
        tree.heads[word]: word
        for word, relation in enumerate(tree.relations)
        if relation in ("nsubj", "nsubj:pass")
    }
    objects: dict[int, int] = {}  # only those that a gap stands for
    for gap, place in gaps:
        if gap.antecedent < 0:
            continue
        _add_antecedent(edges, tree, gap, place)
        if gap.filler == gap.wh and place.relation.startswith("nsubj"):
            subjects[place.word] = gap.antecedent
        elif gap.filler == gap.wh and place.relation.startswith(("obj", "iobj")):
            objects[place.word] = gap.antecedent
    for word, relation in enumerate(tree.relations):
        if relation == "conj":
            _add_shared_head(edges, tree, word)
        if relation in ("conj", "xcomp", "advcl") and word not in subjects:
            _add_subject(edges, tree, word, subjects, objects)
    return [sorted(set(found)) if len(found) > 1 else found for found in edges]


def _add_antecedent(edges: list[list[Edge]], tree: Tree, gap: Gap, place: Candidate) -> None:
    """Give an antecedent its role in the relative clause, and make any wh-word refer to it."""
    if gap.wh < 0:
        label = place.relation if place.flag.isupper() else _subtyped(place.relation, [place.flag])
        edges[gap.antecedent].append((place.word, label))
    else:
        head, label = edges[gap.wh][0]
        if place.is_bare_preposition:
            label = _subtyped(label, [place.flag])
        edges[gap.antecedent].append((head, "obl" if label == "advmod" else label))
        edges[gap.wh] = [(gap.antecedent, "ref")]
    if gap.filler == gap.wh and place.relation == "obj":  # the book I bought and read
        conjuncts = tree.dependents(place.word, "conj")
        edges[gap.antecedent] += [(verb, "obj") for verb in conjuncts if _lacks_object(tree, verb)]


def _add_shared_head(edges: list[list[Edge]], tree: Tree, conjunct: int) -> None:
    """Give a conjunct the head and the relation of the first conjunct."""
    head, label = edges[tree.heads[conjunct]][0]
    if label.partition(":")[0] not in _UNSHARED:
        edges[conjunct].append((head, label))


def _add_subject(
    edges: list[list[Edge]],
    tree: Tree,
    clause: int,
    subjects: dict[int, int],
    objects: dict[int, int],
) -> None:
    """Add the understood subject of a conjunct or a controlled clause, also to ``subjects``."""
    head, relation = tree.heads[clause], tree.relations[clause]
    if relation == "xcomp":
        subject = _controller(tree, head, subjects, objects)
    elif relation == "advcl":
        subject = subjects.get(head) if _is_untensed(tree, clause) else None
    else:
        subject = subjects.get(head) if _is_predicate(tree, clause) else None
    if subject is None:
        return
    subjects[clause] = subject
    label = "nsubj:pass" if tree.dependents(clause, "aux:pass") else "nsubj"
    edges[subject].append((clause, label if relation == "conj" else f"{label}:xsubj"))


def _controller(
    tree: Tree, verb: int, subjects: dict[int, int], objects: dict[int, int]
) -> int | None:
    """Return the understood subject of a verb's open complement, if there is one.

    It is the verb's object if it has one, but for verbs like *promise*.
    """
    if tree.words[verb].lemma in shipped.word_list("ToughAdjectives"):
        return None
    if tree.words[verb].lemma not in shipped.word_list("SubjectControlVerbs"):
        for controller in tree.dependents(verb, "obj", "iobj"):
            return objects.get(verb, controller) if controller < verb else controller
        if verb in objects:
            return objects[verb]
    return subjects.get(verb)


def _lacks_object(tree: Tree, verb: int) -> bool:
    """Whether a verb could take an object, and has no complement or subject of its own."""
    word = tree.words[verb]
    transitive = word.upos == "VERB" and "Object" in shipped.complements(word_key(word.lemma, "v"))
    return transitive and not tree.dependents(verb, "obj", "ccomp", "xcomp", "nsubj", "aux:pass")


def _is_untensed(tree: Tree, clause: int) -> bool:
    """Whether a clause is an infinitive or an -ing clause, whose subject is DELTA or DELTA'S."""
    return tree.is_infinitive(clause) or tree.first_verb(clause).xpos == "VBG"


def _is_predicate(tree: Tree, word: int) -> bool:
    """Whether a word is a verb or an adjective, or has a copula."""
    return tree.words[word].upos in ("VERB", "ADJ") or bool(tree.dependents(word, "cop"))


def _labelled(tree: Tree, word: int) -> str:
    """Return a word's relation, with the word that marks it: ``obl:with``, ``conj:and``."""
    relation = tree.relations[word]
    if relation not in _MARKED:
        return relation
    markers = tree.dependents(word, _MARKED[relation])
    if not markers:
        return relation
    parts = (part for marker in markers[:1] for part in (marker, *tree.dependents(marker, "fixed")))
    words, known = [tree.words[part] for part in parts], shipped.word_list(f"{relation}Markers")
    for spelt in ([each.spelling for each in words], [each.lemma.lower() for each in words]):
        if (subtype := "_".join(spelt)) in known:
            return f"{relation}:{subtype}"
    return relation


def _subtyped(relation: str, words: Iterable[str]) -> str:
    """Return a relation with some words as its subtype, if they are all plain letters."""
    subtype = "_".join(words)
    return f"{relation}:{subtype}" if re.fullmatch(r"[a-z]+(_[a-z]+)*", subtype) else relation
