"""Phrases cut out of a treebank, and ways to join them into sentences with known trees."""

from __future__ import annotations

import random
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from sed.rdf import shipped
from sed.text.lemmas import analyses
from sed.training.augmentation.splicing import (
    capitalised,
    is_contiguous,
    new_word,
    partial_phrase,
    renumbered,
    respelt,
    uncapitalised,
)
from sed.training.treebank import Gold, GoldWord, dependents

_LONGEST = 7  # words, in a noun phrase or in what follows a verb; set by hand
_GROUP = ("det", "nmod:poss", "amod", "compound", "nummod")


class Subtree(NamedTuple):
    """A phrase whose words are numbered from 0."""

    words: Gold
    head: int

    @property
    def top(self) -> GoldWord:
        """Its head."""
        return self.words[self.head]

    def with_top(self, form: str, xpos: str) -> Subtree:
        """Return it with another form and tag for its head."""
        words = [*self.words]
        words[self.head] = replace(respelt(self.top, form), xpos=xpos)
        return Subtree(renumbered(words), self.head)

    def undetermined(self) -> Subtree:
        """Return it with no articles."""
        kept = [word for word in self.words if word.relation != "det"]
        return _part(self.top, kept) or self


class Parts:
    """Phrases cut out of a treebank, to draw from at random."""

    def __init__(self, treebank: Sequence[Gold]) -> None:
        self.chance = random.Random(0)
        self._found: dict[str, list[Subtree]] = defaultdict(list)
        self._nounlike: dict[str, None] = {}  # the transitive verbs that could be nouns
        self._reporting: dict[str, None] = {}  # the verbs that take a clause
        for sentence in treebank:
            below = dependents(sentence)
            for word in sentence:
                if word.upos == "NOUN":
                    self._add_noun(word, below)
                elif rest := [each for each in below[word.index] if each.relation == "flat"]:
                    if all(each.xpos == "NNP" for each in (word, *rest)):
                        self._add("name", word, [word, *rest])
                elif word.upos == "VERB" and word.lemma not in ("be", "have", "do"):
                    self._add_verb(word, below)

    def draw(self, kind: str) -> Subtree:
        """Return a phrase of some kind.

        Raises:
            IndexError: If the treebank has none.
        """
        return self.chance.choice(self._found[kind])

    def member(self, word_list: str) -> str:
        """Return a member of a list in ``kb/words.ttl``."""
        return self.chance.choice(sorted(shipped.word_list(word_list)))

    def name(self, length: int) -> Subtree:
        """Return a name of so many words, which are drawn from the treebank's names."""
        first, *rest = (self.draw("name").words[min(at, 1)].form for at in range(length))
        words = [(one_word(capitalised(form), "PROPN", "NNP"), "flat") for form in rest]
        return joined(0, (one_word(capitalised(first), "PROPN", "NNP"), ""), *words)

    def nounlike(self, tense: str) -> Subtree:
        """Return a verb that could be a noun, with its object. A rare one is as likely as any."""
        lemma = self.chance.choice([*self._nounlike])
        form = with_s(lemma) if tense == "VBZ" else lemma
        return self.draw(f"verb {lemma}").with_top(form, tense)

    def reports(self) -> Subtree:
        """Return a verb that takes a clause, as in *she says*. A rare one is as likely as any."""
        return one_word(with_s(self.chance.choice([*self._reporting])), "VERB", "VBZ")

    def speaker(self) -> Subtree:
        """Return a pronoun for a subject, which agrees with any tense but VBZ."""
        return one_word(self.chance.choice(("I", "we", "they", "you")), "PRON", "PRP")

    def subject(self, tense: str) -> Subtree:
        """Return a noun group that agrees with a verb's tag."""
        number = {"VBZ": "NN", "VBP": "NNS"}.get(tense) or self.chance.choice(("NN", "NNS"))
        return self.draw(f"subject {number}")

    def clause(self, tense: str) -> Subtree:
        """Return a statement in some tense."""
        return joined(1, (self.subject(tense), "nsubj"), (self.draw(tense), ""))

    def _add(self, kind: str, head: GoldWord, words: Gold) -> None:
        if part := _part(head, words) if is_contiguous(words) else None:
            self._found[kind].append(part)

    def _add_noun(self, noun: GoldWord, below: list[Gold]) -> None:
        """Keep a noun's group, and that with its first PP."""
        own = [child for child in below[noun.index] if child.relation in _GROUP]
        words = partial_phrase(noun, own, below)
        relations = {child.relation for child in own}
        if noun.relation.startswith("nsubj") and ("det" in relations or noun.xpos == "NNS"):
            self._add(f"subject {noun.xpos}", noun, words)
        if relations <= {"det", "amod", "compound"} and len(words) <= 3 and noun.form.islower():
            self._add(noun.xpos, noun, [word for word in words if word.relation != "det"])
        if "compound" in relations:
            self._add("compound", noun, words)
        for pp in (child for child in below[noun.index] if child.relation == "nmod"):
            flags = [child.lemma for child in below[pp.index] if child.relation == "case"]
            flags += ["amount"] * (pp.upos in ("NUM", "SYM"))
            self._add(f"noun {' '.join(flags)}", noun, partial_phrase(noun, [*own, pp], below))

    def _add_verb(self, verb: GoldWord, below: list[Gold]) -> None:
        """Keep a verb with its object, particle and PPs, by its tag."""
        after = [child for child in below[verb.index] if child.index > verb.index]
        relations = {child.relation for child in after}
        if not relations.isdisjoint(("ccomp", "xcomp")):
            if after[0].relation == "ccomp":
                self._add(f"reporting {verb.xpos}", verb, [verb])
                self._reporting[verb.lemma] = None
            return
        if "iobj" in relations and "obj" in relations:
            self._add(f"giving {verb.xpos}", verb, [verb])
        if relations <= {"punct", "obl", "advmod"} and verb.relation == "root":
            self._add(f"intransitive {verb.xpos}", verb, [verb])
        kept = [child for child in after if child.relation in ("obj", "obl", "compound:prt")]
        words = partial_phrase(verb, kept, below)
        if verb.xpos == "VBN":
            if any(child.relation == "aux:pass" for child in below[verb.index]):
                self._add("passive", verb, words)
        elif kept and not any(word.xpos == "PRP" for word in words):
            self._add(verb.xpos, verb, words)
            if kept[0].relation == "obj" and _may_be_noun(verb.lemma):
                self._add(f"verb {verb.lemma}", verb, words)
                if self._found[f"verb {verb.lemma}"]:
                    self._nounlike[verb.lemma] = None
            if kept[0].relation == "obj":
                self._add(f"transitive {verb.xpos}", verb, partial_phrase(verb, kept[:1], below))
            if [child.relation for child in kept] == ["obl"] and words[1].relation == "case":
                self._add(f"placed {verb.xpos}", verb, words)


