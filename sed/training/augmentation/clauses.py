"""Kinds of clause that the treebank has too few of, for the small network's tuning.

Each function is given a treebank's phrases, and makes one sentence with its tree. Every chance in
this module is set by hand.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from sed.training.augmentation.parts import (
    Parts,
    Subtree,
    alone,
    as_sentence,
    conjunct,
    generated,
    joined,
    one_word,
    prepositional,
)
from sed.training.treebank import Gold

_COMMA = one_word(",", "PUNCT", ","), "punct"
_THE = one_word("the", "DET", "DT"), "det"


def clauses(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` sentences, with as many of one kind as of another."""
    return generated(_KINDS, treebank, count)


def _passive_question(parts: Parts) -> Gold:
    """Make one that strands the preposition of a passive: *Who is the boat owned by?*"""
    verb, subject = parts.draw("passive"), _thing(parts)
    own = [word.form for word in verb.words[1:2] if word.relation == "case"]
    preposition = own[0] if own and parts.chance.random() < 0.7 else "by"
    front = (_be(subject, parts), "aux:pass"), (subject, "nsubj:pass")
    question = joined(3, (_wh_phrase(parts), "obl"), *front, (alone(verb), ""))
    return as_sentence(_stranding(question, preposition), "?")


def _adverb_question(parts: Parts) -> Gold:
    """Make one that asks about a passive's circumstances: *When was the map of Peru drawn?*"""
    adverb = one_word(parts.chance.choice(("when", "when", "where", "where", "how")), "ADV", "WRB")
    subject = _thing(parts)
    if parts.chance.random() < 0.35:
        subject = joined(0, (subject, ""), (prepositional("of", _thing(parts)), "nmod"))
    front = (adverb, "advmod"), (_be(subject, parts), "aux:pass"), (subject, "nsubj:pass")
    return as_sentence(joined(3, *front, (alone(parts.draw("passive")), "")), "?")


def _subject_question(parts: Parts) -> Gold:
    """Make one whose verb could be a noun: *What firms supply Acme?*"""
    determiner = one_word(parts.chance.choice(("what", "which")), "DET", "WDT")
    subject = joined(1, (determiner, "det"), (alone(parts.draw("NNS")), ""))
    verb, name = alone(parts.nounlike("VBP")), parts.name(parts.chance.choice((1, 2)))
    return as_sentence(joined(1, (subject, "nsubj"), (verb, ""), (name, "obj")), "?")


def _question_with_participle(parts: Parts) -> Gold:
    """Make one that looks the same, and strands nothing: *What is the boat owned by the club?*"""
    verb = joined(0, (alone(parts.draw("passive")), ""), (prepositional("by", _one(parts)), "obl"))
    subject = joined(0, (_thing(parts), ""), (verb, "acl"))
    wh_word = one_word(parts.chance.choice(("what", "who")), "PRON", "WP")
    return as_sentence(
        joined(0, (wh_word, ""), (_be(subject, parts), "cop"), (subject, "nsubj")), "?"
    )


def _active_question(parts: Parts) -> Gold:
    """Make one that strands the preposition of an active verb: *Which firm does Ida work for?*"""
    verb, do = parts.draw("placed VB"), parts.chance.choice((("does", "VBZ"), ("did", "VBD")))
    front = (one_word(do[0], "AUX", do[1]), "aux"), (_one(parts), "nsubj")
    question = joined(3, (_wh_phrase(parts), "obl"), *front, (alone(verb), ""))
    return as_sentence(_stranding(question, verb.words[1].form), "?")


def _question_with_main_do(parts: Parts) -> Gold:
    """Make one that looks the same, and has no auxiliary: *Who did the work?*"""
    form, tense = parts.chance.choice((("does", "VBZ"), ("did", "VBD")))
    thing = _thing(parts) if parts.chance.random() < 0.5 else one_word("it", "PRON", "PRP")
    adverbs = [(one_word(parts.member("SampleAdverbs"), "ADV", "RB"), "advmod")]
    rest = (
        (one_word(form, "VERB", tense), ""),
        (thing, "obj"),
        *adverbs[: parts.chance.randrange(2)],
    )
    return as_sentence(joined(1, (one_word("who", "PRON", "WP"), "nsubj"), *rest), "?")


