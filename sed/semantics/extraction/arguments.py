"""Each word's arguments, the understood ones too, and which words are said to be the same thing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrasings import NAME, OBJ, SUBJ
from sed.semantics.words import Outline, Word

_ROLES = {"nsubj": SUBJ, "nsubj:pass": OBJ, "obj": OBJ, "obl:agent": SUBJ, "obl:unmarked": OBJ}
# By the list of verbs in kb/, the two sets of roles that they equate.
_EQUATING = {
    "NamingVerbs": ([OBJ], [NAME, "as"]),
    "ListingVerbs": ([SUBJ], [OBJ]),
    "RoleVerbs": ([SUBJ], ["as"]),
}
_MOST_ARGUMENTS = 30  # of one word, with their conjuncts; set by hand

Argument = tuple[str, Word]  # its role is a preposition, or a pseudo-preposition in capitals


class Arguments:
    """The arguments of one sentence's words. A passive's subject has the role of an object."""

    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._of: dict[int, list[Argument]] = defaultdict(list)
        for word in outline.words:
            for head, relation in word.deps:
                if head is not None and (role := self._role(word, relation)):
                    self._of[head].append((role, word))
        for word in outline.downwards:
            if word.head is not None:
                self._add_understood(word, outline.words[word.head])

    def of(self, word: Word) -> list[Argument]:
        """Return a word's arguments."""
        return self._of[word.index][:_MOST_ARGUMENTS]

    def filling(self, word: Word, *roles: str) -> list[Word]:
        """Return those of a word's arguments that have one of some roles."""
        return [other for role, other in self.of(word) if role in roles]

    def preposition(self, word: Word) -> str:
        """Return the words of the preposition that marks a word."""
        cases = [each for each in self._outline.below(word, "case") if each.index < word.index]
        cases = [each for each in cases if each.form[0].isalpha()]  # and no minus sign
        parts = (part for case in cases for part in (case, *self._outline.below(case, "fixed")))
        return " ".join(part.form.lower() for part in parts)

    def _role(self, word: Word, relation: str) -> str:
        """Return the role that an enhanced dependency gives a word, if it gives any."""
        relation = relation.removesuffix(":xsubj")
        if relation in _ROLES:
            return _ROLES[relation]
        if relation == "xcomp" and word.upos != "VERB":
            return NAME
        kind, _, flag = relation.partition(":")
        if kind not in ("obl", "nmod") or flag in ("poss", "desc", "unmarked"):
            return ""
        return self.preposition(word) or flag.replace("_", " ") or "in"  # with none, it is "where"

    def _add_understood(self, word: Word, head: Word) -> None:
        """Give a participle or a conjoined predicate the argument that it leaves unsaid."""
        below, arguments = self._outline.below, self._of[word.index]
        passive = word.xpos == "VBN" and all(each.lemma != "have" for each in below(word, "aux"))
        said = any(other.index < word.index for other in self.filling(word, SUBJ, OBJ))
        conjoined = word.deprel == "conj"
        if conjoined and passive and head.xpos == "VBN" and not below(word, "nsubj", "aux"):
            shared = [] if below(head, "obj") else self.filling(head, OBJ)  # was made and sold
            own = [(role, other) for role, other in arguments if other not in shared]
            arguments[:] = [*own, *((OBJ, each) for each in shared)]
        if said or word.upos not in ("VERB", "ADJ", "NOUN", "PROPN"):
            return
        role = OBJ if passive else SUBJ
        if word.deprel == "acl" or (word.deprel == "amod" and word.index > head.index):
            arguments.append((role, head))
        elif word.deprel == "advcl" or (conjoined and word.upos in ("VERB", "ADJ")):
            before = (each for each in self.filling(head, SUBJ, OBJ) if each.index < head.index)
            arguments += [(role, each) for each in before if each.deprel != "obj"]
        elif conjoined and below(head, "cop"):  # a painter and a sculptor
            arguments += [(SUBJ, each) for each in self.filling(head, SUBJ)]


def equations(
    outline: Outline, arguments: Arguments, asserted: set[int]
) -> Iterator[tuple[Word, Word]]:
    """Yield each pair of words that are said to be the same thing."""
    for word in outline.words:
        yield from ((word, other) for other in _in_apposition(outline, arguments, word))
        if word.index in asserted:
            yield from _equated_by(outline, arguments, word)


def _in_apposition(outline: Outline, arguments: Arguments, word: Word) -> Iterator[Word]:
    """Yield the words within a noun's own phrase that are the same thing as it."""
    below = outline.below
    for other in below(word, "appos"):
        yield other
        yield from (each for each in below(other, "conj") if not outline.is_clause(each))
    if word.upos in ("PROPN", "NUM"):  # the architect Ivo Marsh
        yield from (each for each in below(word, "compound", "nmod:desc") if each.upos == "NOUN")
    if word.upos == "NOUN":
        yield from (each for each in below(word, "flat") if each.upos in ("PROPN", "NUM"))
    if word.lemma.lower() == "one":  # one of its rivers
        yield from arguments.filling(word, "of")
    definite = any(each.lemma == "the" for each in below(word, "det"))
    if definite and word.lemma in word_list("NamedByOf") and not below(word, "compound", "amod"):
        yield from [each for each in arguments.filling(word, "of") if each.upos == "PROPN"][:1]


def _equated_by(
    outline: Outline, arguments: Arguments, clause: Word
) -> Iterable[tuple[Word, Word]]:
    """Return the pairs that a copula equates, or a verb such as *call* or *serve as*."""
    if clause.upos != "VERB":
        both = clause, outline.conjoined_to(clause)
        copular = any(outline.below(each, "cop") for each in both)
        if not copular or any(map(arguments.preposition, both)):
            return []
        return product(arguments.filling(clause, SUBJ), [clause])
    if clause.lemma in word_list("BecomingVerbs"):  # she became, or they made her, a partner
        one_who = arguments.filling(clause, OBJ) or arguments.filling(clause, SUBJ)
        return product(one_who, arguments.filling(clause, NAME))
    for verbs, (one, other) in _EQUATING.items():
        if clause.lemma in word_list(verbs):
            return product(arguments.filling(clause, *one), arguments.filling(clause, *other))
    return []
