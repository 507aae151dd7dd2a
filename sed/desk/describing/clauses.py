"""What a clause says of one of the things in it: the gap of a relative clause, or a wh-phrase."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from sed.desk.describing import flags
from sed.desk.describing.arguments import (
    WH_TAGS,
    WHEN,
    WHERE,
    Argument,
    arguments_of,
    contains,
    is_filler,
    missing_role,
    stranded,
    wh_word,
)
from sed.desk.describing.cases import Cases
from sed.desk.describing.comparisons import Comparisons
from sed.desk.describing.links import Links
from sed.desk.describing.notes import denied, either, no_term, passed_over, read_as
from sed.desk.describing.predicates import Predicates
from sed.desk.describing.relations import RelatingWords, Relations
from sed.desk.enquiry import PREDICATE, Phrase
from sed.query.descriptions import Description
from sed.rdf.shipped import word_list
from sed.schema.wording.lookup import WordedPath
from sed.schema.wording.phrase_reader import verb_lemma
from sed.schema.wording.phrasings import COUNT, HAVE, IN, NAME, OBJ, SUBJ, THEME, VERB
from sed.schema.world import World


class Clauses:
    """Narrows descriptions by clauses, in one world."""

    def __init__(
        self,
        world: World,
        relations: Relations,
        comparisons: Comparisons,
        links: Links,
        cases: Cases,
        predicates: Predicates,
    ) -> None:
        self._world = world
        self._relations = relations
        self._comparisons = comparisons
        self._links = links
        self._cases = cases
        self._predicates = predicates

    def relative(self, thing: Description, clause: Phrase) -> Description:
        """Return a description with what a relative clause or a participle says of it."""
        wh = wh_word(clause)
        if wh is None:
            return self.said(thing, missing_role(clause), clause)
        for role, argument in arguments_of(clause):
            if argument.word == wh.word:
                return self.said(thing, role, clause.without(argument))
        found = self.about(clause, wh.word, replace(thing, word=wh.word, notes=()))
        if not found.known:
            return passed_over(thing, clause, "what it says of its antecedent can't be tested")
        return replace(found, word=thing.word, notes=(*thing.notes, *found.notes))

    def about(self, clause: Phrase, word: int, bound: Description | None = None) -> Description:
        """Describe what a word of a clause stands for, if the clause is to hold.

        ``bound`` is what the word is known to be, if it is a wh-word. If there is no such
        description, what is returned is not ``known``, and its notes say why.
        """
        whole = Description(clause.text, word)
        if clause.nominal:
            whole = self._links.described(clause, bound)
        for role, argument in () if clause.nominal else arguments_of(clause):
            if contains(argument, word):
                whole = self._links.described(argument, bound)
                whole = self.said(whole, role, clause.without(argument)) if whole.known else whole
        if whole.known and (found := whole.rerooted(word)):
            return found
        if not all(note.terms for note in whole.notes):
            return Description(clause.text, word, notes=whole.notes)
        why = "what is asked about is not one of its arguments"
        return passed_over(
            Description(clause.text, word, notes=whole.notes), clause, why, essential=True
        )

    def said(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Return a description with what a clause says of it, where it has some role."""
        if clause.below("conj"):
            return self._coordinated(thing, role, clause)
        if clause.negated:
            affirmed = clause._replace(negated=False)
            return denied(thing, partial(self.said, role=role, clause=affirmed), clause)
        if flags.knows(self._world, clause):
            return self._as_event(thing, role, clause)
        found = self._by_verb(thing, role, clause)
        if found is None:
            return passed_over(thing, clause, no_term(clause))
        placed = [*(other for _, other in arguments_of(clause)), *stranded(clause)]
        for _, other in clause.dependents:
            if other not in placed and not is_filler(other):
                found = passed_over(found, other, no_term(other))
        return found

    def _by_verb(self, thing: Description, role: str, clause: Phrase) -> Description | None:
        """Add what a clause's verb says of its arguments, if it is one that can be read."""
        verb = worded_lemma(self._world, clause)
        if verb in word_list("Exceptions") and clause.flagged(OBJ):
            return self._cases.excepting(thing, clause.flagged(OBJ)[0])
        worded = bool(self._world.wordings.of(verb, VERB))
        transitive = {SUBJ, OBJ} <= {role, *(flag for flag, _ in clause.cases)}
        if verb in word_list("NamingVerbs") and not worded:
            return self._named(thing, role, clause)
        if verb == "be" or (verb in word_list("LocatingVerbs") and not (worded and transitive)):
            return self._being(thing, role, clause)
        if verb == HAVE.word:
            return self._having(thing, role, clause)
        if worded:
            return self._doing(thing, role, clause, verb)
        if clause.tag in ("VBN", "VBG") and role in (SUBJ, OBJ) and not clause.cases:
            adjective = clause._replace(kind="adjective", dependents=())  # that are irrigated
            return self._predicates.narrowed(thing, adjective)
        return None

    def _coordinated(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add a clause and its conjuncts: all of them, or any."""
        conjuncts = clause.below("conj")
        parts = [partial(self.said, role=role, clause=clause.without(*conjuncts))]
        parts += [partial(self._conjunct, role=role, clause=c, first=clause) for c in conjuncts]
        if any("or" in each.marks for each in conjuncts):
            return either(thing, parts, clause)
        for part in parts:
            thing = part(thing)
        return thing

    def _conjunct(
        self, thing: Description, role: str, clause: Phrase, first: Phrase
    ) -> Description:
        """Add a clause that is conjoined to another, and shares its gap."""
        if clause.kind != "verb":
            if role != SUBJ:
                return passed_over(thing, clause, no_term(clause), essential=True)
            return self._predicates.narrowed(thing, clause)
        if wh_word(clause):
            return self.relative(thing, clause)
        if role in (SUBJ, OBJ) and not any(other.word < first.word for _, other in first.cases):
            return self.said(thing, missing_role(clause), clause)  # both have it as their subject
        shared = [] if clause.flagged(SUBJ) else [(SUBJ, each) for each in first.flagged(SUBJ)]
        return self.said(thing, role, clause._replace(cases=(*shared, *clause.cases)))

    def _being(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add what *be* says, or a verb that says no more."""
        subjects = clause.flagged(SUBJ, OBJ)
        if role in (SUBJ, OBJ, PREDICATE):
            for subject in subjects:
                thing = self._links.one_of(thing, subject)
        elif subjects:
            flag = IN.word if role in (WHERE, WHEN) else role
            cue = self._relations.preposition(flag, subjects[0])
            cue = cue._replace(backwards=True, direct=role == WHERE)
            thing = self._links.link(thing, cue, subjects[0])
        for flag, other in arguments_of(clause):
            if flag in (PREDICATE, NAME):
                thing = self._predicates.narrowed(thing, other)
            elif flag not in (SUBJ, OBJ):
                thing = self._cases.case(thing, flag, other, _as_head(thing))
        return thing

    def _having(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add what *have* says."""
        cue = self._relations.preposition("with", _as_head(thing))
        for flag, other in arguments_of(clause):
            if (role, flag) == (SUBJ, OBJ):
                thing = self._cases.having(thing, cue, other)
            elif (role, flag) == (OBJ, SUBJ):
                thing = self._links.link(thing, cue._replace(backwards=True, head=other), other)
            else:
                thing = self._cases.case(thing, flag, other)
        return thing

    def _named(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add what a thing is called."""
        for flag, other in arguments_of(clause):
            if flag in (NAME, OBJ) and role == OBJ:
                name = other._replace(kind="name", cases=())
                thing = self._cases.each(self._links.one_of(thing, name), other.cases)
            else:
                thing = self._cases.case(thing, flag, other)
        return thing

    def _doing(self, thing: Description, role: str, clause: Phrase, verb: str) -> Description:
        """Add what a verb says that is the wording of some property."""
        wordings, fixed = self._world.wordings, verb.split()[1:]
        arguments = [each for each in arguments_of(clause) if each[1].text.lower() not in fixed]
        particles = [each.text.lower() for each in stranded(clause)]
        transitive = role == OBJ or any(flag == OBJ for flag, _ in arguments)
        stative = clause.tag == "VBN" and arguments and not transitive  # is married to

        def roles(flag: str, phrase: Phrase | None) -> list[str]:
            found = roles_of(flag, phrase, particles, transitive)
            return [*found, OBJ] if stative and flag == SUBJ else found

        own = roles(role, None)
        if not arguments:
            return self._done_to_something(thing, clause, wordings.from_role(verb, VERB, own))
        for flag, other in arguments:
            cue = self._relations.verb(verb, own, roles(flag, other))
            thing = self._argument(
                thing, clause, cue, own, (flag, other), alone=len(arguments) == 1
            )
        return thing

    def _argument(
        self,
        thing: Description,
        clause: Phrase,
        cue: RelatingWords,
        own: list[str],
        argument: Argument,
        *,
        alone: bool,
    ) -> Description:
        """Add one argument of a verb, in whose wording the thing has one of some roles."""
        (flag, other), verb, wordings = argument, cue.text, self._world.wordings
        if flag == SUBJ and wordings.options(verb, VERB, own, [COUNT]):  # where 300 people live
            return self._cases.having(thing, self._relations.preposition("with"), other)
        anyhow = cue._replace(options=wordings.from_role(verb, VERB, own))
        if compared := self._comparisons.by_verb(thing, anyhow, flag, other):
            return compared
        if cue.options:
            roles = {role for each in cue.options for role in each.wording.phrasing[2:]}
            adverbs = (each.text.lower() for each in stranded(clause))
            particles = [word for word in adverbs if any(f"{word} " in role for role in roles)]
            marks = [] if flag.isupper() else [*particles, flag]
            text = " ".join([clause.text.lower(), *verb.split()[1:], *marks])
            return self._links.link(thing, cue._replace(text=text), other)
        if flag.isupper():
            why = f'the graph does not say "{verb}" in that way'
            return passed_over(thing, other, why, essential=True)
        known = bool(other.quantity) or self._links.described(other).known
        why = f'no property is said as "{verb} {flag}"' if known else no_term(other)
        return passed_over(thing, other, why, essential=known or alone)

    def _done_to_something(
        self, thing: Description, clause: Phrase, options: Sequence[WordedPath]
    ) -> Description:
        """Add a verb that has no other argument: one *who teaches* teaches something."""
        anything = Description("something", clause.word, unrestricted=True)
        found = self._relations.find(
            RelatingWords(clause.lemma, options, explicit=True), thing, anything
        )
        if found is None:
            return passed_over(
                thing, clause, f'the graph does not say "{clause.lemma}" in that way'
            )
        return thing.narrowed(found.link).noted(found.note)

    def _as_event(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add an event of the graph's in which the thing has some role (Hirst §7.3.2)."""
        event = flags.bare(self._world, clause)
        event = event.noted(read_as(clause.word, clause.text, event.senses, "its name"))
        for flag, phrase in clause.cases:
            if phrase.tag in WH_TAGS:
                continue
            other = self._links.described(phrase)
            if other.known and other.bounded and not phrase.negated:
                link = flags.flagged(self._world, clause, flag, other)
                event = event.narrowed(link).noted(*other.notes)
            else:
                event = passed_over(event, phrase, no_term(phrase))
        link = flags.flagged(self._world, clause, role, event, inverse=True)
        return thing.narrowed(link).noted(*event.notes)


def worded_lemma(world: World, clause: Phrase) -> str:
    """Return a clause's verb as the wording has it, perhaps with its object: *take place*."""
    lemma, form = clause.lemma, clause.text.lower()
    if form in word_list("Exceptions"):
        return form
    parts = clause.parts if lemma in world.wordings.opening_verbs else ()
    fixed = (f"{lemma} {other.text.lower()}" for other in parts)
    lemmas = *fixed, lemma, verb_lemma(form, "VBN", "VBD", "VBZ", "VBG")
    return next((each for each in lemmas if world.wordings.exactly_has(each, VERB)), lemma)


def roles_of(
    flag: str, phrase: Phrase | None, particles: Sequence[str] = (), transitive: bool = False
) -> list[str]:
    """Return the roles of a wording that an argument could have."""
    quantity = phrase.quantity if phrase and not flag.isupper() else None
    if flag == WHEN or (quantity and quantity.may_be_year):
        flags = sorted(word_list("TimePrepositions") | {flag})
        return [*flags, *(f"{particle} {each}" for particle in particles for each in flags)]
    if flag == WHERE:
        return [*sorted(word_list("PlacePrepositions")), *particles]
    if flag == OBJ or (quantity and quantity.operator != "="):
        return [OBJ, THEME, flag, *particles]
    if flag == SUBJ:
        return [SUBJ] if transitive else [SUBJ, THEME]
    return [flag, *(f"{particle} {flag}" for particle in particles)]


def _as_head(thing: Description) -> Phrase:
    """Return a described thing as a head whose slots a preposition may flag."""
    return Phrase(thing.word, thing.name, "", "noun", "NN", thing.senses)
