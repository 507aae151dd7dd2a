"""The words of a statement that could say what a value is the value of.

In *a film directed by Ann Lee*, the triggers of *Ann Lee* are *directed*, of which she is the
subject, and the preposition *by*. This is grammar alone, so it serves to learn wording too.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from sed.extraction.participants import Participant
from sed.extraction.statement import Statement
from sed.logic.form import (
    APPOSITIVE,
    IS,
    LOOSE,
    MODIFIER,
    OBJ,
    POSSESSOR,
    SUBJ,
    Category,
    Part,
    flipped,
)
from sed.logic.part_links import Way
from sed.rdf.shipped import falls_under, hypernym_chain, senses, word_list
from sed.rdf.terms import sense_name
from sed.schema.wording.phrase_reader import verb_lemma
from sed.schema.wording.phrasings import (
    ADJECTIVE,
    COUNT,
    HAVE,
    IN,
    LESS,
    MORE,
    NAME,
    NOUN,
    OF,
    PREPOSITION,
    SELF,
    THEME,
    VERB,
)

# Both are set by hand.
_LONGEST_NAME = 3  # modifiers before a relational noun
_FURTHEST = 2  # nouns between a value and its trigger

_HAVING = ("of", "with")
_DASHES = ("-", "–", "—", "--")


class Kind(StrEnum):
    """How a trigger stands to its value."""

    VERB = "a verb"
    ADJECTIVE = "an adjective"
    NOUN_FOR = "a noun for it"  # its owner, Ann
    NOUN_BEFORE = "a noun before it"  # a height of 3 m
    NOUN_HAD = "a noun that it has"  # the owner of Acme
    NOUN_COUNTED = "a noun that it counts"  # 40 beds
    PREPOSITION = "a preposition"
    VERBS_PREPOSITION = "a verb's preposition"
    PREPOSITION_AFTER = "a preposition after it"
    COMMA = "a comma"  # Bern, Switzerland
    POSSESSIVE = "a possessive"
    COMPOUND = "a noun after it"  # a Pixar film
    DATES = "a span of dates"  # (1881-1944)
    YEAR = "a year by its noun"  # a 1979 film
    ORIGIN = "an adjective of origin"  # a Danish poet
    CLASS = "a noun for its subject"  # Ann is a poet
    SUBCLASS = "a noun before another"  # a jazz album


CONTENT = frozenset([*Kind][:6])  # those that are content words
UNSAID = frozenset([*Kind][-5:])  # those that are no word at all


class Trigger(NamedTuple):
    """A word that bears on a value, as a wording might have it.

    Attributes:
        at: Its part, from which the subject is looked for.
        spellings: Its lemma with any words that go with it, the longest first.
        part: Its part of speech.
        roles: Those that the value has in it, the plainest first.
        beyond: How many nouns lie between the two: one, in *based on a novel of Dickens*.
        through: The parts that do, with any noun for the value.
        rival: Whether it is a verb that the desk could have attached the value to, but did not.
    """

    at: int
    spellings: tuple[str, ...]
    part: str
    roles: tuple[str, ...]
    kind: Kind
    beyond: int = 0
    through: tuple[int, ...] = ()
    rival: bool = False

    @property
    def is_small(self) -> bool:
        """Whether it is a preposition or *have*, or stands for one."""
        return self.part == PREPOSITION or self.spellings[-1] == HAVE.word


def triggers_of(statement: Statement, y: Participant) -> list[Trigger]:
    """Return the triggers of a participant, taken as a value."""
    at, relations = statement.place(y), statement.relations
    found, seen = [*_unsaid(statement, y, at)], {at}
    if statement.only_classifies(y):
        return found
    waiting: list[tuple[int, tuple[int, ...]]] = [(at, ())]
    for here, passed in waiting:
        beyond = len(passed)
        same = [each for each in relations.same_as(here) if statement.is_common(each)]
        nouns = [each for each in same if each not in seen]
        seen.update(nouns)
        for noun in nouns:
            names = _names(statement, noun)
            found.append(Trigger(noun, names, NOUN, (SELF,), Kind.NOUN_FOR, beyond, passed))
        for holder in (here, *nouns):
            through = passed if holder == here else (*passed, holder)
            for role, other in relations.links[holder]:
                above = role.endswith("^")
                if other in seen or (beyond and not above):
                    continue
                own = _by_link(statement, y, holder, role, other)
                found += [Trigger(*each[:5], beyond, through) for each in own] if through else own
                nominal = statement.form.parts[other].category in (Category.NOUN, Category.NAME)
                onward = above and role != flipped(IS) and holder == here
                if nominal and onward and beyond < _FURTHEST:
                    seen.add(other)
                    waiting.append((other, (*passed, other)))
    return [*found, *_rivals(statement, y, at)]


def _rivals(statement: Statement, y: Participant, at: int) -> Iterator[Trigger]:
    """Yield the verb above the noun that a value's PP is on: *found by Ann Lee at Lick*."""
    form = statement.form
    role, above = form.parts[at].role, [*form.ancestors(at)][: _FURTHEST + 1]
    verbs = [each for each in above if form.parts[each].category is Category.VERB]
    if not (role.islower() and role not in _HAVING and verbs and verbs[0] != above[0]):
        return
    if all(own != role for own, _ in statement.relations.links[verbs[0]]):
        verb = next(_verbal(statement, y, verbs[0], form.parts[verbs[0]].lemma, role))
        yield verb._replace(rival=True)