def _stranded_after_object(parts: Parts) -> Gold:
    """Make one whose gap comes after an object: *We found the tin that she kept the tea in.*"""
    tense = parts.chance.choice(("VBD", "VBP"))
    speaker = parts.speaker()
    opener = one_word(parts.chance.choice(("that", "that", "which")), "PRON", "WDT")
    clause = joined(2, (opener, "obl"), (speaker, "nsubj"), (parts.draw(f"transitive {tense}"), ""))
    clause = _stranding(
        clause, parts.chance.choice(("in", "in", "on", "with", "for", "from", "to"))
    )
    thing = joined(0, (_thing(parts), ""), (clause, "acl:relcl"))
    verb = alone(parts.draw("transitive VBD"))
    return as_sentence(joined(1, (speaker, "nsubj"), (verb, ""), (thing, "obj")))


def _partitive_relative(parts: Parts) -> Gold:
    """Make one like *The barns, the oldest of which had burned, stood on a hill.*"""
    superlative = one_word(parts.member("SampleSuperlatives"), "ADJ", "JJS")
    whole = prepositional("of", one_word("which", "PRON", "WDT"))
    verb = parts.draw("VBD")
    if parts.chance.random() < 0.5:
        verb = joined(1, (one_word("had", "AUX", "VBD"), "aux"), (alone(parts.draw("passive")), ""))
    subject = joined(1, _THE, (superlative, ""), (whole, "nmod"))
    clause = joined(2, _COMMA, (subject, "nsubj"), (verb, ""), _COMMA)
    things = joined(0, (parts.subject("VBP"), ""), (clause, "acl:relcl"))
    return as_sentence(joined(1, (things, "nsubj"), (parts.draw("VBD"), "")))


def _inverted_condition(parts: Parts) -> Gold:
    """Make one whose condition has no *if*: *Should the club sign Ida, we leave.*"""
    subject, choice = (_one(parts), "nsubj"), parts.chance.random()
    were = one_word("were", "AUX", "VBD"), "cop"
    if choice < 0.4:
        should = one_word("should", "AUX", "MD"), "aux"
        condition = joined(2, should, subject, (parts.draw("VB"), ""))
    elif choice < 0.8:
        condition = joined(2, were, subject, (parts.subject("VBZ"), ""))
    else:
        it, no = (one_word("it", "PRON", "PRP"), "nsubj"), (one_word("not", "PART", "RB"), "advmod")
        condition = joined(3, were, it, no, (prepositional("for", _one(parts)), ""))
    verb = parts.draw("VBZ")
    if parts.chance.random() < 0.6:
        verb = joined(1, (one_word("would", "AUX", "MD"), "aux"), (parts.draw("VB"), ""))
    condition = joined(0, (condition, ""), _COMMA)
    return as_sentence(joined(2, (condition, "advcl"), (_one(parts), "nsubj"), (verb, "")))


def _elliptical_conjunct(parts: Parts) -> Gold:
    """Make one whose second clause has only an auxiliary: *Either Ida runs a shop or Bo does.*"""
    tense, form = parts.chance.choice((("VBZ", "does"), ("VBD", "did")))
    verb = parts.draw(tense)
    if parts.chance.random() < 0.5:
        words = parts.draw(f"placed {tense}").words
        named = prepositional(words[1].form, parts.name(1))
        verb = joined(0, (alone(Subtree(words, 0)), ""), (named, "obl"))
    conjunction = one_word("or", "CCONJ", "CC"), "cc"
    second = joined(2, conjunction, (_one(parts), "nsubj"), (one_word(form, "AUX", tense), ""))
    either = [(one_word("either", "CCONJ", "CC"), "cc:preconj")][: parts.chance.randrange(2)]
    rest = (_one(parts), "nsubj"), (verb, ""), (second, "conj")
    return as_sentence(joined(len(either) + 1, *either, *rest))


def _bounded_number(parts: Parts) -> Gold:
    """Make one whose object has a bound: *The farm keeps no more than 40 goats.*"""
    comparative = one_word(parts.chance.choice(("more", "more", "fewer", "less")), "ADJ", "JJR")
    no = [(one_word("no", "ADV", "RB"), "advmod")][: parts.chance.randrange(2)]
    bound = joined(len(no), *no, (comparative, ""), (one_word("than", "ADP", "IN"), "fixed"))
    number = one_word(str(parts.chance.randrange(2, parts.chance.choice((12, 999)))), "NUM", "CD")
    number = joined(1, (bound, "advmod"), (number, ""))
    things = joined(1, (number, "nummod"), (parts.draw("NNS"), ""))
    verb = alone(parts.draw(f"transitive {parts.chance.choice(('VBZ', 'VBD'))}"))
    return as_sentence(joined(1, (_one(parts), "nsubj"), (verb, ""), (things, "obj")))


