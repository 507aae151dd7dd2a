"""The two schemes that hosts use: Universal Dependencies, and spaCy's ClearNLP labels."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sed.text.tokens import Token

_UNIVERSAL = {
    "ROOT": "root",
    "acomp": "xcomp",
    "attr": "xcomp",
    "auxpass": "aux:pass",
    "csubjpass": "csubj:pass",
    "dative": "iobj",
    "dobj": "obj",
    "neg": "advmod",
    "npadvmod": "obl:unmarked",
    "nsubjpass": "nsubj:pass",
    "oprd": "xcomp",
    "poss": "nmod:poss",
    "predet": "det:predet",
    "prt": "compound:prt",
    "relcl": "acl:relcl",
}
_NOMINAL = ("NOUN", "PROPN", "PRON", "NUM", "SYM", "DET")
_PREPOSITIONAL = ("prep", "agent", "dative")


class HostWord(NamedTuple):
    """A word as a host has parsed it, in the host's own scheme."""

    token: Token
    upos: str
    head: int  # -1 for a root
    relation: str


class Universal(NamedTuple):
    """A host's tree, with each preposition under its object."""

    heads: list[int]
    relations: list[str]
    handles: list[int]  # for each word, the one whose head the host must change to move its phrase


def universal(words: Sequence[HostWord]) -> Universal:
    """Return a host's tree in Universal Dependencies, as far as the desk needs it."""
    heads = [word.head for word in words]
    relations = [_UNIVERSAL.get(word.relation, word.relation) for word in words]
    handles = [*range(len(words))]
    for at, word in enumerate(words):
        if word.relation == "pobj" and 0 <= word.head < at and relations[word.head] != "case":
            chain = _prepositions(words, word.head)
            top = words[chain[-1]]
            if top.relation in _PREPOSITIONAL and relations[chain[-1]] != "case":
                heads[at], relations[at], handles[at] = top.head, _oblique(words, top), chain[-1]
                for preposition in chain:
                    heads[preposition], relations[preposition] = at, "case"
        elif word.relation == "aux" and word.token.form.lower() == "to":
            relations[at] = "mark"
    return Universal(heads, relations, handles)


def moved(words: Sequence[HostWord], word: int, head: int) -> HostWord:
    """Return a word under a new head, by the relation that its scheme would then give it."""
    old = words[word]
    if old.relation in _PREPOSITIONAL:
        return old._replace(head=head, relation="prep")
    if old.relation.startswith("acl") or old.relation == "relcl":
        return old._replace(head=head)
    # The first version of Universal Dependencies had no obl.
    first_version = old.relation == "nmod" and words[old.head].upos == "VERB"
    relation = "nmod" if first_version or words[head].upos in _NOMINAL else "obl"
    return old._replace(head=head, relation=relation)


def _prepositions(words: Sequence[HostWord], last: int) -> list[int]:
    """Return a preposition, and then any just before it that it hangs on, as in *out of*."""
    chain = [last]
    while last > 0 and words[last].head == last - 1 and words[last - 1].relation == "prep":
        last -= 1
        chain.append(last)
    return chain


def _oblique(words: Sequence[HostWord], preposition: HostWord) -> str:
    """Return the universal relation for the object of one of spaCy's prepositions."""
    if preposition.relation == "agent":
        return "obl:agent"
    return "nmod" if words[preposition.head].upos in _NOMINAL else "obl"
