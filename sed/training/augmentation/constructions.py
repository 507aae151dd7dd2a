"""More sentences of the kinds that parsers misread, made of parts of a treebank's own.

Each function is given the parts, and makes one sentence with its tree.
"""

from __future__ import annotations

import random
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from sed.knowledge import shipped
from sed.knowledge.lemmas import analyses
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
_TENSES = ("VBZ", "VBP", "VBD")


class Part(NamedTuple):
    """A phrase whose words are numbered from 0."""

    words: Gold
    head: int

    @property
    def top(self) -> GoldWord:
        """Its head."""
        return self.words[self.head]

    def with_top(self, form: str, xpos: str) -> Part:
        """Return it with another form and tag for its head."""
        words = [*self.words]
        words[self.head] = replace(respelt(self.top, form), xpos=xpos)
        return Part(renumbered(words), self.head)

    def undetermined(self) -> Part:
        """Return it with no articles."""
        kept = [word for word in self.words if word.relation != "det"]
        return _part(self.top, kept) or self


class Parts:
    """Phrases cut out of a treebank, to draw from at random."""

    def __init__(self, treebank: Sequence[Gold]) -> None:
        self.chance = random.Random(0)
        self._found: dict[str, list[Part]] = defaultdict(list)
        self._nounlike: dict[str, None] = {}  # the transitive verbs that could be nouns
        for sentence in treebank:
            below = dependents(sentence)
            for word in sentence:
                if word.upos == "NOUN":
                    self._add_noun(word, below)
                elif rest := [each for each in below[word.index] if each.relation == "flat"]:
                    self._add("name", word, [word, *rest])
                elif word.upos == "VERB" and word.lemma not in ("be", "have", "do"):
                    self._add_verb(word, below)

    def draw(self, kind: str) -> Part:
        """Return a phrase of some kind.

        Raises:
            IndexError: If the treebank has none.
        """
        return self.chance.choice(self._found[kind])

    def nounlike(self, tense: str) -> Part:
        """Return a verb that could be a noun, with its object. A rare one is as likely as any."""
        lemma = self.chance.choice([*self._nounlike])
        ending = "es" if lemma.endswith(("s", "x", "sh", "ch")) else "s"
        third = re.sub(r"(?<=[^aeiou])ys$", "ies", lemma + ending)
        return self.draw(f"verb {lemma}").with_top(third if tense == "VBZ" else lemma, tense)

    def subject(self, tense: str) -> Part:
        """Return a noun group that agrees with a verb's tag."""
        number = {"VBZ": "NN", "VBP": "NNS"}.get(tense) or self.chance.choice(("NN", "NNS"))
        return self.draw(f"subject {number}")

    def clause(self, tense: str) -> Part:
        """Return a statement in some tense."""
        return _joined(1, (self.subject(tense), "nsubj"), (self.draw(tense), ""))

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
            return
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