def _participle_after_object(parts: Parts) -> Gold:
    """Make one whose participle could be a noun: *Find the clerk reporting to Ida Roe.*"""
    words = parts.draw("placed VBG").words
    named = prepositional(words[1].form, parts.name(parts.chance.choice((1, 2))))
    clause = joined(0, (alone(Subtree(words, 0)), ""), (named, "obl"))
    noun = alone(parts.draw(parts.chance.choice(("NN", "NNS"))))
    return _request(joined(1, _THE, (noun, ""), (clause, "acl")), parts)


def _two_places(parts: Parts) -> Gold:
    """Make one whose conjuncts are alike: *Check the fans in the shed and the garage.*"""
    places = joined(0, (_place(parts), ""), (conjunct(_place(parts)), "conj"))
    noun = parts.draw("NNS")
    return _request(joined(1, _THE, (noun, ""), (prepositional("in", places), "nmod")), parts)


def _placed_possession(parts: Parts) -> Gold:
    """Make one whose *with* opens no clause: *Find the desk with a lamp in the attic.*"""
    place = _place(parts)
    if parts.chance.random() < 0.5:
        number = one_word(str(parts.chance.randrange(1, 20)), "NUM", "CD")
        place = joined(0, (alone(parts.draw("NN")), ""), (number, "flat"))
    placed = prepositional(parts.chance.choice(("in", "on", "at")), place), "nmod"
    owned = joined(1, (one_word("a", "DET", "DT"), "det"), (parts.draw("NN"), ""), placed)
    thing = joined(1, _THE, (parts.draw("NN"), ""), (prepositional("with", owned), "nmod"))
    return _request(thing, parts)


def _request(thing: Subtree, parts: Parts) -> Gold:
    """Return a command or a question that has a phrase for its object."""
    if parts.chance.random() < 0.7:
        return as_sentence(joined(0, (alone(parts.draw("transitive VB")), ""), (thing, "obj")))
    who, verb = one_word("who", "PRON", "WP"), alone(parts.draw("transitive VBZ"))
    return as_sentence(joined(1, (who, "nsubj"), (verb, ""), (thing, "obj")), "?")


def _stranding(clause: Subtree, preposition: str) -> Subtree:
    """Return a clause with a preposition at its end, whose object is the clause's first phrase."""
    words, head = joined(0, (clause, ""), (one_word(preposition, "ADP", "IN"), "case"))
    filler = next(word for word in words if word.head == head)
    return Subtree([*words[:-1], replace(words[-1], head=filler.index)], head)


def _wh_phrase(parts: Parts) -> Subtree:
    form = parts.chance.choice(("who", "what", "which"))
    if form != "which":
        return one_word(form, "PRON", "WP")
    determiner = one_word(parts.chance.choice(("which", "which", "what")), "DET", "WDT")
    return joined(1, (determiner, "det"), (parts.draw(parts.chance.choice(("NN", "NNS"))), ""))


def _be(subject: Subtree, parts: Parts) -> Subtree:
    """Return a form of *be* that agrees with a subject."""
    present, past = ("are", "were") if subject.top.xpos == "NNS" else ("is", "was")
    tense = "VBP" if present == "are" else "VBZ"
    return one_word(*parts.chance.choice(((present, "AUX", tense), (past, "AUX", "VBD"))))


def _one(parts: Parts) -> Subtree:
    """Return a name or a singular noun group."""
    named = parts.chance.random() < 0.5
    return parts.name(parts.chance.choice((1, 2))) if named else parts.subject("VBZ")


def _thing(parts: Parts) -> Subtree:
    """Return a definite noun group, or now and then a name."""
    if parts.chance.random() < 0.2:
        return parts.name(parts.chance.choice((1, 2)))
    return joined(1, _THE, (parts.draw(parts.chance.choice(("NN", "NN", "NNS"))), ""))


def _place(parts: Parts) -> Subtree:
    return joined(1, _THE, (one_word(parts.member("SamplePlaces").split()[-1], "NOUN", "NN"), ""))


_KINDS: tuple[Callable[[Parts], Gold], ...] = (
    _passive_question,
    _passive_question,
    _adverb_question,
    _adverb_question,
    _subject_question,
    _question_with_participle,
    _active_question,
    _question_with_main_do,
    _stranded_after_object,
    _partitive_relative,
    _inverted_condition,
    _inverted_condition,
    _elliptical_conjunct,
    _bounded_number,
    _participle_after_object,
    _two_places,
    _placed_possession,
)
