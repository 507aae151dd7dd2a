"""From a dependency tree to a tree of its content words.

Function words become roles and marks. A copular clause joins its subject to its predicate, and a
relative clause hangs from its antecedent by its gap.
"""

from __future__ import annotations

from sed.logic.form import EXCEPT, IS, LOOSE, OBJ, ROOT, SUBJ, Category, flipped
from sed.logic.nodes import Node, holder
from sed.logic.outline import ContentWords
from sed.rdf.shipped import word_list

_QUANTIFIERS = {"an": "a", "some": "any", "every": "each", "per": "each"}


def content_tree(outline: ContentWords) -> Node:
    """Return a node with each sentence's top content word under it."""
    top = holder()
    for root in outline.roots:
        _read(outline, root, top, ROOT)
    return top


def _read(outline: ContentWords, at: int, parent: Node, role: str) -> Node:
    """Put a word's phrase or clause under a node, with its conjuncts. Return its own node."""
    node, copular = outline.node(at), bool(outline.dependents(at, "cop"))
    parent.adopt(node, role)
    conjuncts = [each for each in outline.below[at] if outline.relations[each] == "conj"]
    for child in (each for each in outline.below[at] if each not in conjuncts):
        if outline.is_mark(child):
            _read_mark(outline, child, node)
        elif outline.is_modifying_clause(child):
            _read_clause(outline, child, node)
        elif copular and outline.relations[child].startswith("nsubj"):
            own = outline.flag(child) if node.category is Category.WH else ""
            _read(outline, child, node, own or flipped(outline.flag(at) or IS))
        else:
            _read(outline, child, node, outline.role(child))
    if (
        copular
        and outline.spellings[at] in word_list("LightPrepositions")
        and node.category is not Category.NAME
    ):
        node = _unstranded(node)
    last = node
    for conjunct in conjuncts:
        last = _read_conjunct(outline, conjunct, node, last)
    return node


def _read_mark(outline: ContentWords, at: int, node: Node) -> None:
    """Record what a function word says of a node. Anything under it goes to that node."""
    _mark(outline, at, node)
    for child in outline.below[at]:
        if outline.is_mark(child):
            _read_mark(outline, child, node)
        else:
            _read(outline, child, node, outline.role(child))


def _mark(outline: ContentWords, at: int, node: Node) -> None:
    word, spelling = outline.words[at], outline.spellings[at]
    pairs = (outline.spellings[each : each + 2] for each in (at - 1, at))
    if at in outline.flags or ["not", "only"] in pairs:
        pass
    elif spelling == "neither":
        node.negated = True
    elif spelling in word_list("Denials") and word.upos != "CCONJ":
        node.negated = not node.negated
    elif spelling in word_list("Sames"):
        node.same = True
    elif spelling in word_list("Distinctions"):
        node.distinct = True
    elif spelling in word_list("Onlies"):
        node.only = True
    elif spelling == "how" or word.xpos in ("WDT", "WP"):
        node.questioned = True
    elif spelling in _QUANTIFIERS or spelling in ("each", "all", "any", "both", "a", "the"):
        if node.quantifier in ("", "the", "a"):
            node.quantifier = _QUANTIFIERS.get(spelling, spelling)
        return
    elif outline.relations[at] == "punct" or word.upos in ("AUX", "CCONJ"):
        return
    node.cues.append(at)


def _read_conjunct(outline: ContentWords, at: int, first: Node, last: Node) -> Node:
    assert first.parent is not None
    role = first.role
    if not outline.is_clause(at):
        role = outline.flag(at) or role
    elif outline.is_clause(first.word) and not outline.dependents(at, "nsubj", "nsubj:pass"):
        role = outline.subject_role(at)
    node = _read(outline, at, first.parent, role)
    node.follows = last
    joints = {outline.spellings[each] for each in outline.dependents(at, "cc")}
    again = node.negated and "or" in joints  # no fan or no kiln
    for each in first.conjuncts() if node.either or joints & {"or", "nor"} else ():
        each.either = again or not first.negated  # not red or green: neither
        each.negated |= first.negated
    node.negated |= "nor" in joints or first.role == EXCEPT == node.role
    return node


def _read_clause(outline: ContentWords, at: int, noun: Node) -> None:
    """Hang a clause and its conjuncts from the noun that they modify."""
    clauses, gap = holder(), outline.gap(noun.word, at)
    _read(outline, at, clauses, LOOSE)
    before: Node | None = None
    for clause in list(clauses.children):
        follows, clause.follows = clause.follows, None
        tops = _turned(outline, clause, None if before else gap)
        for top in tops:
            noun.adopt(top)
        for top in tops[:1]:
            top.follows, before = before if follows else None, top
            if clause.either:
                clause.either, top.either = False, True


def _turned(outline: ContentWords, clause: Node, gap: tuple[int, str] | None) -> list[Node]:
    """Return what a clause says of its antecedent, each node with its role as seen from there."""
    relative = next((each for each in clause.walk() if each.relative), None)
    if relative is None and gap:
        relative = Node(-1, range(0), "", "", Category.NOUN)
        next((each for each in clause.walk() if each.word == gap[0]), clause).adopt(
            relative, gap[1]
        )
    alone, subject = holder(clause), next(filter(_is_subject, clause.children), None)
    if relative and relative is not clause:
        if relative.role != LOOSE:
            relative.raise_to(clause)
            return relative.children[:]
        relative.dissolve()
    if subject and subject.is_nominal and subject is not relative:  # where the price is low
        subject.raise_to(clause)
        subject.role = "with"
    else:
        clause.role = outline.subject_role(clause.word)
    return alone.children[:]


def _is_subject(node: Node) -> bool:
    before = node.parent is not None and node.word < node.parent.word
    return (node.role.endswith("^") and node.is_nominal) or (node.role in (SUBJ, OBJ) and before)


def _unstranded(preposition: Node) -> Node:
    """Put the object of a stranded preposition in its place: *what room is the saw in*."""
    subject = preposition.having(flipped(IS))
    objects = [each for each in preposition.children if each is not subject and each.is_nominal]
    if not (subject and objects and preposition.parent):
        return preposition
    preposition.parent.adopt(objects[0], preposition.role)
    for child in list(preposition.children):
        objects[0].adopt(child, flipped(preposition.lemma) if child is subject else child.role)
    subject.negated ^= preposition.negated
    preposition.detach()
    return objects[0]
