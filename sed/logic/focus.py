"""Finding what each sentence asks for, and turning its tree over so that this is at the top."""

from __future__ import annotations

from sed.logic.form import AGAIN, IS, LOOSE, MODIFIER, OBJ, ROOT, SUBJ, Category, flipped
from sed.logic.nodes import Node, Utterance, holder
from sed.rdf.shipped import word_list
from sed.text.quotations import sentence_starts

_OF_PREDICATE = flipped(IS)  # the role of a copula's subject


def raise_foci(utterance: Utterance) -> bool:
    """Put what is first asked for under the top, and all else under that. Say if it is polar.

    *Which potters own a kiln? List their names.* becomes ``potters (own kiln) (names)``.
    """
    top = utterance.top
    if not top.children:
        return False
    first, *later = top.children
    polar = is_polar(first, utterance) and not any(map(asks, later))
    foci: list[list[Node]] = []
    for clause in [each for sentence in list(top.children) for each in _clauses(sentence)]:
        opens = not foci or asks(clause)
        bare = clause.is_nominal and not any(each.role.endswith("^") for each in clause.children)
        if not opens and clause.follows and bare and clause.role == ROOT:  # a further column
            clause.follows = foci[-1][-1]
            foci[-1].append(clause)
        elif not opens and (clause.follows or clause.having(SUBJ, _OF_PREDICATE)):
            _add_predicate(foci[-1 if clause.follows else 0][0], clause)
        else:
            holder(clause)
            clause.follows = None
            foci += filter(None, [_focus(clause, polar and not foci)])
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
    for node in [*sentence.walk()][1:]:
        question = (node.is_verb or node.having(_OF_PREDICATE)) and _is_questioned(node)
        later = node.parent is sentence and node.word > sentence.word
        request = node.role in (LOOSE, flipped(SUBJ)) and _is_request(node) and node.having(OBJ)
        if (node.follows and question) or (later and request):
            node.follows = None
            node.detach()
            found.append(node)
    return found


def is_polar(sentence: Node, utterance: Utterance) -> bool:
    """Whether a sentence asks for yes or no. *Can you list them?* does not."""
    starts = [0, *sentence_starts([each.token for each in utterance.words])]
    start = max(each for each in starts if each <= sentence.word)
    first, second = utterance.words[start], utterance.spelling(start + 1)
    opens = first.upos == "AUX" or first.lemma in ("be", "do", "have")
    polite = first.spelling in word_list("Modals") and second == "you"
    addressed = second in word_list("Interlocutors") and _is_request(sentence)
    return opens and not (polite or addressed or _is_questioned(sentence))


def asks(clause: Node) -> bool:
    """Whether a clause is a request, or has a wh-word."""
    return _is_request(clause) or _is_questioned(clause)


def _is_questioned(clause: Node) -> bool:
    return any(each.questioned for each in clause.walk())


def _is_request(node: Node) -> bool:
    """Whether a node is a verb that asks for its object, and has no subject but a speaker."""
    opening = node.word == 0 and node.is_in("Requests")
    verb = node.is_verb and node.is_in("Requests", "Countings", "Sortings", "Groupings")
    before = [each for each in node.children if each.role in (SUBJ, OBJ) and each.word < node.word]
    verb |= node.is_verb and any(each.lemma == "you" for each in before) and bool(node.having(OBJ))
    bare = node.text.lower() == node.lemma or (node.lemma == "look" and bool(before))
    return (opening or verb) and bare and all(each.is_in("Interlocutors") for each in before)


def _add_predicate(focus: Node, clause: Node) -> None:
    """Say a further predicate, or a whole statement, of what was asked for."""
    earlier = [
        each
        for each in focus.children
        if each.predicate or each.role == IS or each.role.endswith("^")
    ]
    subject = clause.having(SUBJ, _OF_PREDICATE)
    focus.adopt(clause, flipped(SUBJ) if clause.role == ROOT else clause.role)
    if subject and subject.word < clause.word:
        subject.raise_to(clause)
        subject.role, subject.either, clause.either = "with", clause.either, False
        clause = subject
    clause.follows = earlier[-1] if earlier else None
    clause.predicate = any(each.predicate for each in earlier)


def _focus(clause: Node, polar: bool = False) -> list[Node]:
    """Return the conjuncts that a clause asks for, with the rest of it under the first."""
    if _is_request(clause):
        return _requested(clause)
    if not _is_questioned(clause):
        return _subjects(clause, polar)
    first, *others = sorted(
        (each for each in clause.walk() if each.questioned), key=lambda each: each.word
    )
    focus = _questioned(first)
    for other in others:
        _questioned(other).asked = True
    focus.raise_to(clause)
    clause.predicate = clause is not focus
    if focus.lemma == "much" and (subject := focus.having(_OF_PREDICATE)):  # how much is the fan
        found = _in_place_of(focus, subject)
        subject.adopt(focus, MODIFIER)
        return found
    return _resolved(focus) if focus.category is Category.WH else focus.conjuncts()