def roles_along(statement: Statement, trigger: Trigger, way: Way) -> tuple[str, ...]:
    """Return the roles in a trigger of what a way from it leads to, the plainest first."""
    parts, roles = statement.form.parts, way.roles
    if trigger.kind is Kind.PREPOSITION_AFTER:
        flagged = len(roles) == 1 and roles[0].islower()
        return _other_roles(trigger) if flagged and _is_flag(trigger, roles[0]) else ()
    if trigger.kind not in CONTENT and trigger.kind not in (Kind.DATES, Kind.YEAR):
        verbal = parts[trigger.at].category is Category.VERB
        own = roles in ((SUBJ,), (OBJ,)) if verbal else roles in ((), (flipped(IS),))
        return _other_roles(trigger) if own else ()
    if trigger.kind in UNSAID:
        return (SUBJ, OBJ, THEME) if not roles else ()
    if trigger.part == NOUN:
        if not roles:
            return (SELF,)
        return (OF,) if _is_holder(roles, [parts[each] for each in way.through]) else ()
    if len(roles) != 1:
        return ()
    if roles[0] == flipped(IS):
        return SUBJ, OBJ, THEME
    core = {role for role, _ in statement.relations.links[trigger.at]} & {SUBJ, OBJ}
    if roles[0] == OBJ:
        stative = trigger.roles[0].islower() and SUBJ not in core  # is married to
        return OBJ, THEME, *[SUBJ] * stative
    return *roles, *[THEME] * (roles[0] == SUBJ and OBJ not in core)


def is_relational(statement: Statement, at: int) -> bool:
    """Whether a part is a noun that names a property."""
    is_named = statement.world.wordings.is_named
    return statement.is_common(at) and any(is_named(each, NOUN) for each in _names(statement, at))


def _other_roles(trigger: Trigger) -> tuple[str, ...]:
    """Return the role that is left in a word of just two."""
    return ({SUBJ: OBJ, OBJ: SUBJ, SELF: OF}[trigger.roles[0]],)


def _is_flag(trigger: Trigger, role: str) -> bool:
    return role in trigger.spellings or (role in _HAVING and trigger.part == VERB)


def _is_holder(roles: Sequence[str], through: Sequence[Part]) -> bool:
    """Whether some roles lead from a relational noun to whose it is."""
    first, had = roles[0], flipped("with")
    if len(roles) == 1:
        return first in word_list("Genitives") or first in (POSSESSOR, MODIFIER, had)
    if len(roles) > 2:
        return False
    if any(each.is_in("VerbsOfUse") for each in through):  # the currency used in Peru
        return roles[1] == IN.word
    having = first == flipped(OBJ) and any(each.lemma == HAVE.word for each in through)
    return (having or first == had) and roles[1] in (SUBJ, OBJ)


# The words beside a value