def constructions(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` sentences, with as many of one kind as of another."""
    parts, made = Parts(treebank), []
    for at in range(count):
        try:
            made.append(_KINDS[at % len(_KINDS)](parts))
        except IndexError:  # a small treebank may lack a part
            continue
    return made


def _command(parts: Parts) -> Gold:
    """Make one that opens with a verb which could be a noun: *Store seeds indoors.*"""
    return _sentence(_tersely(parts.nounlike("VB"), parts))


def _conjoined_verbs(parts: Parts) -> Gold:
    """Make one whose second verb could be a noun: *Bees make wax and store honey.*"""
    tense = parts.chance.choice(("VBZ", "VBP"))
    first = _joined(1, (parts.subject(tense), "nsubj"), (_tersely(parts.draw(tense), parts), ""))
    second = _tersely(parts.nounlike(tense), parts)
    return _sentence(_joined(0, (first, ""), (_conjunct(second), "conj")))


def _conjoined_nouns(parts: Parts) -> Gold:
    """Make one that looks the same, and has no second verb: *Bees need shade and water sources.*"""
    tense = parts.chance.choice(("VBZ", "VBP"))
    first, second = parts.subject("").undetermined(), parts.draw("compound").undetermined()
    both = _joined(0, (first, ""), (_conjunct(second), "conj"))
    verb = _alone(parts.draw(f"transitive {tense}"))
    return _sentence(_joined(1, (parts.subject(tense), "nsubj"), (verb, ""), (both, "obj")))


def _conjoined_after_clause(parts: Parts) -> Gold:
    """Make one in which only agreement shows which of two verbs a third is joined to."""
    outer, inner = parts.chance.sample(("VBZ", "VBP"), 2)
    that = _joined(1, (_word("that", "SCONJ", "IN"), "mark"), (parts.clause(inner), ""))
    verb, last = parts.draw(f"reporting {outer}"), _conjunct(parts.draw(outer))
    return _sentence(
        _joined(1, (parts.subject(outer), "nsubj"), (verb, ""), (that, "ccomp"), (last, "conj"))
    )


def _parallel_conjuncts(parts: Parts) -> Gold:
    """Make one with two objects of the same shape: *a cup of tea and a slice of cake*."""
    kind = f"noun {parts.chance.choice(('of', 'of', 'of amount', 'in', 'for'))}"
    both = _joined(0, (parts.draw(kind), ""), (_conjunct(parts.draw(kind)), "conj"))
    tense = parts.chance.choice(_TENSES)
    verb = _alone(parts.draw(f"transitive {tense}"))
    return _sentence(_joined(1, (parts.subject(tense), "nsubj"), (verb, ""), (both, "obj")))


def _conjoined_prepositions(parts: Parts) -> Gold:
    """Make one in which two prepositions share an object: *on or under the desk*."""
    tense = parts.chance.choice(_TENSES)
    words, _ = parts.draw(f"placed {tense}")
    first, conjunction, second, *more = _member(parts, "PairedPrepositions").split()
    old, new = words[1], len(words)
    added = [
        respelt(replace(old, lemma=first), first),
        new_word(new, conjunction, "CCONJ", "CC", new + 1, "cc"),
        new_word(new + 1, second, "ADP", "IN", old.index, "conj"),
        *[new_word(new + 2, last, "ADP", "IN", old.head, "case") for last in more],
    ]
    verb = Part(renumbered([words[0], *added, *words[2:]]), 0)
    return _sentence(_joined(1, (parts.subject(tense), "nsubj"), (verb, "")))


def _listed_clauses(parts: Parts) -> Gold:
    """Make one of three short clauses: *Dogs bark, cats purr and cows low.*"""
    tense = parts.chance.choice(_TENSES)
    first, second, third = (
        _joined(1, (parts.subject(tense), "nsubj"), (_alone(parts.draw(f"placed {tense}")), ""))
        for _ in range(3)
    )
    return _sentence(
        _joined(0, (first, ""), (_after_comma(second), "conj"), (_conjunct(third), "conj"))
    )


def _open_apposition(parts: Parts) -> Gold:
    """Make one that lacks its second comma: *My aunt, Ida Roe runs a shop.*"""
    tense = parts.chance.choice(("VBZ", "VBD"))
    subject = _joined(0, (parts.subject("VBZ"), ""), (_after_comma(parts.draw("name")), "appos"))
    return _sentence(_joined(1, (subject, "nsubj"), (parts.draw(tense), "")))


def _absolute_clause(parts: Parts) -> Gold:
    """Make one that opens with a subject and a participle: *The work done, we went home.*"""
    verb = parts.draw("passive")
    verb = _alone(verb) if parts.chance.random() < 0.6 else verb
    absolute = _joined(
        1, (parts.subject(""), "nsubj:pass"), (verb, ""), (_word(",", "PUNCT", ","), "punct")
    )
    return _sentence(_joined(1, (absolute, "advcl"), (parts.clause("VBD"), "")))


def _gerund_with_subject(parts: Parts) -> Gold:
    """Make one whose verb is about a whole event: *It led to shops closing.*"""
    form, preposition = _member(parts, "EventComplements").split()
    flag, agent = _word(preposition, "SCONJ", "IN"), parts.subject("")
    gerund = _joined(2, (flag, "mark"), (agent, "nsubj"), (parts.draw("VBG"), ""))
    verb = _word(form, "VERB", "VBD")
    return _sentence(_joined(1, (parts.subject(""), "nsubj"), (verb, ""), (gerund, "advcl")))


def _participle_in_pp(parts: Parts) -> Gold:
    """Make one that looks the same, with any other verb: *She waved to people passing by.*"""
    words = parts.draw("placed VBD").words
    verb, flag = _alone(Part(words, 0)), _word(words[1].form, "ADP", "IN")
    pp = _joined(1, (flag, "case"), (parts.subject(""), ""), (parts.draw("VBG"), "acl"))
    return _sentence(_joined(1, (parts.subject(""), "nsubj"), (verb, ""), (pp, "obl")))


def _embedded_gap(parts: Parts) -> Gold:
    """Make one with a gap two clauses down in its subject: *The man who she said had won left.*"""
    tense = parts.chance.choice(("VBZ", "VBD", "VBD"))
    inner = parts.draw(tense)
    if parts.chance.random() < 0.4:
        modal = _word(parts.chance.choice(("would", "could", "might")), "AUX", "MD")
        inner = _joined(1, (modal, "aux"), (parts.draw("VB"), ""))
    elif inner.top.form.endswith("ed"):
        participle = inner.with_top(inner.top.form, "VBN")
        inner = _joined(1, (_word("had", "AUX", "VBD"), "aux"), (participle, ""))
    opener = _word(*parts.chance.choice((("who", "PRON", "WP"), ("that", "PRON", "WDT"))))
    speaker, verb = parts.subject(tense), parts.draw(f"reporting {tense}")
    words, top = _joined(2, (opener, "nsubj"), (speaker, "nsubj"), (verb, ""), (inner, "ccomp"))
    words[0] = replace(words[0], head=len(words) - len(inner.words) + inner.head)
    subject = _joined(0, (parts.subject(tense), ""), (Part(words, top), "acl:relcl"))
    return _sentence(_joined(1, (subject, "nsubj"), (parts.draw(tense), "")))


def _stranded_before_verb(parts: Parts) -> Gold:
    """Make one whose main verb could be the object of a stranded preposition before it."""
    tense = parts.chance.choice(("VBZ", "VBP"))
    verb = parts.draw("transitive VBD")
    pronoun = _word(parts.chance.choice(("I", "we", "she", "they", "you")), "PRON", "PRP")
    stranded = _word(parts.chance.choice(("from", "to", "with", "for", "on", "in")), "ADP", "IN")
    clause = _joined(1, (pronoun, "nsubj"), (verb, ""), (stranded, "obl"))
    subject = _joined(0, (parts.subject(tense), ""), (clause, "acl:relcl"))
    return _sentence(_joined(1, (subject, "nsubj"), (parts.draw(f"placed {tense}"), "")))


def _bare_phrase(parts: Parts) -> Gold:
    """Make a compound with no article and no stop, as on a label: *garden hose*."""
    noun = parts.draw("compound").undetermined()
    if parts.chance.random() < 0.15:
        noun = noun.with_top(_member(parts, "ModalNouns"), "NN")
    return noun.words


def _sentence(part: Part) -> Gold:
    """Return a phrase with a capital and a full stop."""
    words, _ = _joined(0, (part, ""), (_word(".", "PUNCT", "."), "punct"))
    return [respelt(words[0], capitalised(words[0].form)), *words[1:]]


def _joined(head: int, *parts: tuple[Part, str]) -> Part:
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
    return Part(renumbered(words), top)


def _part(head: GoldWord, words: Gold) -> Part | None:
    """Return some words of a sentence as a phrase, if they are short, plain and hang together."""
    indices = {word.index for word in words}
    loose = any(word.head not in indices for word in words if word is not head)
    odd = any(word.upos in ("PUNCT", "X") or word.xpos[0] == "W" for word in words)
    if loose or odd or len(words) > _LONGEST or words[0].token.joined:
        return None
    own = [replace(word, head=-1, relation="root") if word is head else word for word in words]
    own = [replace(respelt(word, uncapitalised(word)), enhanced=()) for word in own]
    return Part(renumbered(own), words.index(head))


def _word(form: str, upos: str, xpos: str) -> Part:
    return Part([new_word(0, form, upos, xpos, -1, "root")], 0)


def _alone(part: Part) -> Part:
    """Return a phrase's head with none of its dependents."""
    return Part(renumbered([part.top]), 0)


def _conjunct(part: Part) -> Part:
    return _joined(1, (_word("and", "CCONJ", "CC"), "cc"), (part, ""))


def _after_comma(part: Part) -> Part:
    return _joined(1, (_word(",", "PUNCT", ","), "punct"), (part, ""))


def _tersely(verb: Part, parts: Parts) -> Part:
    """Return a verb phrase, more often than not with no article on its object."""
    first = verb.words[1]
    if first.relation != "det" or parts.chance.random() < 0.3:
        return verb
    return _part(verb.top, [word for word in verb.words if word is not first]) or verb


def _member(parts: Parts, word_list: str) -> str:
    return parts.chance.choice(sorted(shipped.word_list(word_list)))


def _may_be_noun(form: str) -> bool:
    return any(found.part == "n" for found in analyses(form.lower()))


_KINDS: tuple[Callable[[Parts], Gold], ...] = (
    _command,
    _command,
    _conjoined_verbs,
    _conjoined_verbs,
    _conjoined_nouns,
    _conjoined_after_clause,
    _parallel_conjuncts,
    _conjoined_prepositions,
    _listed_clauses,
    _open_apposition,
    _absolute_clause,
    _gerund_with_subject,
    _participle_in_pp,
    _embedded_gap,
    _stranded_before_verb,
    _bare_phrase,
)
