"""What a sentence asserts between two of its words, in the normal form that wording has.

This is grammar alone. No graph is consulted, so the same serves to learn a graph's wording.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple

from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrases import verb_lemma
from sed.knowledge.wording.phrasings import (
    ADJECTIVE,
    COUNT,
    MORE,
    NAME,
    NOUN,
    OBJ,
    OF,
    PREPOSITION,
    SELF,
    SUBJ,
    VERB,
    Phrasing,
)
from sed.semantics.status import statuses
from sed.semantics.words import Outline, Word

_ROLES = {"nsubj": SUBJ, "nsubj:pass": OBJ, "obj": OBJ, "obl:agent": SUBJ, "obl:unmarked": OBJ}
# By the list of verbs in kb/, the two sets of roles that they equate.
_EQUATING = {
    "NamingVerbs": ([OBJ], [NAME, "as"]),
    "ListingVerbs": ([SUBJ], [OBJ]),
    "RoleVerbs": ([SUBJ], ["as"]),
}
_MOST_ARGUMENTS = 30  # of one verb, with their conjuncts; set by hand

Argument = tuple[str, Word]


class Predication(NamedTuple):
    """A phrasing that holds between two words. ``cue`` is the word that says so."""

    phrasing: Phrasing
    x: Word
    y: Word
    cue: Word
    intransitive: bool = False


class Predications:
    """Finds the predications of one sentence.

    Attributes:
        asserted: The words that head a clause or a phrase which is said to be so.
    """

    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self.asserted = {index for index, status in statuses(outline).items() if not status}
        self._arguments: dict[int, list[Argument]] = defaultdict(list)
        for word in outline.words:
            for head, relation in word.deps:
                if head is not None and (role := self._role(word, relation)):
                    self._arguments[head].append((role, word))
        for word in outline.downwards:
            self._add_understood(word)
        self._same: dict[int, list[Word]] = defaultdict(list)
        for one, other in self._equations():
            self._same[one.index].append(other)
            self._same[other.index].append(one)

    def __iter__(self) -> Iterator[Predication]:
        for word in self._outline.words:
            if word.index not in self.asserted:
                continue
            if word.upos == "VERB" or (word.upos == "ADJ" and verb_lemma(word.form.lower(), "VBN")):
                yield from self._of_verb(word)
            if word.upos == "ADJ":
                yield from self._of_adjective(word)
            if word.upos in ("NOUN", "PROPN", "NUM"):
                yield from self._of_noun(word)

    def same_as(self, word: Word) -> list[Word]:
        """Return the words that a copula or an apposition says are the same thing as one."""
        near = self._same.get(word.index, [])
        return [
            each
            for each in dict.fromkeys(
                [*near, *(far for each in near for far in self._same[each.index])]
            )
            if each is not word
        ]

    def subjects(self, clause: Word) -> list[Word]:
        """Return a predicate's subjects, the understood ones too."""
        return [word for role, word in self._arguments.get(clause.index, ()) if role == SUBJ]

    # Arguments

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

    def preposition(self, word: Word) -> str:
        """Return the words of the preposition that marks a word."""
        cases = [each for each in self._outline.below(word, "case") if each.index < word.index]
        parts = (part for case in cases for part in (case, *self._outline.below(case, "fixed")))
        return " ".join(part.form.lower() for part in parts)

    def _add_understood(self, word: Word) -> None:
        """Give a participle or a conjoined predicate the argument that it leaves unsaid."""
        outline, arguments = self._outline, self._arguments[word.index]
        if word.head is None:
            return
        head = outline.words[word.head]
        passive = word.xpos == "VBN" and not any(
            each.lemma == "have" for each in outline.below(word, "aux")
        )
        said = [
            role for role, other in arguments if other.index < word.index and role in (SUBJ, OBJ)
        ]
        if (
            word.deprel == "conj"
            and passive
            and head.xpos == "VBN"
            and not outline.below(word, "nsubj", "aux")
        ):
            shared = [
                other
                for role, other in self._arguments[head.index]
                if role == OBJ and not outline.below(head, "obj")
            ]
            arguments[:] = [each for each in arguments if each[1] not in shared] + [
                (OBJ, each) for each in shared
            ]
        if said or word.upos not in ("VERB", "ADJ", "NOUN", "PROPN"):
            return
        role = OBJ if passive else SUBJ
        if word.deprel == "acl" or (word.deprel == "amod" and word.index > head.index):
            arguments.append((role, head))
        elif word.deprel == "advcl" or (word.deprel == "conj" and word.upos in ("VERB", "ADJ")):
            main = self._arguments[head.index]
            arguments += [
                (role, each)
                for own, each in main
                if own in (SUBJ, OBJ) and each.deprel != "obj" and each.index < head.index
            ]
        elif word.deprel == "conj" and outline.below(head, "cop"):  # a painter and a sculptor
            arguments += [(SUBJ, each) for each in self.subjects(head)]

    def _equations(self) -> Iterator[tuple[Word, Word]]:
        """Yield each pair of words that are said to be the same thing."""
        for word in self._outline.words:
            yield from ((word, other) for other in self._in_apposition(word))
            if word.index in self.asserted:
                yield from self._equated_by(word)

    def _in_apposition(self, word: Word) -> list[Word]:
        """Return the words within a noun's own phrase that are the same thing as it."""
        outline = self._outline
        found = [each for other in outline.below(word, "appos") for each in self._conjuncts(other)]
        if word.upos in ("PROPN", "NUM"):  # the architect Ivo Marsh
            found += [
                each for each in outline.below(word, "compound", "nmod:desc") if each.upos == "NOUN"
            ]
        if word.upos == "NOUN":
            found += [each for each in outline.below(word, "flat") if each.upos in ("PROPN", "NUM")]
        if word.lemma.lower() == "one":  # one of its rivers
            found += [other for role, other in self._arguments[word.index] if role == "of"]
        return [*found, *filter(None, [self._named_by_of(word)])]

    def _equated_by(self, clause: Word) -> Iterable[tuple[Word, Word]]:
        """Return the pairs that a copula equates, or a verb such as *call* or *serve as*."""
        outline = self._outline
        if clause.upos != "VERB":
            first = self._first_conjunct(clause)
            copular = outline.below(clause, "cop") or outline.below(first, "cop")
            placed = self.preposition(clause) or self.preposition(first)
            return [] if placed or not copular else product(self.subjects(clause), [clause])
        arguments = self._arguments[clause.index][:_MOST_ARGUMENTS]
        for verbs, roles in _EQUATING.items():
            if clause.lemma in word_list(verbs):
                one, other = ([word for role, word in arguments if role in own] for own in roles)
                return product(one, other)
        return []

    def _first_conjunct(self, word: Word) -> Word:
        return (
            self._outline.words[word.head]
            if word.deprel == "conj" and word.head is not None
            else word
        )

    def _named_by_of(self, noun: Word) -> Word | None:
        """Return the name that a noun introduces, as in *the town of Bergen*."""
        if noun.lemma not in word_list("NamedByOf") or self._outline.below(
            noun, "compound", "amod"
        ):
            return None
        if not any(each.lemma == "the" for each in self._outline.below(noun, "det")):
            return None
        return next(
            (
                word
                for role, word in self._arguments[noun.index]
                if role == "of" and word.upos == "PROPN"
            ),
            None,
        )

    def _conjuncts(self, word: Word) -> list[Word]:
        return [
            word,
            *(
                each
                for each in self._outline.below(word, "conj")
                if not self._outline.is_clause(each)
            ),
        ]

    # Predications

    def _of_verb(self, verb: Word) -> Iterator[Predication]:
        """Yield what a verb says of each two of its arguments."""
        arguments = self._arguments[verb.index][:_MOST_ARGUMENTS]
        lemma = verb.lemma.lower() if verb.upos == "VERB" else verb_lemma(verb.form.lower(), "VBN")
        if verb.upos == "ADJ":
            arguments = [(OBJ if role == SUBJ else role, word) for role, word in arguments]
        particles = [each.form.lower() for each in self._outline.below(verb, "compound:prt")]
        intransitive = all(role != OBJ for role, _ in arguments)
        for (one, x), (other, y) in combinations(
            sorted(arguments, key=lambda each: each[0] not in (SUBJ, OBJ)), 2
        ):
            if one in (SUBJ, OBJ) and one != other:
                other = (
                    " ".join([*particles, *([] if other == OBJ else [other])])
                    if particles and other != SUBJ
                    else other
                )
                yield Predication(Phrasing(lemma, VERB, one, other), x, y, verb, intransitive)
        if lemma == "have":
            places = [word for role, word in arguments if role in ("in", "at", "as")]
            for had in (word for role, word in arguments if role == OBJ):
                yield from self._had(self.subjects(verb), had, places)
        for role, had in arguments:
            if role == "with":
                yield from self._had(
                    [word for own, word in arguments[:1] if own in (SUBJ, OBJ)], had
                )

    def _of_adjective(self, adjective: Word) -> Iterator[Predication]:
        """Yield what an adjective says of its subject: *adjacent to Y*, *three metres long*."""
        word, outline = adjective.form.lower(), self._outline
        sizes = outline.below(adjective, "obl:unmarked", "nummod", "nmod:unmarked")
        for subject in self.subjects(adjective):
            for role, other in self._arguments[adjective.index]:
                if not role.isupper():
                    yield Predication(
                        Phrasing(word, ADJECTIVE, SUBJ, role), subject, other, adjective
                    )
                    yield Predication(
                        Phrasing(f"{word} {role}", PREPOSITION, SUBJ, OBJ),
                        subject,
                        other,
                        adjective,
                    )
            for size in sizes:
                yield Predication(Phrasing(word, ADJECTIVE, SUBJ, MORE), subject, size, adjective)

    def _of_noun(self, noun: Word) -> Iterator[Predication]:
        """Yield what a noun says: as a relation, as a copula's place, or by its own PPs."""
        outline, same = self._outline, self.same_as(noun)
        first = (
            outline.words[noun.head] if noun.deprel == "conj" and noun.head is not None else noun
        )
        flag = self.preposition(noun) or self.preposition(first)
        if flag and (outline.below(noun, "cop") or outline.below(first, "cop")):
            yield from (
                Predication(Phrasing(flag, PREPOSITION, SUBJ, OBJ), each, noun, noun)
                for each in self.subjects(noun)
            )
        phrases = [(role, word) for role, word in self._arguments[noun.index] if not role.isupper()]
        for holder in self._holders(noun, phrases):
            for bearer in same:
                yield from (
                    Predication(Phrasing(name, NOUN, OF, SELF), holder, bearer, noun)
                    for name in self._names(noun)
                    if bearer is not holder
                )
        for role, other in phrases:
            if role == "with":
                yield from self._had([noun], other)
            elif noun.upos == "NOUN" and same and role != "of":  # a town in Y
                yield Predication(Phrasing(role, PREPOSITION, SUBJ, OBJ), noun, other, other)

    def _holders(self, noun: Word, phrases: list[Argument]) -> list[Word]:
        """Return whose a relational noun may be: its possessor, its complement, or its clause's *where*."""
        outline = self._outline
        found = [word for word in outline.words if (noun.index, "nmod:poss") in word.deps]
        found += [word for role, word in phrases if role in word_list("Genitives")]
        found += [
            each for each in outline.below(noun, "compound", "amod") if each.form[0].isupper()
        ]
        if found:
            return found
        clause = (
            noun if outline.below(noun, "cop") or noun.head is None else outline.words[noun.head]
        )
        return [
            word
            for role, word in self._arguments[clause.index]
            if role == "in" and word.index < clause.index
        ]

    def _had(
        self, holders: list[Word], had: Word, places: list[Word] | None = None
    ) -> Iterator[Predication]:
        """Yield what it says to have something: *a height of 3 metres*, *its seat in Y*, *40 beds*."""
        values = [word for role, word in self._arguments[had.index] if role in ("of", "in", "at")]
        counts = self._outline.below(had, "nummod")
        for holder in holders:
            for name in self._names(had):
                for value in (*values, *self.same_as(had), *(places or ())):
                    yield Predication(Phrasing(name, NOUN, OF, SELF), holder, value, had)
                for count in counts:
                    yield Predication(Phrasing(name, NOUN, OF, COUNT), holder, count, had)

    def _names(self, noun: Word) -> list[str]:
        """Return a noun with its modifiers, and then with ever fewer: *main runway length*."""
        outline, words = self._outline, []
        for each in reversed(outline.words[max(noun.index - 3, 0) : noun.index]):
            if each.deprel not in ("amod", "compound") or each.upos == "PROPN":
                break
            words.insert(0, each.form.lower())
        lemma = noun.lemma.lower()
        names = [" ".join([*words[start:], lemma]) for start in range(len(words) + 1)]
        inner = [
            word
            for role, word in self._arguments[noun.index]
            if role == "of" and word.upos == "NOUN" and not outline.below(word, "det")
        ]
        return [*(f"{word.lemma.lower()} {lemma}" for word in inner), *names]  # date of birth
