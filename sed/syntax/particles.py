"""Asking the desk about each word that could be a verb's particle (Hirst §7.4.1).

This is done before any group is built.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from sed.desk.decision import DecisionData
from sed.desk.desk import Desk
from sed.desk.enquiry import ADVERB, PARTICLE, PREPOSITION, Candidate, Enquiry
from sed.lexicon.entries import Tag, tags
from sed.lexicon.senses import meaning
from sed.rdf import shipped
from sed.schema.world import World
from sed.syntax.phrases import bare_phrase
from sed.tagging.categories import categories_of
from sed.tagging.tagger import TaggedWord, Tagger

_TAGS = {PARTICLE: tags("ADP", "RP"), PREPOSITION: tags("ADP", "IN"), ADVERB: tags("ADV", "RB")}
_PARTICLE = Tag("ADP", "RP")
_IN_NOUN_PHRASE = frozenset({"ADJ", "DET", "NOUN", "NUM", "PRON", "PROPN"})

# Both are set by hand.
_REACH = 6  # the verb and the noun are fewer than this many words from the particle
_WORTH_ASKING = 0.005  # the least probability of a particle that raises the question


def settle_particles(tagger: Tagger, desk: Desk) -> tuple[list[TaggedWord], list[DecisionData]]:
    """Ask about each possible particle, and narrow the tagger by the answers.

    Returns:
        The words as the answers leave them, and the decisions.
    """
    words = tagger.words()
    decisions = [desk.decide(enquiry) for enquiry in _enquiries(tagger, words, desk.world)]
    overruled = False
    for decision in decisions:
        chosen, word = _TAGS[decision.choice.relation], words[decision.word]
        weighed = sum(categories_of(_TAGS[each.relation]) for each in decision.candidates)
        tagger.narrow(decision.word, categories_of(chosen), "the desk", decision.reason, weighed)
        overruled |= Tag(word.upos, word.xpos) not in chosen
    if overruled:
        words = tagger.words()
    return words, decisions


def _enquiries(tagger: Tagger, words: Sequence[TaggedWord], world: World) -> Iterator[Enquiry]:
    """Yield an enquiry for each word that the network, lexicon or world could make a particle."""
    for at, word in enumerate(words):
        if word.upos not in ("ADP", "ADV") or _PARTICLE not in tagger.allowed(at):
            continue
        verb = _first(words, range(at - 1, max(at - _REACH, -1), -1), "VERB")
        if verb is None or words[at - 1].supertag.terminal not in ("VERB", "NOUN"):
            continue
        noun = _first(words, range(at + 1, min(at + _REACH, len(words))), "NOUN")
        phrasal = f"{words[verb].lemma} {word.spelling}"
        named = (verb == at - 1 or noun is None) and world.names.senses(phrasal, "v")
        known = verb == at - 1 and noun is not None and _is_usual(word.spelling, phrasal)
        if named or known or tagger.probability(at, _TAGS[PARTICLE]) >= _WORTH_ASKING:
            yield _enquiry(tagger, words, world, verb, at, noun)


def _is_usual(word: str, phrasal: str) -> bool:
    """Whether a word is most often a particle, and makes a known verb here: *run up* (7-49)."""
    usual = shipped.usages(word)[:1]
    return any(each.xpos == "RP" for each in usual) and shipped.is_word(phrasal, "v")


def _enquiry(
    tagger: Tagger, words: Sequence[TaggedWord], world: World, verb: int, at: int, noun: int | None
) -> Enquiry:
    """Return the question of whether the word ``at`` is a particle of the verb before it.

    ``noun`` heads the noun phrase after the word, if there is one.
    """
    word = words[at]
    before_object = noun is not None and verb == at - 1 and words[at + 1].upos == "DET"
    could_govern = before_object or (noun is not None and word.xpos == "RP")
    other = PREPOSITION if word.xpos == "IN" or could_govern else ADVERB
    head = bare_phrase(verb, words[verb], meaning(words[: verb + 1], verb, world).senses)
    candidates = []
    for relation in (PARTICLE, other):
        if _TAGS[relation] & tagger.allowed(at):
            score = math.log(tagger.probability(at, _TAGS[relation]))
            candidate = Candidate(head, word.spelling, relation, distance=at - verb, score=score)
            candidates.append(candidate)
    governed = noun if noun is not None and other == PREPOSITION else at
    phrase = bare_phrase(governed, words[governed], meaning(words, governed, world).senses)
    why_alone = ""
    if len(candidates) == 1:
        why_alone = f"Its entry, as the tagging rules have left it, allows no {other}."
    return Enquiry("particle", word.token.form, phrase, tuple(candidates), at, why_alone=why_alone)


def _first(words: Sequence[TaggedWord], indices: range, terminal: str) -> int | None:
    """Return the first word with a terminal, if only parts of a noun phrase come before it."""
    for at in indices:
        if words[at].supertag.terminal == terminal:
            return at
        if words[at].upos not in _IN_NOUN_PHRASE:
            break
    return None
