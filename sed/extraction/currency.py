"""Whether a statement asserts a candidate as so, and as still so."""

from __future__ import annotations

from sed.extraction.candidates import CandidateFact
from sed.extraction.participants import Participant
from sed.extraction.statement import Statement
from sed.extraction.triggers import CONTENT
from sed.logic.form import SUBJ, Category
from sed.rdf.datatypes import Scale
from sed.rdf.shipped import falls_under, word_list
from sed.syntax.words import Word


def obstacle_to(statement: Statement, y: Participant, candidate: CandidateFact) -> str:
    """Return a sentence that says why a statement does not assert a candidate, if it does not."""
    parts, (profile, trigger, *_) = statement.form.parts, candidate.route
    value = statement.place(y)
    own = [value, *([trigger.at] if trigger and trigger.kind in CONTENT else [])]
    between = [*candidate.through, *([trigger.at] if trigger else [])]
    if (above := parts[value].parent) >= 0 and parts[above].category is Category.VERB:
        between.append(above)
    subject = [statement.place(candidate.x)] if candidate.x.word >= 0 else []
    for at in (*own, *between, *subject):
        if status := statement.statuses[parts[at].word]:
            return f'"{parts[at].text}" is {" and ".join(sorted(status)).lower()}.'
    if profile.scale is Scale.TIME or not word_list("Pasts").isdisjoint(profile.words):
        return ""
    # A former player from Peru is still from Peru.
    verbs = (at for at in between if parts[at].category is Category.VERB)
    return next(filter(None, (ending_of(statement, at) for at in (*own, *verbs))), "")


def ending_of(statement: Statement, at: int) -> str:
    """Return a sentence that says so, if what a part says is said to be over."""
    parts, outline = statement.form.parts, statement.outline
    word = outline.words[parts[at].word]
    beside = [each for each in outline.dependents(word) if each.deprel != "conj"]
    flags = (flag for each in beside for flag in outline.below(each, "case", "mark"))
    habit = [outline.words[word.head]] if word.deprel == "xcomp" and word.head is not None else []
    marks = [each.form.lower() for each in (*beside, *flags)]
    marks += [f"{each.form.lower()} to" for each in habit]
    ending = next((each for each in marks if each in word_list("Endings")), "")
    ending = ending or _ending_verb(statement, word)
    if not ending and _has_closed_period(statement, at):
        ending = "from ... to"
    return f'"{parts[at].text}" has ended, by "{ending}".' if ending else ""


def _ending_verb(statement: Statement, word: Word) -> str:
    """Return the verb that ends a role or a thing: *resigned as chair*, *its lease expired*."""
    outline = statement.outline
    role = any(each.lemma == "as" for each in outline.below(word, "case"))
    thing = word.deprel == "nsubj" and outline.below(word, "nmod:poss")
    if word.head is None or not (role or (thing and not falls_under(word.lemma, "Humans"))):
        return ""
    verb = outline.words[word.head]
    lemma = " ".join(each.lemma for each in (verb, *outline.below(verb, "compound:prt")))
    return lemma if lemma in word_list("EndingVerbs") else ""


def _has_closed_period(statement: Statement, at: int) -> bool:
    """Whether someone is said to do or be something *from 2001 to 2005*."""
    parts, links = statement.form.parts, statement.relations.links
    if parts[at].category is Category.VERB and all(
        role != SUBJ or parts[other].word > parts[at].word for role, other in links[at]
    ):
        return False  # what was made from 2001 to 2005 keeps its maker
    near = [
        *links[at],
        *(link for _, other in links[at] for link in links[other] if parts[other].quantity),
    ]
    dated = {role for role, other in near if (each := parts[other].quantity) and each.may_be_year}
    spans = (parts[other].text for role, other in links[at] if role == "between")
    return {"from", "to"} <= dated or any(each.isdigit() and len(each) == 4 for each in spans)
