"""What a clause says of one of the things in it: the gap of a relative clause, or a wh-phrase."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from sed.desk.describing import flags
from sed.desk.describing.links import Describe, Links, conjuncts_of, standard_of
from sed.desk.describing.measures import degree_in, holder_of, on_holder
from sed.desk.describing.modifiers import Modifiers
from sed.desk.describing.notes import denied, either, no_term, passed_over
from sed.desk.describing.relations import Cue, Relations
from sed.desk.enquiry import PREDICATE, Phrase
from sed.knowledge.descriptions import Description
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.phrases import is_preposition, verb_lemma
from sed.knowledge.wording.phrasings import (
    ADJECTIVE,
    COUNT,
    HAVE,
    LESS,
    MORE,
    NAME,
    OBJ,
    SUBJ,
    THEME,
    VERB,
)
from sed.knowledge.world import World

WH_TAGS = ("WDT", "WP", "WP$", "WRB")
WHERE, WHEN = "WHERE", "WHEN"  # the roles of the wh-adverbs

Argument = tuple[str, Phrase]


def gap(word: int) -> Phrase:
    """Return a phrase that stands where a word is understood."""
    return Phrase(word, "", "", "pronoun", "WDT", ())


def wh_word(phrase: Phrase) -> Phrase | None:
    """Return the first wh-word in a phrase, passing over any clause within it."""
    if phrase.tag in WH_TAGS:
        return phrase
    inner = (other for _, other in (*phrase.cases, *phrase.dependents) if other.kind != "verb")
    return next(filter(None, map(wh_word, inner)), None)


def contains(phrase: Phrase, word: int) -> bool:
    """Whether a word heads a phrase, or any phrase within it."""
    inner = (other for _, other in (*phrase.cases, *phrase.dependents))
    return phrase.word == word or any(contains(other, word) for other in inner)


def arguments_of(clause: Phrase) -> list[Argument]:
    """Return a clause's arguments, each with its role. A stranded preposition is no argument."""
    found = list(clause.cases)
    for relation, other in clause.dependents:
        if other.tag == "WRB" and other.lemma in word_list("PlaceRelatives") | word_list(
            "TimeRelatives"
        ):
            found.append((WHERE if other.lemma in word_list("PlaceRelatives") else WHEN, other))
        elif relation == "xcomp" and other.kind != "verb":
            found.append((NAME, other))
        elif relation == "obl:unmarked" and other.quantity:
            found.append(("on" if other.quantity.may_be_year else OBJ, other))
    return found


