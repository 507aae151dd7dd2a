"""The rows that go by a graph's wording, and by the kinds of thing that its properties join."""

from __future__ import annotations

from sed.desk.describing.clauses import roles_of, worded_lemma
from sed.desk.policies.common import listed, quoted
from sed.desk.rules import Ruling
from sed.desk.state import EnquiryState
from sed.query.descriptions import Description
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import word_list
from sed.schema.wording.phrasings import OBJ, SUBJ, THEME, VERB


def worded_verb(state: EnquiryState) -> Ruling | None:
    """A verb takes the PP with which it says one of the graph's properties: *born in*."""
    wordings, phrase = state.world.wordings, state.enquiry.phrase
    for verb in state.verbs if wordings else ():
        lemma = worded_lemma(state.world, verb.head)
        if not wordings.exactly_has(lemma, VERB):
            continue
        passive = verb.head.tag == "VBN"
        roles = [SUBJ] if passive and verb.flag == "by" else roles_of(verb.flag, phrase)
        others = [OBJ, THEME] if passive else [SUBJ, THEME]
        options = wordings.options(lemma, VERB, roles, [SUBJ, *others])
        if not options or not (phrase.quantity or state.context.statements.knows(phrase)):
            continue
        filler = _filler(state)
        relation = wordings.choose(options, filler)
        if relation and relation.suits and (verb.flag not in verb.filled or filler.scale):
            wording = relation.options[0].wording
            name = state.world.wordings.name(wording.path)
            return Ruling([verb], f"The graph's {quoted(name)} is said as {wording}.")
    return None


def joins_kinds(state: EnquiryState) -> Ruling | None:
    """If a property joins the phrase to some noun, rule out the graph's other nouns and verbs.

    Nothing joins its nouns to such a thing, and its verbs have no such case. But a verb may well
    take an indefinite that the graph does not itself name, as in *in a careful way*.
    """
    statements, phrase = state.context.statements, state.enquiry.phrase
    if not state.world.wordings or statements.expresses(state.open[0].flag):
        return None
    joined = [noun for noun in state.nouns if statements.knows(noun.head) and state.joins(noun)]
    if not joined:
        return None
    struck = [
        noun
        for noun in state.nouns
        if noun not in joined and statements.knows(noun.head) and "cop" not in noun.filled
    ]
    named = any(sense in state.world.names for sense in phrase.senses)
    if (named or phrase.determiner != "indefinite") and any(
        noun.head.kind != "name" for noun in joined
    ):
        struck += [
            verb for verb in state.verbs if state.world.wordings.is_named(verb.head.lemma, VERB)
        ]
    keep = [candidate for candidate in state.open if candidate not in struck]
    joins = f"A property of the graph joins {quoted(phrase.text)} to {listed(joined)}"
    return Ruling(keep, f"{joins}, and none to {listed(struck)}.")


def says_which(state: EnquiryState) -> Ruling | None:
    """In a command, a PP that could say which thing is meant does so, even if none fits.

    A verb that expects a destination or a source still takes one.
    """
    if not state.world:
        return None
    command = next((verb for verb in state.verbs if verb.commands), None)
    if command is None or state.expects_place(command):
        return None
    statements, phrase, flag = state.context.statements, state.enquiry.phrase, command.flag
    within = [candidate for candidate in state.open if candidate.word > command.word]
    nouns = [noun for noun in state.nouns if noun in within and noun.head.kind != "name"]
    pronouns = word_list("IndefinitePronouns")
    known = [
        noun
        for noun in nouns
        if statements.knows(noun.head) or (noun.head.lemma in pronouns and state.joins(noun))
    ]
    if not known:
        return None
    placed = flag in word_list("Locatives") and state.is_physical(phrase)
    placed = placed and (flag != "by" or statements.knows(phrase))  # by hand
    bounded = (
        phrase.quantity is not None
        and phrase.quantity.operator != "="
        and not phrase.quantity.may_be_year
    )
    if not (placed or bounded) and not any(map(state.joins, known)):
        return None
    mood = "is a command that" if command.relation == "root" else "is bare, like a command, and"
    cause = f"{quoted(command.text)} {mood} expects no such phrase"
    return Ruling(within, f"{cause}, so the phrase says which {listed(known)} is meant.")


def _filler(state: EnquiryState) -> Description:
    """Describe the head of the enquiry's phrase, as a date or a number if it is one."""
    phrase = state.enquiry.phrase
    if quantity := phrase.quantity:
        scale = Scale.TIME if quantity.may_be_year else Scale.NUMBER
        return Description(phrase.text, phrase.word, unrestricted=True, scale=scale)
    return state.context.statements.describer.head(phrase)[0]
