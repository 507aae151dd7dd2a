"""Which relations may join two phrases.

These rules keep PPs and gaps for the desk, and tell a complement from an adjunct as Bachenko,
Hindle and Fitzpatrick do: by the clause's left corner, and what the head subcategorises for.
"""

from __future__ import annotations

from dataclasses import dataclass

from sed.lexicon.morphology import finite_number, is_countable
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
_FUNCTION_WORDS = frozenset({"aux", "aux:pass", "cop", "case"})
_PASSES_WH = frozenset({"det", "nmod", "obl", "nmod:poss", "amod", "advmod"})

# A clause's left corner is its complementiser, or else its subject, which may be abstract (§III).
THAT = "that"
FOR = "for"
WH = "wh"
ADVERBIAL = "adverbial"
SUBJECT = "subject"
DELTA = "DELTA"  # the abstract subject of an infinitive
DELTAS = "DELTA'S"  # that of an -ing clause
PARTICIPLE = "participle"
_VERB_CORNERS = {"TO": DELTA, "VBG": DELTAS, "VBN": PARTICIPLE}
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
    # Of its head: preposition, particle, complementiser, verb, name, thing (a count noun), noun
    # (any other), or "" for the rest.
    word_class: str
    complements: frozenset[str]
    set_off: bool  # by punctuation before its first word
    number: str  # that its tensed verb demands, if it demands any
    filled: frozenset[str] = frozenset()  # the roles that it has, of those that it can have once

    @classmethod
    def of(cls, cell: Cell) -> PhraseState:
        """Return the state of a cell that has taken no dependents yet."""
        head = cell.head
        if head.upos not in ("SCONJ", "PART"):
            corner = _VERB_CORNERS.get(cell.agreement.verb_form, "")
        elif cell.left_corner is head:
            corner = _COMPLEMENTISERS.get(head.lemma, ADVERBIAL)
        else:
            corner = ADVERBIAL
        word_class = "particle" if head.xpos == "RP" else _WORD_CLASSES.get(head.upos, "")
        if head.upos == "NOUN" and is_countable(head.lemma):
            word_class = "thing"
        prepositional = cell.category == "pp"
        clause = head.upos == "VERB"
        wh = cell.wh and not clause
        set_off = bool(cell.before.strip("\"'"))
        number = finite_number(cell.left_corner.spelling, cell.agreement.verb_form)
        return cls(prepositional, wh, clause, corner, word_class, cell.complements, set_off, number)

    def taking(self, relation: str, dependent: PhraseState, *, leftward: bool) -> PhraseState:
        """Return what the phrase becomes with one more dependent, on its left if ``leftward``."""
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
            dependent.number if relation in ("aux", "aux:pass", "cop") else self.number,
            self.filled | {_ONE_ONLY[relation]} if relation in _ONE_ONLY else self.filled,
        )

    def _corner(self, relation: str, dependent: PhraseState) -> str:
        """Return the phrase's left corner, once it has taken a dependent on its left."""
        if relation == "mark":
            return dependent.left_corner or ADVERBIAL
        if relation == FILLER or (dependent.wh and relation == "advmod"):
            return WH
        return SUBJECT if relation in SUBJECTS or relation == "expl" else self.left_corner


def may_depend(relation: str, dependent: PhraseState, *, leftward: bool) -> bool:
    """Whether a phrase can be a dependent by a relation, before its head if ``leftward``."""
    if dependent.word_class == "complementiser" and dependent.left_corner == FOR:
        return leftward and relation == "mark"
    if relation == FILLER:
        return leftward and dependent.wh
    if leftward and dependent.wh and relation in GAP_RELATIONS:
        return False
    if relation == STRANDED:
        return not leftward and dependent.word_class == "preposition"
    if relation == "xcomp" and dependent.word_class == "preposition":
        return dependent.clause  # wants to be in
    if relation == "compound:prt":
        return dependent.word_class == "particle"
    if relation in _FUNCTION_WORDS and dependent.word_class in ("verb", "complementiser"):
        perfect = relation == "aux" and dependent.left_corner == DELTAS  # having
        return dependent.word_class == "verb" and (perfect or relation == "case")  # including
    if relation == "acl:relcl":
        spliced = dependent.set_off and dependent.left_corner == SUBJECT
        return not leftward and dependent.clause and not spliced
    if relation in _MODIFIERS and dependent.clause:
        return dependent.left_corner in ("", PARTICIPLE, DELTAS)
    if relation == "parataxis" and dependent.left_corner == THAT:
        return dependent.set_off
    if (relation == "acl" or relation in SUBJECTS) and dependent.word_class == "verb":
        return bool(dependent.left_corner)  # a tensed verb needs its subject
    if relation in PP_RELATIONS:
        return dependent.prepositional
    # A PP that is no predicate can otherwise only be coordinated or set beside another.
    return not dependent.prepositional or dependent.clause or relation in ("conj", "parataxis")


def agree(relation: str, dependent: PhraseState, head: PhraseState) -> bool:
    """Whether two verbs could share a subject, if a relation would have them do so."""
    shares = relation in ("conj", "parataxis") and "subject" not in dependent.filled
    return not (shares and dependent.number == "singular" and head.number == "plural")


def may_take(relation: str, head: PhraseState, left_corner: str, *, leftward: bool) -> bool:
    """Whether a head can take a dependent with this left corner. Nothing else of it matters."""
    if _ONE_ONLY.get(relation) in head.filled:
        return False
    if head.word_class == "complementiser" and head.left_corner == FOR:
        return False
    if leftward and FILLER in head.filled and relation in GAP_RELATIONS - PP_RELATIONS:
        return False  # the wh-phrase is the clause's left corner
    if relation in ("obj", "iobj") and head.word_class in _NOMINAL:
        return False
    if relation == "compound" and head.word_class == "verb":
        return not head.number
    if relation == "mark" and left_corner in (THAT, FOR):
        return head.clause
    if relation in ("acl", "acl:relcl") and left_corner == THAT and head.word_class == "thing":
        return "ThatClause" in head.complements
    if relation in ("acl", "acl:relcl") and left_corner == THAT and head.word_class == "verb":
        return False
    if relation == "acl:relcl":
        if head.wh or left_corner in (WH, THAT):
            return True
        return left_corner == SUBJECT and head.word_class in ("", "noun", "thing")
    completes_verb = relation in ("ccomp", "xcomp") and head.word_class == "verb"
    if completes_verb and head.complements and left_corner in _COMPLEMENTS:
        complement, licences = _COMPLEMENTS[left_corner]
        licensed = not licences.isdisjoint(head.complements)
        return licensed and (relation == complement or left_corner != THAT)
    return True