def _subjects(clause: Node, polar: bool) -> list[Node]:
    """Return the subjects of a clause that has no wh-word, or else the phrase that it is."""
    subjects = [
        each
        for each in clause.children
        if each.role in (SUBJ, OBJ) or (each.role.endswith("^") and each.is_nominal)
    ]
    subject = min(subjects, key=lambda each: each.word, default=clause)
    if clause.is_nominal and not subject.role.endswith("^"):
        subject = clause
    subject.raise_to(clause)
    clause.predicate = polar and clause is not subject
    if clause is subject or (
        clause.lemma == "be" and not clause.children
    ):  # is the fan in the shop
        last = max(subject.children, key=lambda each: each.word, default=subject)
        last.predicate |= polar and last.word > subject.word
    return [clause] if clause is subject else subject.conjuncts()


def _resolved(wh: Node) -> list[Node]:
    """Return the phrases that a wh-word is said to be, if there are any, or else itself."""
    if wh.lemma == "what" and not wh.children and wh.conjuncts()[1:]:
        return wh.conjuncts()[1:]
    if wh.lemma in ("where", "when"):
        for subject in wh.children:
            subject.role = flipped("in") if subject.role in (IS, _OF_PREDICATE) else subject.role
    elif wh.lemma in ("what", "which", "who"):
        nominal = (
            each
            for each in wh.children
            if each.is_nominal or each.quantifier or each.role == _OF_PREDICATE
        )
        named = [each for each in nominal if each.role in (IS, _OF_PREDICATE, SUBJ, OBJ, "of")]
        if wh.lemma == "who":  # the oldest is a person, and no age
            named = [each for each in named if each.is_nominal or each.having("of")]
        named.sort(key=lambda each: (each.role == "of") == (wh.lemma == "what"))
        if named:
            return _in_place_of(wh, named[0])
        for verb in wh.children:
            if verb.lemma == "be" and (phrase := verb.having(SUBJ, OBJ)):
                verb.dissolve()
                return _in_place_of(wh, phrase)
    return wh.conjuncts()


def _questioned(node: Node) -> Node:
    """Return the phrase that a wh-word asks for: the noun, for *how many*."""
    parent, counts = node.parent, node.is_in("Amounts")
    assert parent is not None
    modifies = node.role == MODIFIER and parent.is_nominal and parent.word > node.word
    if node.lemma == "much" and not modifies and not node.children:
        node.category = Category.WH
    elif counts:
        node.function = "count"
    if modifies and counts and parent.category is not Category.QUANTITY:
        return parent
    if modifies and node.category is Category.WH and parent.is_noun:
        node.dissolve()
        return parent
    if node.role == MODIFIER and parent.word >= 0:
        node.role = OBJ if parent.is_verb else IS
    return node


def _requested(verb: Node) -> list[Node]:
    """Return what a request is for. Its other complements go to that."""
    for child in list(verb.children):
        if child.is_noun and child.is_in("Interlocutors"):
            child.dissolve()
    after = [each for each in verb.children if each.word > verb.word]
    objects = [each for each in after if each.role == OBJ]
    first = min(objects or after or verb.children, key=lambda each: each.word, default=None)
    if first is None:
        return []
    first.follows = None
    clause = asks(first) or (first.is_verb and first.children)  # tell me who owns it
    found = _focus(first) if clause else first.conjuncts()
    for other in objects if found else ():
        if other not in found and other.parent is verb and other.is_nominal:
            other.follows = other.follows or found[-1]
            found.append(other)
    for child in [each for each in verb.children if found and each not in found]:
        found[0].adopt(child, "by" if child.role == SUBJ else child.role)
    if found and verb.is_in("Countings", "Sortings", "Groupings"):
        holder(*found)
        found[0].adopt(verb, MODIFIER)
        verb.function = "count" if verb.is_in("Countings") else ""
    return found


def _in_place_of(wh: Node, phrase: Node) -> list[Node]:
    """Return the phrase of *what is the price*, with its conjuncts and all else in the clause."""
    found, above = phrase.conjuncts(), wh.parent
    assert above is not None
    for node in found:
        above.adopt(node, ROOT)
    for child in list(wh.children):
        phrase.adopt(child)
    phrase.negated |= wh.negated
    phrase.predicate = False
    wh.detach()
    return found
