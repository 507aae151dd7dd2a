"""Giving a subject back the clause that has moved to its right: *a rumour spread that he had won*.

Such an arc crosses the verb's, so no move of the machine can build it.
"""

from __future__ import annotations

from collections.abc import Iterator

from sed.rdf import shipped
from sed.rdf.terms import word_key
from sed.syntax.gaps import gap_of
from sed.syntax.groups import Arc
from sed.syntax.tree import Tree

_CLAUSAL = ("ccomp", "xcomp", "advcl", "advcl:relcl")
_VERBS = {"nsubj": "AppearingVerbs", "nsubj:pass": "PresentingVerbs"}  # by the subject's relation


def extraposed(tree: Tree) -> Iterator[Arc]:
    """Yield the arc from each such clause to its noun.

    The verb does no more than bring its subject on the scene, and has no object.
    """
    for noun, relation in enumerate(tree.relations):
        verb, verbs = tree.heads[noun], _VERBS.get(relation)
        if not verbs or tree.words[verb].lemma not in shipped.word_list(verbs):
            continue
        # The first word's capital is no sign of a name.
        common = tree.words[noun].upos == "NOUN" or (tree.words[noun].upos == "PROPN" and not noun)
        if not common or noun > verb or tree.dependents(verb, "obj", "iobj"):
            continue
        for head in (verb, *tree.dependents(verb, "advmod", "compound:prt")):
            for clause in tree.dependents(head, *_CLAUSAL):
                if clause > verb and (role := _relation(tree, clause, noun)):
                    yield Arc(clause, noun, role)


def _relation(tree: Tree, clause: int, noun: int) -> str:
    """Return the relation by which a noun could have a later clause, or ""."""
    first = min(tree.descendants(clause))
    opener, lemma = tree.words[first], tree.words[noun].lemma.lower()
    if tree.words[first - 1].upos == "PUNCT" or tree.dependents(noun, "acl", "acl:relcl"):
        return ""
    if opener.xpos == "TO":
        return "acl" if "Infinitive" in shipped.complements(word_key(lemma, "n")) else ""
    if opener.spelling == "that" and tree.relations[first] == "mark":
        return "acl" if lemma in shipped.word_list("ContentNouns") else ""
    pronoun = opener.xpos in ("WP", "WDT") and gap_of(tree, clause, noun).filler == first
    return "acl:relcl" if pronoun and tree.relations[clause].startswith("advcl") else ""