def generated(
    kinds: Sequence[Callable[[Parts], Gold]], treebank: Sequence[Gold], count: int
) -> list[Gold]:
    """Return up to ``count`` sentences, with as many of one kind as of another."""
    parts, made = Parts(treebank), []
    for at in range(count):
        with suppress(IndexError):  # a small treebank may lack a part
            made.append(kinds[at % len(kinds)](parts))
    return made


def as_sentence(part: Subtree, stop: str = ".") -> Gold:
    """Return a phrase with a capital and a final mark."""
    words, _ = joined(0, (part, ""), (one_word(stop, "PUNCT", "."), "punct"))
    return [respelt(words[0], capitalised(words[0].form)), *words[1:]]


def joined(head: int, *parts: tuple[Subtree, str]) -> Subtree:
    """Return some phrases end to end, each under the one numbered ``head`` by its relation."""
    top = sum(len(part.words) for part, _ in parts[:head]) + parts[head][0].head
    words: Gold = []
    for part, relation in parts:
        start = len(words)
        for word in part.words:
            if word.head >= 0:
                word = replace(word, head=start + word.head)
            elif relation:
                word = replace(word, head=top, relation=relation)
            words.append(replace(word, index=start + word.index))
    return Subtree(renumbered(words), top)


def _part(head: GoldWord, words: Gold) -> Subtree | None:
    """Return some words of a sentence as a phrase, if they are short, plain and hang together."""
    indices = {word.index for word in words}
    loose = any(word.head not in indices for word in words if word is not head)
    odd = any(word.upos in ("PUNCT", "X") or word.xpos[0] == "W" for word in words)
    if loose or odd or len(words) > _LONGEST or words[0].token.joined:
        return None
    own = [replace(word, head=-1, relation="root") if word is head else word for word in words]
    own = [replace(respelt(word, uncapitalised(word)), enhanced=()) for word in own]
    return Subtree(renumbered(own), words.index(head))


def one_word(form: str, upos: str, xpos: str) -> Subtree:
    """Return a phrase of one word."""
    return Subtree([new_word(0, form, upos, xpos, -1, "root")], 0)


def alone(part: Subtree) -> Subtree:
    """Return a phrase's head with none of its dependents."""
    return Subtree(renumbered([part.top]), 0)


def conjunct(part: Subtree) -> Subtree:
    """Return a phrase with *and* before it."""
    return joined(1, (one_word("and", "CCONJ", "CC"), "cc"), (part, ""))


def after_comma(part: Subtree) -> Subtree:
    """Return a phrase with a comma before it."""
    return joined(1, (one_word(",", "PUNCT", ","), "punct"), (part, ""))


def listed(items: Sequence[Subtree], parts: Parts) -> Subtree:
    """Return some phrases conjoined, with commas and most often a last *and*."""
    if len(items) == 1:
        return items[0]
    first, *middle, last = items
    if not middle or parts.chance.random() < 0.85:
        last = conjunct(last)
        last = after_comma(last) if middle and parts.chance.random() < 0.5 else last
    else:
        last = after_comma(last)
    return joined(0, (first, ""), *[(each, "conj") for each in (*map(after_comma, middle), last)])


def prepositional(preposition: str, part: Subtree) -> Subtree:
    """Return a phrase with a preposition before it."""
    return joined(1, (one_word(preposition, "ADP", "IN"), "case"), (part, ""))


def tersely(verb: Subtree, parts: Parts) -> Subtree:
    """Return a verb phrase, more often than not with no article on its object."""
    first = verb.words[1]
    if first.relation != "det" or parts.chance.random() < 0.3:
        return verb
    return _part(verb.top, [word for word in verb.words if word is not first]) or verb


def with_s(lemma: str) -> str:
    """Return a regular noun's plural, or a regular verb's third person."""
    ending = "es" if lemma.endswith(("s", "x", "sh", "ch", "o")) else "s"
    return re.sub(r"(?<=[^aeiou])ys$", "ies", lemma + ending)


def _may_be_noun(form: str) -> bool:
    return any(found.part == "n" for found in analyses(form.lower()))
