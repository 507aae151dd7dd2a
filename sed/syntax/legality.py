"""Which relations may join two phrases.

These rules keep PPs and gaps for the desk, and tell a complement from an adjunct as Bachenko, Hindle and
Fitzpatrick do: by the clause's left corner, and what the head subcategorises for.
"""

from __future__ import annotations

from dataclasses import dataclass

from sed.lexicon.nouns import is_countable
from sed.model.labels import FILLER, PP_RELATIONS, STRANDED
from sed.syntax.cells import Cell

SUBJECTS = frozenset({"nsubj", "nsubj:pass", "csubj", "csubj:pass"})
GAP_RELATIONS = PP_RELATIONS | {"nsubj", "nsubj:pass", "nsubj:outer", "obj", "iobj", "obl:unmarked"}

_ONE_ONLY = {"obj": "obj", "iobj": "iobj", FILLER: FILLER} | dict.fromkeys(SUBJECTS, "subject")
_CLAUSE_MAKERS = SUBJECTS | {"cop", "mark", "aux", FILLER}
_WORD_CLASSES = {
    "ADP": "preposition",
    "SCONJ": "complementiser",
    "VERB": "verb",
    "PROPN": "name",
    "NOUN": "noun",
}
_NOMINAL = ("name", "noun", "thing")
_MODIFIERS = frozenset({"amod", "compound", "det", "flat", "nummod"})
_PASSES_WH = frozenset({"det", "nmod", "obl", "nmod:poss", "amod", "advmod"})

# A clause's left corner is its complementiser, or else its subject, which may be abstract (§III).
THAT, FOR, WH, ADVERBIAL, SUBJECT, DELTA, DELTAS = (
    "that",
    "for",
    "wh",
    "adverbial",
    "subject",
    "DELTA",
    "DELTA'S",
)
PARTICIPLE = "participle"
_COMPLEMENTISERS = {"that": THAT, "for": FOR, "to": DELTA, "whether": WH, "if": WH}

# The complement relation for each left corner, and the subcategorisations that license it.
_COMPLEMENTS = {
    THAT: ("ccomp", {"ThatClause"}),
    WH: ("ccomp", {"WhClause", "ThatClause", "Object"}),
    SUBJECT: ("ccomp", {"ThatClause", "WhClause", "BareInfinitive", "Object"}),
    FOR: ("ccomp", {"ForToClause"}),
    DELTA: ("xcomp", {"Infinitive"}),
    PARTICIPLE: ("xcomp", {"Predicate"}),
    DELTAS: ("xcomp", {"IngClause", "Object"}),
}


@dataclass(slots=True)
class PhraseState:
    """What a phrase has become so far."""

    prepositional: bool
    wh: bool
    clause: bool
    left_corner: str  # of a clause, or what a complementiser would give one
    word_class: (
        str  # of its head: preposition, particle, complementiser, verb, name, noun, thing or none
    )
    complements: frozenset[str]
    set_off: bool  # by punctuation before its first word
    filled: frozenset[str] = frozenset()

    @classmethod
    def of(cls, cell: Cell) -> PhraseState:
        head = cell.head
        clause = head.upos == "VERB"
        if head.upos in ("SCONJ", "PART"):
            corner = (
                _COMPLEMENTISERS.get(head.lemma, ADVERBIAL)
                if cell.left_corner is head
                else ADVERBIAL
            )
        else:
            corner = {"TO": DELTA, "VBG": DELTAS, "VBN": PARTICIPLE}.get(
                cell.agreement.verb_form, ""
            )
        word_class = "particle" if head.xpos == "RP" else _WORD_CLASSES.get(head.upos, "")
        if head.upos == "NOUN" and is_countable(head.lemma):
            word_class = "thing"
        set_off = bool(cell.before.strip("\"'"))
        return cls(
            cell.category == "pp",
            cell.wh and not clause,
            clause,
            corner,
            word_class,
            cell.complements,
            set_off,
        )

    def taking(self, relation: str, dependent: PhraseState, *, leftward: bool) -> PhraseState:
        clause = self.clause or relation in _CLAUSE_MAKERS
        wh = self.wh or (dependent.wh and relation in _PASSES_WH)
        return PhraseState(
            self.prepositional or (leftward and relation == "case"),
            wh and not clause and relation != "acl:relcl",
            clause,
            self._corner(relation, dependent) if leftward else self.left_corner,
            self.word_class,
            self.complements,
            dependent.set_off if leftward else self.set_off,
            self.filled | {_ONE_ONLY[relation]} if relation in _ONE_ONLY else self.filled,
        )

    def _corner(self, relation: str, dependent: PhraseState) -> str:
        if relation == "mark":
            return dependent.left_corner or ADVERBIAL
        if relation == FILLER or (dependent.wh and relation == "advmod"):
            return WH
        return SUBJECT if relation in SUBJECTS or relation == "expl" else self.left_corner


def may_depend(relation: str, dependent: PhraseState, *, leftward: bool) -> bool:
    """``leftward`` means that the dependent comes before its head."""
    if dependent.word_class == "complementiser" and dependent.left_corner == FOR:
        return leftward and relation == "mark"
    if relation == FILLER:
        return leftward and dependent.wh
    if leftward and dependent.wh and relation in GAP_RELATIONS:
        return False
    if relation == STRANDED:
        return not leftward and dependent.word_class == "preposition"
    if relation == "compound:prt":
        return dependent.word_class == "particle"
    if relation in ("aux", "aux:pass", "cop", "case") and dependent.word_class in (
        "verb",
        "complementiser",
    ):
        return relation == "case" and dependent.word_class == "verb"  # including, according to
    if relation == "acl:relcl":
        return (
            not leftward
            and dependent.clause
            and not (dependent.set_off and dependent.left_corner == SUBJECT)
        )
    if relation in _MODIFIERS and dependent.clause:
        return dependent.left_corner in ("", PARTICIPLE, DELTAS)
    if relation == "parataxis" and dependent.left_corner == THAT:
        return dependent.set_off
    if relation == "acl" and dependent.word_class == "verb":
        return bool(dependent.left_corner)  # a tensed verb needs its subject
    if relation in PP_RELATIONS:
        return dependent.prepositional
    # A PP that is no predicate can otherwise only be coordinated or set beside another.
    return not dependent.prepositional or dependent.clause or relation in ("conj", "parataxis")


def may_take(relation: str, head: PhraseState, left_corner: str, *, leftward: bool) -> bool:
    """Whether a head can take a dependent that has this left corner. Nothing else of it matters."""
    if _ONE_ONLY.get(relation) in head.filled or (
        head.word_class == "complementiser" and head.left_corner == FOR
    ):
        return False
    if leftward and FILLER in head.filled and relation in GAP_RELATIONS - PP_RELATIONS:
        return False  # the wh-phrase is the clause's left corner
    if relation in ("obj", "iobj") and head.word_class in _NOMINAL:
        return False
    if relation == "mark" and left_corner in (THAT, FOR):
        return head.clause
    if relation in ("acl", "acl:relcl") and left_corner == THAT and head.word_class == "thing":
        return "ThatClause" in head.complements
    if relation == "acl:relcl":
        return (
            head.wh
            or left_corner in (WH, THAT)
            or (left_corner == SUBJECT and head.word_class in ("", "noun", "thing"))
        )
    if (
        relation in ("ccomp", "xcomp")
        and head.word_class == "verb"
        and head.complements
        and left_corner in _COMPLEMENTS
    ):
        complement, licences = _COMPLEMENTS[left_corner]
        return (relation == complement or left_corner != THAT) and not licences.isdisjoint(
            head.complements
        )
    return True
