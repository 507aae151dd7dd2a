"""What a sentence asserts between two of its words, in the normal form that wording has.

This is grammar alone. No graph is consulted, so the same serves to learn a graph's wording.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from sed.knowledge.shipped import falls_under, related, word_list
from sed.knowledge.wording.phrases import verb_lemma
from sed.knowledge.wording.phrasings import (
    ADJECTIVE,
    COUNT,
    MORE,
    NOUN,
    OBJ,
    OF,
    SELF,
    SUBJ,
    VERB,
    Phrasing,
    preposition,
)
from sed.semantics.extraction.arguments import Arguments, equations
from sed.semantics.status import statuses
from sed.semantics.words import Outline, Word

_LONGEST_NAME = 3  # modifiers before a relational noun; set by hand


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
        self.asserted = {index for index, status in statuses(outline).items() if not status}
        self._outline = outline
        self._arguments = Arguments(outline)
        self._same: dict[int, list[Word]] = defaultdict(list)
        for one, other in equations(outline, self._arguments, self.asserted):
            self._same[one.index].append(other)
            self._same[other.index].append(one)

    def __iter__(self) -> Iterator[Predication]:
        return (each for each in self._all() if {each.x.index, each.y.index} <= self.asserted)

    def _all(self) -> Iterator[Predication]:
        for word in self._outline.words:
            if word.index not in self.asserted:
                continue
            if word.upos == "VERB":
                yield from self._of_verb(word, word.lemma.lower())
            elif word.upos == "ADJ":
                if lemma := verb_lemma(word.form.lower(), "VBN"):
                    yield from self._of_verb(word, lemma)
                yield from self._of_adjective(word)
            elif word.upos == "ADV" and self._outline.below(word, "cop"):  # is next to
                yield from self._of_adjective(word)
            elif word.upos in ("NOUN", "PROPN", "NUM"):
                yield from self._of_place(word)
                yield from self._of_origin(word)
                yield from self._of_noun(word)

    def same_as(self, word: Word) -> list[Word]:
        """Return the words that a copula or an apposition says are the same thing as one."""
        near = self._same.get(word.index, [])
        far = [other for each in near for other in self._same[each.index]]
        return [each for each in dict.fromkeys(near + far) if each is not word]

    def done_to(self, word: Word) -> list[Word]:
        """Return the passive participles of which a word is the only argument: *it was shipped*."""
        participles = (each for each in self._outline.words if each.xpos == "VBN")
        return [each for each in participles if self._arguments.of(each) == [(OBJ, word)]]

    def _of_verb(self, verb: Word, lemma: str) -> Iterator[Predication]:
        """Yield what a verb, or an adjective that is its participle, says of each two arguments."""
        arguments, filling = self._arguments.of(verb), self._arguments.filling
        if verb.upos == "ADJ":
            arguments = [(OBJ if role == SUBJ else role, word) for role, word in arguments]
        particles = [each.form.lower() for each in self._outline.below(verb, "compound:prt")]
        intransitive = all(role != OBJ for role, _ in arguments)
        core_first = sorted(arguments, key=lambda each: each[0] not in (SUBJ, OBJ))
        for (one, x), (other, y) in combinations(core_first, 2):
            if one in (SUBJ, OBJ) and one != other and y not in self.same_as(x):
                if particles and other != SUBJ:
                    other = " ".join(particles if other == OBJ else [*particles, other])
                for words in self._set_phrases(verb, lemma, y):
                    alone = intransitive or words != lemma
                    yield Predication(Phrasing(words, VERB, one, other), x, y, verb, alone)
        for had in filling(verb, OBJ) if lemma == "have" else ():
            yield from self._had(filling(verb, SUBJ), had, filling(verb, "in", "at", "as"))
        first = [word for role, word in arguments[:1] if role in (SUBJ, OBJ)]
        for had in filling(verb, "with"):
            yield from self._had(first, had)

    def _set_phrases(self, verb: Word, lemma: str, y: Word) -> list[str]:
        """Return a verb with the next word, as in *take place* or *go well*, and then alone."""
        following = self._outline.words[verb.index + 1 : verb.index + 2]
        fixed = (each for each in following if each.head == verb.index and each is not y)
        return [*(f"{lemma} {each.form.lower()}" for each in fixed if each.form.isalpha()), lemma]

    def _of_adjective(self, adjective: Word) -> Iterator[Predication]:
        """Yield what an adjective says of its subject: *adjacent to Y*, *three metres long*."""
        word = adjective.form.lower()
        sizes = self._outline.below(adjective, "obl:unmarked", "nummod", "nmod:unmarked")
        for subject in self._arguments.filling(adjective, SUBJ):
            for flag, other in self._phrases(adjective):
                for said in Phrasing(word, ADJECTIVE, SUBJ, flag), preposition(f"{word} {flag}"):
                    yield Predication(said, subject, other, adjective)
            for size in sizes:
                yield Predication(Phrasing(word, ADJECTIVE, SUBJ, MORE), subject, size, adjective)

    def _of_place(self, noun: Word) -> Iterator[Predication]:
        """Yield what a PP says after a copula: *X is in the cellar*, *X is in zone 2*."""
        both = noun, self._outline.conjoined_to(noun)
        flag = next(filter(None, map(self._arguments.preposition, both)), "")
        if flag and any(self._outline.below(each, "cop") for each in both):
            for subject in self._arguments.filling(noun, SUBJ):
                yield Predication(preposition(flag), subject, noun, noun)
                for value, name in product(self._outline.below(noun, "flat"), self._names(noun)):
                    yield Predication(Phrasing(name, NOUN, OF, SELF), subject, value, noun)

    def _of_origin(self, noun: Word) -> Iterator[Predication]:
        """Yield what a proper adjective says of those that a noun is said of: *a Danish poet*."""
        if not any(each.lemma == "a" for each in self._outline.below(noun, "det")):
            return
        for word in (noun, *self._outline.below(noun, "amod")):
            if word.form[0].isupper() and related("pertainym", word.form.lower(), ADJECTIVE):
                personal = word is noun or falls_under(noun.lemma.lower(), "PersonNouns")
                names = word_list("OriginsOfPeople" if personal else "OriginsOfThings")
                for name, bearer in product(names, self.same_as(noun)):
                    yield Predication(Phrasing(name, NOUN, OF, SELF), bearer, word, word)

    def _of_noun(self, noun: Word) -> Iterator[Predication]:
        """Yield what a noun says as a relation, *the owner of X is Y*, and by its own PPs."""
        bearers = self.same_as(noun)
        for holder, bearer in product(self._holders(noun) if bearers else (), bearers):
            for name in self._names(noun) if bearer is not holder else ():
                yield Predication(Phrasing(name, NOUN, OF, SELF), holder, bearer, noun)
        for flag, other in self._phrases(noun):
            if flag == "with":
                yield from self._had([noun], other)
            elif noun.upos == "NOUN" and bearers and flag != "of":  # X is a town in Y
                yield Predication(preposition(flag), noun, other, other)

    def _had(
        self, holders: Sequence[Word], had: Word, places: Sequence[Word] = ()
    ) -> Iterator[Predication]:
        """Yield what it says to have something: *a height of 3 m*, *its seat in Y*, *40 beds*."""
        values = *self._arguments.filling(had, "of", "in", "at"), *self.same_as(had), *places
        for holder, name in product(holders, self._names(had)):
            for value in values:
                yield Predication(Phrasing(name, NOUN, OF, SELF), holder, value, had)
            for count in self._outline.below(had, "nummod"):
                yield Predication(Phrasing(name, NOUN, OF, COUNT), holder, count, had)

    def _phrases(self, word: Word) -> list[tuple[str, Word]]:
        """Return the preposition and the object of each of a word's PPs."""
        return [(role, other) for role, other in self._arguments.of(word) if not role.isupper()]

    def _holders(self, noun: Word) -> list[Word]:
        """Return whose a relational noun may be.

        That is its possessor or its complement, or else where its clause is said to be so.
        """
        outline, filling = self._outline, self._arguments.filling
        used = (
            each for each in outline.below(noun, "acl") if each.lemma in word_list("VerbsOfUse")
        )
        found = [
            *(word for word in outline.words if (noun.index, "nmod:poss") in word.deps),
            *filling(noun, *word_list("Genitives")),
            *(each for each in outline.below(noun, "compound", "amod") if each.form[0].isupper()),
            *(place for participle in used for place in filling(participle, "in")),
        ]
        clause = (
            noun if noun.head is None or outline.below(noun, "cop") else outline.words[noun.head]
        )
        return found or [word for word in filling(clause, "in") if word.index < clause.index]

    def _names(self, noun: Word) -> list[str]:
        """Return a noun with its modifiers, and then with ever fewer: *main runway length*."""
        outline, lemma = self._outline, noun.lemma.lower()
        words: list[str] = []
        for each in reversed(outline.words[max(noun.index - _LONGEST_NAME, 0) : noun.index]):
            if each.deprel not in ("amod", "compound") or each.upos == "PROPN":
                break
            words.insert(0, each.form.lower())
        inner = (word for word in self._arguments.filling(noun, "of") if word.upos == "NOUN")
        bare = (word for word in inner if not outline.below(word, "det"))
        return [
            *(f"{word.lemma.lower()} {lemma}" for word in bare),  # date of birth
            *(" ".join([*words[start:], lemma]) for start in range(len(words))),
            *(words[-1:] if lemma in word_list("NamedByOf") else ()),  # a capital city is a capital
            lemma,
        ]
