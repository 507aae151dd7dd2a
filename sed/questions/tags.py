"""Holding a question's words to the categories that the graph gives them.

The network has seen few questions, and takes *plants* for the verb of *what plants need it*.
"""

from __future__ import annotations

from collections.abc import Iterator

from sed.lexicon.entries import Entries, Tag
from sed.lexicon.morphology import inflection
from sed.rdf.labels import normalised
from sed.rdf.shipped import usages, word_list
from sed.schema.wording.phrasings import ADJECTIVE, NOUN, VERB
from sed.schema.world import World
from sed.text.lemmas import analyses, with_s

_BEFORE_NOUNS = ("DET", "ADJ", "ADP", "NUM")
_RELATIVE = Tag("PRON", "WDT")
_DETERMINER = Tag("DET", "WDT")
_LONGEST_NAME = 4  # words, beside the noun for its class; set by hand


class Categories:
    """Which words of a question the graph has as nouns for classes, and as verbs for properties."""

    def __init__(self, entries: Entries, world: World) -> None:
        self._entries = entries
        self._world = world
        self._words = entries.spellings
        in_names = {at for name in entries.names for at in name}
        self._free = [at for at in range(len(self._words)) if at not in in_names]
        self._verbs = {at for at in self._free if self._is_verb(at)}
        self._nouns = {at for at in self._free if at not in self._verbs and self._is_noun(at)}

    def held(self) -> Entries:
        """Return the entries with each such word held to its category, and its phrase whole."""
        entries = self._entries
        tags, named = [*entries.tags], {**entries.named}
        for at in self._free:
            if kept := self._tags(at):
                own, form = named.get(at, {}), entries.tokens[at].cased
                tags[at] = kept
                named[at] = {tag: own.get(tag) or inflection(form, *tag)[0] for tag in kept}
        return entries._replace(tags=tags, named=named, names=[*entries.names, *self._titles()])

    def stand_ins(self) -> dict[int, str]:
        """Return a word of just one category for each of them that could be a noun or a verb.

        An adjective that compares gets one too, or *longer than 9* may be read as a number.
        """
        (comparative,) = word_list("PlainComparatives")
        found = dict.fromkeys(filter(self._compares, self._free), comparative)
        for at in (*self._nouns, *self._verbs):
            forms = analyses(self._words[at])
            part, name = (VERB, "PlainVerbs") if at in self._verbs else (NOUN, "PlainNouns")
            tags = {each.xpos for each in forms if each.part == part}
            if {NOUN, VERB} <= {each.part for each in forms} and not tags & {"VBG", "VBN"}:
                (plain,) = word_list(name)
                found[at] = with_s(plain, part) if tags & {"NNS", "VBZ"} else plain
        return found

    def _tags(self, at: int) -> frozenset[Tag]:
        """Return the tags to hold a word to, or none if the graph has no say."""
        tags, nouns = self._entries.tags[at], self._nouns
        if at in self._verbs:
            return frozenset(tag for tag in tags if tag.upos == "VERB")
        if at in nouns:
            return frozenset(tag for tag in tags if tag.upos in ("NOUN", "PROPN"))
        if (
            self._words[at] in word_list("WhDeterminers")
            and at + 1 in nouns
            and at - 1 not in nouns
        ):
            return frozenset({_DETERMINER})
        is_relative = _RELATIVE in tags and at - 1 in nouns and at + 1 in self._verbs
        return frozenset({_RELATIVE} if is_relative else ())

    def _titles(self) -> Iterator[range]:
        """Yield each noun for a class with the name after it of one such: *the potter Mei*."""
        names, taxonomy = self._world.names, self._world.taxonomy
        for at in sorted(self._nouns):
            kinds = names.senses(self._words[at], NOUN)
            for end in range(min(at + 1 + _LONGEST_NAME, len(self._words)), at + 1, -1):
                things = names.individuals(normalised(" ".join(self._words[at + 1 : end])))
                is_whole = bool(normalised(self._words[end - 1]))
                if is_whole and any(taxonomy.is_instance(each, kinds) for each in things):
                    yield range(at, end)
                    break

    def _compares(self, at: int) -> bool:
        """Whether a word is the comparative of an adjective for a property, before *than*."""
        lemmas = (each.lemma for each in analyses(self._words[at]) if each.xpos == "JJR")
        worded = any(self._world.wordings.exactly_has(lemma, ADJECTIVE) for lemma in lemmas)
        return worded and self._words[at + 1 : at + 2] == ["than"]

    def _is_noun(self, at: int) -> bool:
        """Whether a word is the noun for a class, and does not open a request: *list*, *name*."""
        names_class = any(tag.upos == "NOUN" for tag in self._entries.named.get(at, ()))
        return names_class and not (at == 0 and self._words[at] in word_list("Requests"))

    def _is_verb(self, at: int) -> bool:
        """Whether a word is the verb for a property, and does not stand where a noun would."""
        forms, wordings = analyses(self._words[at]), self._world.wordings
        lemmas = [each.lemma for each in forms if each.part == VERB]
        if at == 0 or not any(wordings.exactly_has(lemma, VERB) for lemma in lemmas):
            return False
        if any(each.upos == "AUX" or each.lemma == "have" for each in usages(self._words[at])[:1]):
            return False
        before = self._words[at - 1]
        if before in word_list("WhDeterminers"):
            return all(each.part != NOUN for each in forms) or (at > 1 and self._is_noun(at - 2))
        if self._is_noun(at) and any(each.xpos == "VBN" for each in analyses(before)):
            return False
        after_name = at > 1 and self._entries.tokens[at - 1].cased[0].isupper()
        return after_name or not any(each.upos in _BEFORE_NOUNS for each in usages(before)[:1])
