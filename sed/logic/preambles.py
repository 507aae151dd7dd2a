"""Setting aside what speakers say of themselves before they ask."""

from __future__ import annotations

from sed.logic.focus import asks, is_polar
from sed.logic.form import OBJ, Category
from sed.logic.nodes import Node, Utterance


def set_aside_preambles(utterance: Utterance) -> None:
    """*We are patching Vega. What runs on it?* → ``What (runs (Vega))``.

    A name, a number or a negation there is unusable, unless the question takes it up.
    """
    while len(utterance.top.children) > 1 and _is_a_preamble(utterance):
        first, second, *_ = utterance.top.children
        pronoun = next((each for each in second.walk() if _is_a_pronoun(each)), None)
        antecedent = _antecedent(first) if pronoun and not _has_its_own(second, pronoun) else None
        kept = [*antecedent.walk()] if antecedent else []
        rest = [each for each in first.walk() if each not in kept]
        why = "it is outside the question itself; put it within"
        utterance.unusable += [(each.word, why) for each in rest if _is_telling(each)]
        if antecedent and pronoun and pronoun.parent:
            pronoun.parent.adopt(antecedent, pronoun.role)
            antecedent.follows = None
            for child in list(pronoun.children):
                antecedent.adopt(child)
            pronoun.dissolve()
        if not first.is_in("Greetings"):
            utterance.asides += [word for each in rest for word in (*each.span, *each.cues)]
        first.detach()


def _is_a_preamble(utterance: Utterance) -> bool:
    """Whether the first sentence is a greeting, or is about its speaker and asks for nothing."""
    first, *later = utterance.top.children
    opening = min(first.walk(), key=lambda each: each.word)
    purpose = any(each.is_verb and not asks(each) for each in first.children if each.role == OBJ)
    stated = opening.is_in("Interlocutors") and (purpose or not asks(first))
    followed = any(asks(each) or is_polar(each, utterance) for each in later)
    return (stated and followed) or (first.is_in("Greetings") and not first.children)


def _is_a_pronoun(node: Node) -> bool:
    return node.is_in("Anaphors") or (node.is_noun and node.is_in("ProForms", "Demonstratives"))


def _has_its_own(sentence: Node, pronoun: Node) -> bool:
    """Whether a pronoun's own sentence has a noun of its number before it."""
    nouns = (each for each in sentence.walk() if each.is_noun and each.word < pronoun.word)
    plural = pronoun.text.lower().startswith("the")
    return any(each.plural == plural and not each.is_in("Interlocutors") for each in nouns)


def _antecedent(sentence: Node) -> Node | None:
    """Return the first name in a sentence, or else its last noun phrase."""
    nodes = [each for each in sentence.walk() if each is not sentence and each.is_nominal]
    heads = [each for each in nodes if not each.is_in("Interlocutors") and not each.role.isupper()]
    heads += [each for each in nodes if each.role == OBJ]
    names = (each for each in heads if each.category in (Category.NAME, Category.TEXT))
    return next(names, max(heads, key=lambda each: each.word, default=None))


def _is_telling(node: Node) -> bool:
    name = node.category in (Category.NAME, Category.TEXT) and not node.is_in("Greetings")
    return bool(name or node.quantity or node.negated)
