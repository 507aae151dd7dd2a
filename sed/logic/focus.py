"""Finding what each sentence asks for, and turning its tree over so that this is at the top."""

from __future__ import annotations

from collections.abc import Sequence

from sed.knowledge.shipped import word_list
from sed.logic.form import AGAIN, IS, LOOSE, MODIFIER, OBJ, ROOT, SUBJ, Category, flipped
from sed.logic.nodes import Node
from sed.tagging.tagger import TaggedWord


def raise_foci(top: Node, words: Sequence[TaggedWord]) -> bool:
    """Put what is first asked for under the top, and all else under that. Say if it is polar.

    *Which potters own a kiln? List their names.* becomes ``potters (own kiln) (names)``.
    """
    polar = _is_polar(top, words)
    foci: list[list[Node]] = []
    for clause in [each for sentence in list(top.children) for each in _clauses(sentence)]:
        holder = Node(-1, range(0), "", "", Category.VERB)
        joined = clause.follows if clause.follows and not _asks(clause) else None
        if joined and foci:  # a second predicate, or a second bare phrase
            if (
                clause.is_nominal
                and not any(each.role.endswith("^") for each in clause.children)
                and clause.role == ROOT
            ):
                foci[-1][0].parent.adopt(clause)  # type: ignore[union-attr]
                clause.follows = foci[-1][-1]
                foci[-1].append(clause)
            else:
                _add_predicate(foci[-1][0], clause)
            continue
        if (
            foci
            and not _asks(clause)
            and any(each.role in (SUBJ, "IS^") for each in clause.children)
        ):
            clause.follows = None  # a statement, which narrows what was asked
            _add_predicate(foci[0][0], clause)
            continue
        holder.adopt(clause)
        clause.follows = None
        if found := _focus(clause, polar and not foci):
            foci.append(found)
    for node in list(top.children):
        node.detach()
    for number, conjuncts in enumerate(foci):
        for node in conjuncts:
            node.asked = not polar
            (foci[0][0] if number else top).adopt(node, AGAIN if number else ROOT)
    return polar


def _clauses(sentence: Node) -> list[Node]:
    """Return a sentence, and each request or question that has been run on to it."""
    found = [sentence]
    for node in sentence.walk():
        later = node.word > sentence.word and node.role in (LOOSE, "SUBJ^") and _is_request(node)
        clausal = node.category is Category.VERB or any(
            each.role == "IS^" for each in node.children
        )
        if (
            node.follows
            and node.parent
            and node is not sentence
            and clausal
            and any(each.questioned for each in node.walk())
        ):
            node.follows = None
            node.detach()
            found.append(node)
        elif (
            node is not sentence
            and node.parent is sentence
            and later
            and any(each.role == OBJ for each in node.children)
        ):
            node.detach()
            found.append(node)
    return found


def _is_polar(top: Node, words: Sequence[TaggedWord]) -> bool:
    opens = words[0].upos == "AUX" or words[0].lemma in ("be", "do", "have")
    first = top.children[0]
    addressed = words[1:] and words[1].spelling in word_list("Interlocutors") and _is_request(first)
    return opens and not addressed and not any(each.questioned for each in first.walk())


def _asks(clause: Node) -> bool:
    return _is_request(clause) or any(each.questioned for each in clause.walk())


def _is_request(node: Node) -> bool:
    """Whether a node is a verb that asks for its object, and has no subject but a speaker."""
    verbs = word_list("Requests") | word_list("Countings") | word_list("Sortings")
    opening = node.word == 0 and node.text.lower() in word_list("Requests")
    if not opening and (node.category is not Category.VERB or node.lemma not in verbs):
        return False
    before = (each for each in node.children if each.role in (SUBJ, OBJ) and each.word < node.word)
    return node.text.lower() == node.lemma and all(
        each.lemma in word_list("Interlocutors") for each in before
    )


def _add_predicate(focus: Node, clause: Node) -> None:
    earlier = [
        each
        for each in focus.children
        if each.role.endswith("^") or each.predicate or each.role == IS
    ]
    subject = next(
        (
            each
            for each in clause.children
            if each.word < clause.word and each.role in (SUBJ, "IS^")
        ),
        None,
    )
    focus.adopt(clause, flipped(SUBJ) if clause.role == ROOT else clause.role)
    if subject:
        subject.raise_to(clause)
        subject.role, subject.either, clause.either = "with", clause.either, False
        clause = subject
    clause.follows = earlier[-1] if earlier else None
    clause.predicate = any(each.predicate for each in earlier)