def _by_link(
    statement: Statement, y: Participant, holder: int, role: str, other: int
) -> Iterator[Trigger]:
    """Yield what one neighbour says of a value, or of a noun for it."""
    part, own = statement.form.parts[other], role.removesuffix("^")
    if role == own:
        if role.islower():
            yield _preposition(holder, role, SUBJ, Kind.PREPOSITION_AFTER)
    elif part.category is Category.VERB:
        yield from _verbal(statement, y, other, part.lemma, own)
    elif part.category is Category.ADJECTIVE:
        word = part.text.lower()
        if word.endswith(("ed", "n")) and (lemma := verb_lemma(word, "VBN")):
            yield from _verbal(statement, y, other, lemma, own)
        roles = (own,) if own.islower() else (SUBJ,) if own == IS else (MORE, LESS)
        yield Trigger(other, (word,), ADJECTIVE, roles, Kind.ADJECTIVE)
        if own.islower():
            yield _preposition(other, f"{word} {own}", OBJ, Kind.PREPOSITION)
    else:
        yield from _nominal(statement, y, other, own)


def _verbal(
    statement: Statement, y: Participant, verb: int, lemma: str, role: str
) -> Iterator[Trigger]:
    """Yield a verb, with the next word as in *take place*, and then its preposition alone."""
    word, words = statement.form.parts[verb].word, statement.reading.words
    following = (each for each in words[word + 1 : word + 2] if each.index not in y.words)
    after = [each.form.lower() for each in following if each.form.isalpha()]
    particles = [each.form.lower() for each in statement.outline.below(words[word], "compound:prt")]
    core = [each for each, _ in statement.relations.links[verb] if each in (SUBJ, OBJ)]
    dated = y.quantity is not None and y.quantity.may_be_year
    times = word_list("TimePrepositions") - word_list("Origins")
    if dated and (role == LOOSE or role in times):
        roles = sorted(times, key=lambda each: (each != role, each))
    elif role in (IS, LOOSE):
        roles = [OBJ, THEME, NAME]
    elif role == OBJ:
        roles = [OBJ, THEME, *particles, *[NAME] * (core.count(OBJ) > 1 and y.word > word)]
    else:
        roles = [role, *[THEME] * (role == SUBJ and OBJ not in core)]
    roles += [f"{each} {flag}" for each in (*particles, *after) for flag in roles if flag.islower()]
    spellings = [*(f"{lemma} {each}" for each in after), lemma, lemma.removeprefix("co-")]
    yield Trigger(verb, tuple(dict.fromkeys(spellings)), VERB, tuple(roles), Kind.VERB)
    if role.islower() and role not in _HAVING:
        locating = lemma in word_list("LocatingVerbs")
        yield _preposition(
            verb, role, OBJ, Kind.PREPOSITION if locating else Kind.VERBS_PREPOSITION
        )


def _nominal(statement: Statement, y: Participant, noun: int, role: str) -> Iterator[Trigger]:
    """Yield what joins a value to a noun or a name, and then a common noun itself."""
    if role.islower():
        yield _preposition(noun, role, OBJ, Kind.PREPOSITION)
    elif role == APPOSITIVE and not y.quantity:
        yield _preposition(noun, IN.word, OBJ, Kind.COMMA)
    elif role == POSSESSOR or (role == MODIFIER and statement.is_name(statement.place(y))):
        kind = Kind.POSSESSIVE if role == POSSESSOR else Kind.COMPOUND
        yield from (_preposition(noun, flag, OBJ, kind) for flag in sorted(word_list("Sources")))
    if not statement.is_common(noun):
        return
    names = _names(statement, noun)
    if y.quantity and role == MODIFIER:
        yield Trigger(noun, names, NOUN, (COUNT,), Kind.NOUN_COUNTED)
    elif role in word_list("FlagsOfANounsValue") or role in (APPOSITIVE, LOOSE):
        yield Trigger(noun, names, NOUN, (SELF,), Kind.NOUN_BEFORE)
    if not y.quantity and (role in word_list("Genitives") or role in (POSSESSOR, MODIFIER)):
        yield Trigger(noun, names, NOUN, (OF,), Kind.NOUN_HAD)


