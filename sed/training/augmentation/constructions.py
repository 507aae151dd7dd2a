"""More sentences of the kinds that parsers misread, made of parts of a treebank's own.

Each function is given the parts, and makes one sentence with its tree.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from sed.training.augmentation.parts import (
    Parts,
    Subtree,
    after_comma,
    alone,
    as_sentence,
    conjunct,
    generated,
    joined,
    listed,
    one_word,
    prepositional,
    tersely,
)
from sed.training.augmentation.splicing import new_word, renumbered, respelt
from sed.training.treebank import Gold

_TENSES = ("VBZ", "VBP", "VBD")


def constructions(treebank: Sequence[Gold], count: int) -> list[Gold]:
    """Return up to ``count`` sentences, with as many of one kind as of another."""
    return generated(_KINDS, treebank, count)


def _command(parts: Parts) -> Gold:
    """Make one that opens with a verb which could be a noun: *Store seeds indoors.*"""
    return as_sentence(tersely(parts.nounlike("VB"), parts))


def _conjoined_verbs(parts: Parts) -> Gold:
    """Make one whose second verb could be a noun: *Bees make wax and store honey.*"""
    tense = parts.chance.choice(("VBZ", "VBP"))
    first = joined(1, (parts.subject(tense), "nsubj"), (tersely(parts.draw(tense), parts), ""))
    second = tersely(parts.nounlike(tense), parts)
    return as_sentence(joined(0, (first, ""), (conjunct(second), "conj")))


def _conjoined_nouns(parts: Parts) -> Gold:
    """Make one that looks the same, and has no second verb: *Bees need shade and water sources.*"""
    tense = parts.chance.choice(("VBZ", "VBP"))
    first, second = parts.subject("").undetermined(), parts.draw("compound").undetermined()
    both = joined(0, (first, ""), (conjunct(second), "conj"))
    verb = alone(parts.draw(f"transitive {tense}"))
    return as_sentence(joined(1, (parts.subject(tense), "nsubj"), (verb, ""), (both, "obj")))


def _conjoined_after_clause(parts: Parts) -> Gold:
    """Make one in which only agreement shows which of two verbs a third is joined to."""
    outer, inner = parts.chance.sample(("VBZ", "VBP"), 2)
    that = joined(1, (one_word("that", "SCONJ", "IN"), "mark"), (parts.clause(inner), ""))
    verb, last = parts.draw(f"reporting {outer}"), conjunct(parts.draw(outer))
    return as_sentence(
        joined(1, (parts.subject(outer), "nsubj"), (verb, ""), (that, "ccomp"), (last, "conj"))
    )


def _parallel_conjuncts(parts: Parts) -> Gold:
    """Make one with two objects of the same shape: *a cup of tea and a slice of cake*."""
    kind = f"noun {parts.chance.choice(('of', 'of', 'of amount', 'in', 'for'))}"
    both = joined(0, (parts.draw(kind), ""), (conjunct(parts.draw(kind)), "conj"))
    tense = parts.chance.choice(_TENSES)
    verb = alone(parts.draw(f"transitive {tense}"))
    return as_sentence(joined(1, (parts.subject(tense), "nsubj"), (verb, ""), (both, "obj")))


def _conjoined_prepositions(parts: Parts) -> Gold:
    """Make one in which two prepositions share an object: *on or under the desk*."""
    tense = parts.chance.choice(_TENSES)
    words, _ = parts.draw(f"placed {tense}")
    first, conjunction, second, *more = parts.member("PairedPrepositions").split()
    old, new = words[1], len(words)
    added = [
        respelt(replace(old, lemma=first), first),
        new_word(new, conjunction, "CCONJ", "CC", new + 1, "cc"),
        new_word(new + 1, second, "ADP", "IN", old.index, "conj"),
        *[new_word(new + 2, last, "ADP", "IN", old.head, "case") for last in more],
    ]
    verb = Subtree(renumbered([words[0], *added, *words[2:]]), 0)
    return as_sentence(joined(1, (parts.subject(tense), "nsubj"), (verb, "")))


def _listed_clauses(parts: Parts) -> Gold:
    """Make one of three short clauses: *Dogs bark, cats purr and cows low.*"""
    tense = parts.chance.choice(_TENSES)
    first, second, third = (
        joined(1, (parts.subject(tense), "nsubj"), (alone(parts.draw(f"placed {tense}")), ""))
        for _ in range(3)
    )
    return as_sentence(
        joined(0, (first, ""), (after_comma(second), "conj"), (conjunct(third), "conj"))
    )


def _open_apposition(parts: Parts) -> Gold:
    """Make one that lacks its second comma: *My aunt, Ida Roe runs a shop.*"""
    tense = parts.chance.choice(("VBZ", "VBD"))
    subject = joined(0, (parts.subject("VBZ"), ""), (after_comma(parts.draw("name")), "appos"))
    return as_sentence(joined(1, (subject, "nsubj"), (parts.draw(tense), "")))


def _absolute_clause(parts: Parts) -> Gold:
    """Make one that opens with a subject and a participle: *The work done, we went home.*"""
    verb = parts.draw("passive")
    verb = alone(verb) if parts.chance.random() < 0.6 else verb
    absolute = joined(
        1, (parts.subject(""), "nsubj:pass"), (verb, ""), (one_word(",", "PUNCT", ","), "punct")
    )
    return as_sentence(joined(1, (absolute, "advcl"), (parts.clause("VBD"), "")))


def _gerund_with_subject(parts: Parts) -> Gold:
    """Make one whose verb is about a whole event: *It led to shops closing.*"""
    form, preposition = parts.member("EventComplements").split()
    flag, agent = one_word(preposition, "SCONJ", "IN"), parts.subject("")
    gerund = joined(2, (flag, "mark"), (agent, "nsubj"), (parts.draw("VBG"), ""))
    verb = one_word(form, "VERB", "VBD")
    return as_sentence(joined(1, (parts.subject(""), "nsubj"), (verb, ""), (gerund, "advcl")))


def _participle_in_pp(parts: Parts) -> Gold:
    """Make one that looks the same, with any other verb: *She waved to people passing by.*"""
    words = parts.draw("placed VBD").words
    verb, flag = alone(Subtree(words, 0)), one_word(words[1].form, "ADP", "IN")
    pp = joined(1, (flag, "case"), (parts.subject(""), ""), (parts.draw("VBG"), "acl"))
    return as_sentence(joined(1, (parts.subject(""), "nsubj"), (verb, ""), (pp, "obl")))


def _embedded_gap(parts: Parts) -> Gold:
    """Make one with a gap two clauses down in its subject: *The man who she said had won left.*"""
    tense = parts.chance.choice(("VBZ", "VBD", "VBD"))
    inner = parts.draw(tense)
    if parts.chance.random() < 0.4:
        modal = one_word(parts.chance.choice(("would", "could", "might")), "AUX", "MD")
        inner = joined(1, (modal, "aux"), (parts.draw("VB"), ""))
    elif inner.top.form.endswith("ed"):
        participle = inner.with_top(inner.top.form, "VBN")
        inner = joined(1, (one_word("had", "AUX", "VBD"), "aux"), (participle, ""))
    opener = one_word(*parts.chance.choice((("who", "PRON", "WP"), ("that", "PRON", "WDT"))))
    speaker, verb = parts.subject(tense), parts.draw(f"reporting {tense}")
    words, top = joined(2, (opener, "nsubj"), (speaker, "nsubj"), (verb, ""), (inner, "ccomp"))
    words[0] = replace(words[0], head=len(words) - len(inner.words) + inner.head)
    subject = joined(0, (parts.subject(tense), ""), (Subtree(words, top), "acl:relcl"))
    return as_sentence(joined(1, (subject, "nsubj"), (parts.draw(tense), "")))


def _stranded_before_verb(parts: Parts) -> Gold:
    """Make one whose main verb could be the object of a stranded preposition before it."""
    tense = parts.chance.choice(("VBZ", "VBP"))
    verb = parts.draw("transitive VBD")
    pronoun = one_word(parts.chance.choice(("I", "we", "she", "they", "you")), "PRON", "PRP")
    stranded = one_word(parts.chance.choice(("from", "to", "with", "for", "on", "in")), "ADP", "IN")
    clause = joined(1, (pronoun, "nsubj"), (verb, ""), (stranded, "obl"))
    subject = joined(0, (parts.subject(tense), ""), (clause, "acl:relcl"))
    return as_sentence(joined(1, (subject, "nsubj"), (parts.draw(f"placed {tense}"), "")))


def _bare_phrase(parts: Parts) -> Gold:
    """Make a compound with no article and no stop, as on a label: *garden hose*."""
    noun = parts.draw("compound").undetermined()
    if parts.chance.random() < 0.15:
        noun = noun.with_top(parts.member("ModalNouns"), "NN")
    return noun.words


def _shared_gap(parts: Parts) -> Gold:
    """Make one in which two verbs share a gap: *She sold the hat that we made and wore.*"""
    first, second = (alone(parts.draw("transitive VBD")) for _ in range(2))
    return _with_object_gap(joined(0, (first, ""), (conjunct(second), "conj")), parts)


def _conjoined_after_gap(parts: Parts) -> Gold:
    """Make one that looks the same, and shares nothing: *She sold a hat I made and left town.*"""
    thing = _relativised(alone(parts.draw("transitive VBD")), parts)
    verb, last = alone(parts.draw("transitive VBD")), conjunct(parts.draw("transitive VBD"))
    subject = parts.speaker()
    return as_sentence(joined(1, (subject, "nsubj"), (verb, ""), (thing, "obj"), (last, "conj")))


def _gap_after_recipient(parts: Parts) -> Gold:
    """Make one whose gap follows an indirect object: *I saw the hat that she gave a friend.*"""
    verb = joined(0, (parts.draw("giving VBD"), ""), (parts.subject(""), "iobj"))
    return _with_object_gap(verb, parts)


def _with_object_gap(verb: Subtree, parts: Parts) -> Gold:
    main = alone(parts.draw(f"transitive {parts.chance.choice(('VBD', 'VBD', 'VBP'))}"))
    thing = _relativised(verb, parts)
    return as_sentence(joined(1, (parts.speaker(), "nsubj"), (main, ""), (thing, "obj")))


def _relativised(verb: Subtree, parts: Parts) -> Subtree:
    """Return a noun with a relative clause, in which it is the object of a verb phrase."""
    opener = one_word(parts.chance.choice(("that", "that", "which")), "PRON", "WDT")
    clause = joined(2, (opener, "obj"), (parts.speaker(), "nsubj"), (verb, ""))
    return joined(0, (parts.subject(""), ""), (clause, "acl:relcl"))


def _between_names(parts: Parts) -> Gold:
    """Make one in which verbs that could be nouns follow names: *Ida trains Bo if Al signs.*"""
    first, second, third = (parts.name(parts.chance.choice((1, 1, 2))) for _ in range(3))
    main = joined(1, (first, "nsubj"), (alone(parts.nounlike("VBZ")), ""), (second, "obj"))
    marks = [
        (one_word(form, "SCONJ", "IN"), "mark") for form in parts.member("ClauseOpeners").split()
    ]
    verb = alone(parts.nounlike("VBZ"))
    condition = joined(len(marks) + 1, *marks, (third, "nsubj"), (verb, ""))
    return as_sentence(joined(0, (main, ""), (condition, "advcl")))


def _parenthetical(parts: Parts) -> Gold:
    """Make one that says, in its middle, whose word it is: *The plan, Ida notes, lacks funds.*"""
    subject = parts.name(1) if parts.chance.random() < 0.5 else parts.subject("VBZ")
    comma = one_word(",", "PUNCT", ","), "punct"
    aside = joined(2, comma, (parts.name(1), "nsubj"), (parts.reports(), ""), comma)
    return as_sentence(joined(2, (subject, "nsubj"), (aside, "parataxis"), (parts.draw("VBZ"), "")))


def _participle_like_past(parts: Parts) -> Gold:
    """Make one whose first verb looks like the main one: *The boat moved into the bay sank.*"""
    verb = parts.draw("placed VBD")
    verb = verb if verb.top.form.endswith("ed") else parts.draw("passive")
    subject = joined(0, (parts.subject(""), ""), (verb.with_top(verb.top.form, "VBN"), "acl"))
    return as_sentence(joined(1, (subject, "nsubj"), (parts.draw("intransitive VBD"), "")))


def _missing_comma(parts: Parts) -> Gold:
    """Make one whose subject looks like an object: *When we paid the clerk closed the shop.*"""
    opener = one_word(parts.member("ClauseOpeners").split()[0], "SCONJ", "IN")
    verb = alone(parts.draw("transitive VBD"))
    first = joined(2, (opener, "mark"), (parts.subject(""), "nsubj"), (verb, ""))
    main = parts.draw(parts.chance.choice(("VBD", "intransitive VBD")))
    return as_sentence(joined(2, (first, "advcl"), (parts.subject(""), "nsubj"), (main, "")))


def _listed_names(parts: Parts) -> Gold:
    """Make one with a list of full names: *The film stars Ida Roe, Al Wu and Bo Lee.*"""
    count = parts.chance.randint(2, 5)
    names = listed([parts.name(parts.chance.choice((2, 2, 2, 3))) for _ in range(count)], parts)
    subject, choice = parts.subject("VBZ"), parts.chance.random()
    if choice < 0.3:
        return as_sentence(joined(1, (names, "nsubj"), (parts.draw("VBD"), "")))
    if choice < 0.7:
        verb = alone(parts.nounlike("VBZ"))
        return as_sentence(joined(1, (subject, "nsubj"), (verb, ""), (names, "obj")))
    was, verb = one_word("was", "AUX", "VBD"), alone(parts.draw("passive"))
    agents = prepositional("by", names), "obl:agent"
    return as_sentence(joined(2, (subject, "nsubj:pass"), (was, "aux:pass"), (verb, ""), agents))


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
    _shared_gap,
    _conjoined_after_gap,
    _gap_after_recipient,
    _between_names,
    _parenthetical,
    _participle_like_past,
    _missing_comma,
    _listed_names,
)