class Clauses:
    """Narrows descriptions by clauses, in one world."""

    def __init__(
        self,
        world: World,
        relations: Relations,
        links: Links,
        modifiers: Modifiers,
        describe: Describe,
    ) -> None:
        self._world = world
        self._relations = relations
        self._links = links
        self._modifiers = modifiers
        self._describe = describe

    def relative(self, thing: Description, clause: Phrase) -> Description:
        """Return a description with what a relative clause or a participle says of it."""
        wh = wh_word(clause)
        if wh is None:
            return self.said(thing, _missing_role(clause), clause)
        for role, argument in arguments_of(clause):
            if argument.word == wh.word:
                return self.said(thing, role, clause.without(argument))
        bound = replace(thing, word=wh.word, notes=())
        found = self.about(clause, wh.word, bound)
        if found is None:
            return passed_over(thing, clause, "what it says of its antecedent can't be tested")
        return replace(found, word=thing.word, notes=(*thing.notes, *found.notes))

    def about(
        self, clause: Phrase, word: int, bound: Description | None = None
    ) -> Description | None:
        """Describe what a word of a clause stands for, if the clause is to hold.

        ``bound`` is what the word is known to be, if it is a relative pronoun.
        """
        if clause.nominal:
            return self._describe(clause, bound).rerooted(word)
        for role, argument in arguments_of(clause):
            if contains(argument, word):
                pivot = self._describe(argument, bound)
                return (
                    self.said(pivot, role, clause.without(argument)).rerooted(word)
                    if pivot.known
                    else None
                )
        return None

    def said(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Return a description with what a clause says of it, where it has some role."""
        if conjuncts := clause.below("conj"):
            parts = [partial(self.said, role=role, clause=clause.without(*conjuncts))]
            parts += [
                partial(self._conjoined, role=role, clause=each, first=clause) for each in conjuncts
            ]
            if any("or" in each.marks for each in conjuncts):
                return either(thing, [*parts], clause)
            for part in parts:
                thing = part(thing)
            return thing
        if clause.negated:
            return denied(
                thing, partial(self.said, role=role, clause=clause._replace(negated=False)), clause
            )
        verb = self._verb(clause)
        if flags.knows(self._world, clause):
            return self._as_event(thing, role, clause)
        if verb in word_list("NamingVerbs") and not self._world.wordings.of(verb, VERB):
            thing = self._named(thing, role, clause)
        elif verb == "be" or (
            verb in word_list("LocatingVerbs") and not self._has_role(verb, role, clause)
        ):
            thing = self._being(thing, role, clause)
        elif verb == HAVE.word:
            thing = self._having(thing, role, clause)
        elif self._world.wordings.of(verb, VERB):
            thing = self._doing(thing, role, clause, verb)
        elif clause.tag in ("VBN", "VBG") and role in (SUBJ, OBJ) and not clause.cases:
            word = clause._replace(kind="adjective", dependents=())  # that are irrigated
            thing = self._modifiers.narrowed(thing, [word], plural=False)
        else:
            return passed_over(thing, clause, no_term(clause))
        for _, other in clause.dependents:
            if other not in [each for _, each in arguments_of(clause)] and not _is_idle(other):
                thing = passed_over(thing, other, no_term(other))
        return thing

    def predicated(self, thing: Description, predicate: Phrase) -> Description:
        """Return a description with what a copula says of it: an adjective, an amount or a noun."""
        if conjuncts := conjuncts_of(predicate):
            parts = [partial(self.predicated, predicate=each) for each in conjuncts]
            if any("or" in each.marks for each in conjuncts):
                return either(thing, [*parts], predicate)
            for part in parts:
                thing = part(thing)
            return thing
        if predicate.negated:
            return denied(
                thing,
                partial(self.predicated, predicate=predicate._replace(negated=False)),
                predicate,
            )
        if holder_of(thing) and (found := self._of_value(thing, predicate)):
            return found
        if predicate.nominal:
            return self._links.one_of(thing, predicate)
        return self._adjective(thing, predicate)

    def _of_value(self, values: Description, predicate: Phrase) -> Description | None:
        """Add a comparison of a property's values, as one of the things that have them."""
        link = holder_of(values)
        assert link is not None
        cue = Cue(
            values.name,
            self._world.wordings.along([path.reversed for path in link.paths]),
            explicit=True,
        )
        if predicate.quantity:
            return on_holder(values, link, partial(self._links.amount, cue=cue, phrase=predicate))
        degree = degree_in([*predicate.modifiers, predicate])
        if degree and (gauge := self._links.gauge(link.other, cue, values.word)):
            return on_holder(
                values,
                link,
                partial(
                    self._links.graded, degree=degree, than=standard_of(predicate), gauge=gauge
                ),
            )
        return None

    def _adjective(self, thing: Description, adjective: Phrase) -> Description:
        """Add an adjective that follows its noun, with its complements."""
        words = [*adjective.modifiers, adjective._replace(modifiers=(), cases=(), dependents=())]
        than, cases = (
            standard_of(adjective),
            [case for case in adjective.cases if case[0] != "than"],
        )
        sizes = [
            each
            for each in (*adjective.modifiers, *adjective.below("obl:unmarked"))
            if each.quantity
        ]
        if degree := degree_in(words):
            for flag, other in cases:  # the largest in the room
                thing = self._links.case(thing, flag, other, None)
            return self._links.graded(thing, degree, than)
        if sizes:  # two metres long
            options = self._world.wordings.options(adjective.lemma, ADJECTIVE, [SUBJ], [MORE, LESS])
            return self._links.amount(thing, Cue(adjective.text, options, explicit=True), sizes[0])
        for flag, other in adjective.cases:
            cue = self._relations.preposition(f"{adjective.text.lower()} {flag}")
            if cue.options:
                thing = self._links.link(thing, cue._replace(explicit=True), other)
                return self._each_case(
                    thing, [case for case in adjective.cases if case[1] != other]
                )
        return self._each_case(
            self._modifiers.narrowed(thing, words, plural=False), adjective.cases
        )

    def _each_case(self, thing: Description, cases: Sequence[Argument]) -> Description:
        for flag, other in cases:
            thing = self._links.case(thing, flag, other, None)
        return thing

    def _conjoined(
        self, thing: Description, role: str, clause: Phrase, first: Phrase
    ) -> Description:
        """Add a clause that is conjoined to another, and shares its gap."""
        if clause.kind != "verb":
            return (
                self.predicated(thing, clause)
                if role == SUBJ
                else passed_over(thing, clause, no_term(clause), vital=True)
            )
        if wh_word(clause):
            return self.relative(thing, clause)
        if role in (SUBJ, OBJ) and not any(other.word < first.word for _, other in first.cases):
            return self.said(thing, _missing_role(clause), clause)  # both have it as their subject
        held = {flag for flag, _ in clause.cases}
        shared = [case for case in first.cases if case[0] == SUBJ and SUBJ not in held]
        return self.said(thing, role, clause._replace(cases=(*shared, *clause.cases)))

    def _verb(self, clause: Phrase) -> str:
        """Return a clause's verb as the wording has it, perhaps with its object: *take place*."""
        wordings, lemma = self._world.wordings, clause.lemma
        fixed = (
            f"{lemma} {other.text.lower()}" for _, other in (*clause.cases, *clause.dependents)
        )
        lemmas = *fixed, lemma, verb_lemma(clause.text.lower(), "VBN", "VBD", "VBZ", "VBG")
        return next((each for each in lemmas if wordings.exactly_has(each, VERB)), lemma)

    def _has_role(self, verb: str, role: str, clause: Phrase) -> bool:
        """Whether a verb such as *find* or *stand* has a wording of its own, other than of place."""
        roles = {role, *(flag for flag, _ in clause.cases)}
        return {SUBJ, OBJ} <= roles and bool(self._world.wordings.of(verb, VERB))

    def _being(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add what *be* says, or a verb that says no more."""
        arguments = arguments_of(clause)
        subjects = [other for flag, other in arguments if flag in (SUBJ, OBJ)]
        if role in (SUBJ, OBJ, PREDICATE):
            for subject in subjects:
                thing = self._links.one_of(thing, subject)
        elif subjects:
            cue = self._relations.preposition("in" if role in (WHERE, WHEN) else role, subjects[0])
            thing = self._links.link(thing, cue._replace(backwards=True), subjects[0])
        for flag, other in arguments:
            if flag in (PREDICATE, NAME):
                thing = self.predicated(thing, other)
            elif flag not in (SUBJ, OBJ):
                thing = self._links.case(thing, flag, other, self._as_head(thing))
        return thing

    def _having(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add what *have* says."""
        cue = self._relations.preposition("with", self._as_head(thing))
        for flag, other in arguments_of(clause):
            if (role, flag) == (SUBJ, OBJ):
                thing = self._links.having(thing, cue, other)
            elif (role, flag) == (OBJ, SUBJ):
                thing = self._links.link(thing, cue._replace(backwards=True, head=other), other)
            else:
                thing = self._links.case(thing, flag, other, None)
        return thing

    def _named(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add what a thing is called."""
        for flag, other in arguments_of(clause):
            if flag in (NAME, OBJ) and role == OBJ:
                thing = self._links.one_of(thing, other._replace(kind="name"))
            else:
                thing = self._links.case(thing, flag, other, None)
        return thing

    def _doing(self, thing: Description, role: str, clause: Phrase, verb: str) -> Description:
        """Add what a verb says that is the wording of some property."""
        arguments = [
            each for each in arguments_of(clause) if f" {each[1].text.lower()}" not in verb
        ]
        particles = [each.text.lower() for each in _particles(clause)]
        transitive = OBJ in (role, *(flag for flag, _ in arguments))

        def roles(flag: str, phrase: Phrase | None = None) -> list[str]:
            return roles_of(flag, phrase, particles, transitive)

        if not arguments:  # "who teaches" teaches something
            options = self._world.wordings.from_role(verb, VERB, roles(role))
            anything = Description("something", clause.word, unrestricted=True)
            found = self._relations.find(Cue(verb, options, explicit=True), thing, anything)
            return (
                thing.narrowed(found.link).noted(found.note)
                if found
                else passed_over(thing, clause, f'"{verb}" is not said so')
            )
        for flag, other in arguments:
            cue = self._relations.verb(verb, roles(role), roles(flag, other))
            if self._world.wordings.options(verb, VERB, roles(role), [COUNT]) and flag == SUBJ:
                thing = self._links.having(thing, self._relations.preposition("with"), other)
            elif cue.options:
                thing = self._links.link(
                    thing, cue._replace(text=verb if flag.isupper() else f"{verb} {flag}"), other
                )
            elif flag.isupper():
                thing = passed_over(
                    thing, other, f'the graph does not say "{verb}" in that way', vital=True
                )
            else:
                known = self._describe(other, None).known
                why = f'no property is said as "{verb} {flag}"' if known else no_term(other)
                thing = passed_over(thing, other, why, vital=known or len(arguments) == 1)
        return thing

    def _as_event(self, thing: Description, role: str, clause: Phrase) -> Description:
        """Add an event of the graph's in which the thing has some role (Hirst §7.3.2)."""
        event = flags.bare(self._world, clause)
        for flag, phrase in clause.cases:
            other = self._describe(phrase, None) if phrase.tag not in WH_TAGS else None
            if other and other.known and other.bounded and not phrase.negated:
                event = event.narrowed(flags.flagged(self._world, clause, flag, other)).noted(
                    *other.notes
                )
            elif other:
                event = passed_over(event, phrase, no_term(phrase))
        link = flags.flagged(self._world, clause, role, event, inverse=True)
        return thing.narrowed(link).noted(*event.notes)

    def _as_head(self, thing: Description) -> Phrase:
        """Return a described thing as a head whose slots a preposition may flag."""
        return Phrase(thing.word, thing.name, "", "noun", "NN", thing.senses)


def roles_of(
    flag: str, phrase: Phrase | None, particles: Sequence[str] = (), transitive: bool = False
) -> list[str]:
    """Return the roles of a wording that an argument could have."""
    compares = phrase and phrase.quantity and phrase.quantity.operator != "="
    if flag == WHEN or (
        phrase and phrase.quantity and phrase.quantity.may_be_year and not flag.isupper()
    ):
        return sorted(word_list("TimePrepositions") | {flag})
    if flag == WHERE:
        return [*sorted(word_list("PlacePrepositions")), *particles]
    if flag == OBJ or (compares and not flag.isupper()):
        return [OBJ, THEME, flag, *particles]
    if flag == SUBJ:
        return [SUBJ] if transitive else [SUBJ, THEME]
    return [flag, *(f"{particle} {flag}" for particle in particles)]


def _particles(clause: Phrase) -> list[Phrase]:
    """Return a clause's particles and stranded prepositions."""
    bare = (other for _, other in clause.dependents if not other.nominal and other.kind != "verb")
    return [other for other in bare if is_preposition(other.text.lower())]


def _missing_role(clause: Phrase) -> str:
    """Return the role of the gap in a clause that has no wh-word."""
    held = {flag for flag, _ in clause.cases}
    stranded = [other for other in _particles(clause) if other.tag != "RP"]
    if (
        stranded
        and held & {SUBJ, OBJ}
        and any(other.word < clause.word for _, other in clause.cases)
    ):
        return stranded[-1].text.lower()
    passive = clause.tag == "VBN" and "have" not in clause.marks
    if passive and (OBJ not in held or clause.lemma in word_list("NamingVerbs")):
        return OBJ
    return OBJ if SUBJ in held else SUBJ


def _is_idle(word: Phrase) -> bool:
    """Whether a dependent of a verb adds nothing that could be tested, and hides nothing."""
    return word.lemma in word_list("Fillers") or is_preposition(word.text.lower())
