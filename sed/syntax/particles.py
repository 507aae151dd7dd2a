"""Asking the desk about each word that could be a verb's particle, before any group is built (Hirst §7.4.1)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence

from sed.desk.decision import Decision
from sed.desk.enquiry import ADVERB, PARTICLE, PREPOSITION, Candidate, Enquiry
from sed.knowledge.world import World
from sed.lexicon.entries import Tag, tags
from sed.lexicon.senses import meaning
from sed.syntax.phrases import bare_phrase
from sed.tagging.categories import categories_of
from sed.tagging.tagger import TaggedWord, Tagger

_TAGS = {PARTICLE: tags("ADP", "RP"), PREPOSITION: tags("ADP", "IN"), ADVERB: tags("ADV", "RB")}
_PARTICLE = Tag("ADP", "RP")
_IN_NOUN_PHRASE = frozenset({"ADJ", "DET", "NOUN", "NUM", "PRON", "PROPN"})
_REACH = 6  # words
_THINKABLE = 0.005  # with lower odds than these for a particle, there is no question to ask


def settle_particles(
    categories: Tagger, world: World, decide: Callable[[Enquiry], Decision]
) -> tuple[list[TaggedWord], list[Decision]]:
    words = categories.tagged()
    decisions = [decide(enquiry) for enquiry in _enquiries(categories, words, world)]
    overruled = False
    for decision in decisions:
        chosen, word = _TAGS[decision.choice.relation], words[decision.word]
        categories.narrow(decision.word, categories_of(chosen), "the desk", decision.reason)
        overruled |= Tag(word.upos, word.xpos) not in chosen
    return categories.tagged() if overruled else words, decisions


def _enquiries(categories: Tagger, words: Sequence[TaggedWord], world: World) -> Iterator[Enquiry]:
    for at, word in enumerate(words):
        if word.upos not in ("ADP", "ADV") or _PARTICLE not in categories.allowed(at):
            continue
        verb = _first(words, range(at - 1, max(at - _REACH, -1), -1), "VERB")
        if verb is None or words[at - 1].supertag.terminal not in ("VERB", "NOUN"):
            continue
        noun = _first(words, range(at + 1, min(at + _REACH, len(words))), "NOUN")
        named = (verb == at - 1 or noun is None) and world.named(
            f"{words[verb].lemma} {word.spelling}", "v"
        )
        if not named and categories.share(at, _TAGS[PARTICLE]) < _THINKABLE:
            continue
        other = (
            PREPOSITION
            if word.xpos == "IN"
            or (
                noun is not None
                and (word.xpos == "RP" or (verb == at - 1 and words[at + 1].upos == "DET"))
            )
            else ADVERB
        )
        head = bare_phrase(verb, words[verb], meaning(words[: verb + 1], verb, world).senses)
        candidates = tuple(
            Candidate(
                head,
                word.spelling,
                relation,
                distance=at - verb,
                odds=math.log(categories.share(at, _TAGS[relation])),
            )
            for relation in (PARTICLE, other)
            if _TAGS[relation] & categories.allowed(at)
        )
        governed = noun if noun is not None and other == PREPOSITION else at
        phrase = bare_phrase(governed, words[governed], meaning(words, governed, world).senses)
        yield Enquiry("particle", word.token.form, phrase, candidates, marker=at)


def _first(words: Sequence[TaggedWord], indices: range, terminal: str) -> int | None:
    """The first word with a terminal, if only the makings of a noun phrase come before it."""
    for at in indices:
        if words[at].supertag.terminal == terminal:
            return at
        if words[at].upos not in _IN_NOUN_PHRASE:
            break
    return None