def _preposition(at: int, flag: str, role: str, kind: Kind) -> Trigger:
    """Return a preposition as a trigger. *Of* and *with* are both ways of saying *have*."""
    if flag not in _HAVING:
        return Trigger(at, (flag,), PREPOSITION, (role,), kind)
    has = (flag == "of") == (role == OBJ)
    return Trigger(at, (HAVE.word,), VERB, (SUBJ if has else OBJ,), kind)


def _names(statement: Statement, at: int) -> tuple[str, ...]:
    """Return a noun with its modifiers, and then with ever fewer: *main runway length*."""
    parts, lemma = statement.form.parts, statement.noun(at)
    last = parts[at].span[-1]
    before: list[str] = []
    for each in reversed(statement.reading.words[max(last - _LONGEST_NAME, 0) : last]):
        if each.deprel not in ("amod", "compound") or (
            each.upos == "PROPN" and each.index not in parts[at].span
        ):
            break
        before.insert(0, each.form.lower())
    inner = (other for role, other in statement.relations.links[at] if role == "of")
    bare = (each for each in inner if statement.is_common(each) and not parts[each].quantifier)
    return (
        *(f"{statement.noun(each)} {lemma}" for each in bare),  # date of birth
        *(" ".join([*before[start:], lemma]) for start in range(len(before))),
        *(before[-1:] if lemma in word_list("NamedByOf") else ()),  # a capital city is a capital
        lemma,
        *_wider(lemma),
    )


def _wider(noun: str) -> list[str]:
    """Return what else a relative is, nearest first: a daughter is a child."""
    if not falls_under(noun, "Relatives"):
        return []
    names = map(sense_name, hypernym_chain(senses(noun, NOUN)[0])[1:])
    return [name for name in names if falls_under(name, "Relatives", senses=2)]


# What a place in the sentence says with no word


def _unsaid(statement: Statement, y: Participant, at: int) -> Iterator[Trigger]:
    part = statement.form.parts[at]
    modifies = part.role == MODIFIER or (y.concept and y.word != part.word)
    head = part.parent if part.role == MODIFIER else at
    if y.quantity:
        yield from _dating(statement, y, at) if y.quantity.may_be_year else ()
    elif part.category is Category.ADJECTIVE and not y.concept:
        head = head if modifies else at
        personal = not modifies or falls_under(statement.noun(head), "Humans")
        own = sorted(word_list("OriginsOfPeople" if personal else "OriginsOfThings"))
        yield Trigger(head, (*own, *word_list("Homelands")), NOUN, (SELF,), Kind.ORIGIN)
    elif y.concept and modifies and not (y.word == part.word and statement.relations.same_as(at)):
        yield from _listed(head, "Genres", NOUN, (SELF,), Kind.SUBCLASS)
    elif y.concept and statement.relations.same_as(at):
        nouns = "Occupations" if falls_under(statement.noun(at), "Humans") else "Genres"
        yield from _listed(at, nouns, NOUN, (SELF,), Kind.CLASS)


def _dating(statement: Statement, y: Participant, at: int) -> Iterator[Trigger]:
    """Yield what a date says in brackets after a name, or before a noun."""
    part, times = statement.form.parts[at], tuple(sorted(word_list("TimePrepositions")))
    forms = ["", *(each.form for each in statement.reading.words), ""]
    before, after = forms[: y.words.start + 1], forms[y.words.stop + 1]
    if before.count("(") <= before.count(")"):
        if part.role == MODIFIER:
            yield from _listed(part.parent, "Datings", VERB, times, Kind.YEAR)
        return
    opening = max(word for word, form in enumerate(before) if form == "(") - 1
    if (named := statement.part_of.get(opening - 1)) is None:
        return
    if after in _DASHES or before[-1] in _DASHES:
        verbs = "Births" if after in _DASHES else "Deaths"
        yield from _listed(named, verbs, VERB, times, Kind.DATES)
    elif before[-1] == "(":
        yield from _listed(named, "Datings", VERB, times, Kind.YEAR)


def _listed(at: int, name: str, part: str, roles: tuple[str, ...], kind: Kind) -> list[Trigger]:
    return [Trigger(at, (word,), part, roles, kind) for word in sorted(word_list(name))]
