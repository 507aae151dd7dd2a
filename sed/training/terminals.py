"""The terminal of ``grammar.lark`` that each word of a gold tree should get."""

from __future__ import annotations

from sed.model.labels import LOOSE, PUNCTUATION
from sed.syntax.chunking import find_groups
from sed.training.treebank import Gold, GoldWord, dependents

_HEADS = {
    "NOUN": "NOUN",
    "PROPN": "NOUN",
    "PRON": "NOUN",
    "NUM": "NOUN",
    "VERB": "VERB",
    "ADJ": "ADJECTIVE",
    "ADV": "ADVERB",
    "SCONJ": "SUBORDINATOR",
    "CCONJ": "COORDINATOR",
}
_MODIFIERS = {"amod": "ATTRIBUTE", "compound": "COMPOUND", "nummod": "NUMBER"}
_SUBMODIFIERS = {
    "advmod": "INNER_ADVERB",
    "amod": "INNER_ADJECTIVE",
    "compound": "INNER_NOUN",
    "nummod": "INNER_NUMBER",
    "nmod:desc": "TITLE",
}
_AUXILIARIES = {"aux": "AUXILIARY", "aux:pass": "PASSIVE", "advmod": "VERB_ADVERB"}


def gold_terminals(sentence: Gold) -> list[str]:
    """Return each word's terminal.

    One is proposed from the word's own arc. Then words are made loose, so that they join no group,
    until the grammar builds no wrong arc.
    """
    below = dependents(sentence)
    terminals = [_proposal(word, sentence, below) for word in sentence]
    while wrong := _wrongly_grouped(sentence, below, terminals):
        for index in wrong:
            terminals[index] = LOOSE
    return terminals


def _wrongly_grouped(sentence: Gold, below: list[Gold], terminals: list[str]) -> set[int]:
    """Return the words to blame for the groups' wrong arcs, and for those that shut a word out."""
    wrong = set()
    for group in find_groups(terminals):
        for dependent, head, relation in group.arcs:
            gold = sentence[dependent]
            children = (child for child in below[dependent] if child.upos != "PUNCT")
            enclosed = all(group.first <= child.index <= group.last for child in children)
            if gold.relation != relation or not enclosed:
                wrong.add(dependent)
            elif gold.head != head:
                wrong.add(head if dependent < head < gold.head else dependent)
    return wrong


def _proposal(word: GoldWord, sentence: Gold, below: list[Gold]) -> str:
    """Return the terminal that a word's own arc and tags suggest."""
    if word.upos == "PUNCT":
        return PUNCTUATION
    role = _before_head(word, sentence) if word.index < word.head else _after_head(word, sentence)
    if role:
        return role
    if word.xpos in ("WP", "WDT"):
        return "WH"
    if word.relation == "compound:prt":
        return "PARTICLE"
    determined = any(child.relation in ("det", "case", "nmod:poss") for child in below[word.index])
    if word.xpos == "$" or determined:
        return "NOUN"
    return _HEADS.get(word.upos, "NOUN" if word.upos == "DET" else LOOSE)


def _before_head(word: GoldWord, sentence: Gold) -> str | None:
    """Return the terminal of a word that comes before its head, if it can join its group."""
    head = sentence[word.head]
    between = [other for other in sentence[word.index + 1 : head.index] if other.upos != "PUNCT"]
    if word.relation == "case":
        return "PREPOSITION"
    if word.relation == "det":
        return "WH_DETERMINER" if word.xpos == "WDT" else "DETERMINER"
    if word.relation == "det:predet":
        return "PREDETERMINER"
    if word.relation == "nmod:poss" and word.xpos in ("PRP$", "WP$"):
        return "POSSESSIVE"
    if head.relation in (*_MODIFIERS, "nmod:desc") and head.index < head.head:
        return _SUBMODIFIERS.get(word.relation) if not between else None
    if word.relation in _MODIFIERS:
        return _MODIFIERS[word.relation]
    if head.upos == "VERB":
        if all(_auxiliary(other) and other.head == head.index for other in between):
            return _auxiliary(word)
    elif not between and word.xpos != "WRB":
        if word.relation == "nmod:desc" or head.upos == "NUM" or head.xpos == "$":
            return _SUBMODIFIERS.get(word.relation)
        if word.relation == "advmod" and head.upos in ("ADJ", "ADV"):
            return "DEGREE"
    elif not between and word.lemma == "how" and head.upos in ("ADJ", "ADV"):
        return "DEGREE"
    return None


def _auxiliary(word: GoldWord) -> str | None:
    """Return the terminal of a word that can come before the verb in a verb group."""
    if word.xpos == "TO" and word.relation == "mark":
        return "TO"
    return _AUXILIARIES.get(word.relation) if word.xpos != "WRB" else None


def _after_head(word: GoldWord, sentence: Gold) -> str | None:
    """Return the terminal of a word that comes after its head, if it can join its group."""
    if word.head < 0:
        return None
    head = sentence[word.head]
    if word.relation == "fixed":
        return "PREPOSITION_PART" if head.relation == "case" else "FIXED"
    if word.xpos == "POS" and head.relation == "nmod:poss":
        return "CLITIC"
    if word.relation == "flat":
        return "NAME"
    return "AMOUNT" if word.relation == "nummod" else None