def _focus(clause: Node, polar: bool) -> list[Node]:
    """Return the conjuncts that a clause asks for, with the rest of it under the first."""
    if _is_request(clause):
        return _requested(clause)
    asked = [each for each in clause.walk() if each.questioned]
    if not asked:
        subjects = (
            each
            for each in clause.children
            if each.role in (SUBJ, OBJ) or (each.role.endswith("^") and each.is_nominal)
        )
        subject = min(subjects, key=lambda each: each.word, default=None)
        if subject is None or (clause.is_nominal and not subject.role.endswith("^")):
            for last in sorted(clause.children, key=lambda each: each.word)[-1:]:
                last.predicate = polar and last.word > clause.word
            return [clause]
        subject.raise_to(clause)
        clause.predicate = polar
        if polar and clause.lemma == "be" and not clause.children and len(subject.children) > 1:
            last = max(subject.children, key=lambda each: each.word)  # is the fan in the shop
            last.predicate = last.word > subject.word
        return subject.conjuncts()
    first, *others = sorted(asked, key=lambda each: each.word)
    focus = _questioned(first)
    for other in others:
        _questioned(other).asked = True
    focus.raise_to(clause)
    clause.predicate = clause is not focus
    if (
        focus.category is Category.WH
        and focus.lemma == "what"
        and (twins := focus.conjuncts()[1:])
        and not focus.children
    ):
        return twins
    if focus.category is Category.WH and focus.lemma in ("what", "which", "who"):
        named = (
            each
            for each in focus.children
            if (each.role in (IS, "IS^", "of", SUBJ, OBJ) and (each.is_nominal or each.quantifier))
            or each.role == "IS^"
        )
        if (
            phrase := min(
                named, key=lambda each: (each.role == "of") != (focus.lemma != "what"), default=None
            )
        ) is not None:
            return _in_place_of(focus, phrase)
        for verb in focus.children:
            if verb.lemma == "be" and (
                phrase := next((each for each in verb.children if each.role in (SUBJ, OBJ)), None)
            ):
                verb.dissolve()
                return _in_place_of(focus, phrase)
    if focus.category is Category.WH and focus.lemma in ("where", "when"):
        for subject in focus.children:
            subject.role = "in^" if subject.role in (IS, "IS^") else subject.role
    return focus.conjuncts()


def _questioned(node: Node) -> Node:
    """Return the phrase that a wh-word asks for: the noun, for *how many*."""
    counts = node.lemma in word_list("Amounts")
    modifies = (
        node.role == MODIFIER
        and node.parent
        and node.parent.is_nominal
        and node.parent.word > node.word
    )
    if node.lemma == "much" and not modifies and not node.children:
        node.category, counts = Category.WH, False
    elif counts:
        node.function = "count"
    if (
        node.parent
        and modifies
        and (counts or node.category is Category.WH)
        and node.parent.category is not Category.QUANTITY
    ):
        parent = node.parent
        if counts or parent.category is Category.NOUN:
            if not counts:
                node.dissolve()
            return parent
    if node.role == MODIFIER and node.parent and node.parent.word >= 0:
        node.role = OBJ if node.parent.category is Category.VERB else IS
    return node


def _requested(verb: Node) -> list[Node]:
    """Return what a request is for. Its other complements go to that."""
    for child in list(verb.children):
        if child.lemma in word_list("Interlocutors") and child.category is Category.NOUN:
            child.dissolve()
    objects = [each for each in verb.children if each.role == OBJ and each.word > verb.word]
    after = [each for each in verb.children if each.word > verb.word]
    first = min(objects or after or verb.children, key=lambda each: each.word, default=None)
    if first is None:
        return []
    if _asks(first):  # tell me who owns it
        first.follows = None
        found = _focus(first, False)
    elif first.category is Category.VERB and first.children:
        found = _focus(first, False)
    else:
        found = first.conjuncts()
    if not found:
        return []
    for other in [
        each for each in objects if each not in found and each.parent is verb and each.is_nominal
    ]:
        other.follows = other.follows or found[-1]
        found.append(other)
    for child in list(verb.children):
        if child not in found:
            found[0].adopt(child, "by" if child.role == SUBJ else child.role)
    if verb.lemma not in word_list("Requests"):  # it counts, or sorts
        verb.detach()
        for node in found:
            node.detach()
        found[0].adopt(verb, MODIFIER)
        verb.function = "count" if verb.lemma in word_list("Countings") else ""
        holder = Node(-1, range(0), "", "", Category.VERB)
        for node in found:
            holder.adopt(node)
    return found


def _in_place_of(wh: Node, phrase: Node) -> list[Node]:
    """Return the phrase of *what is the price*, with its conjuncts and all else in the clause."""
    found, holder = phrase.conjuncts(), wh.parent
    assert holder is not None
    for node in found:
        holder.adopt(node, ROOT)
    for child in list(wh.children):
        phrase.adopt(child)
    phrase.negated |= wh.negated
    phrase.predicate = False
    wh.detach()
    return found
