"""The lines of Turtle that would teach a graph the sense that a user chose for some words."""

from __future__ import annotations

from collections.abc import Mapping

from sed.grounding.candidates import Sort
from sed.knowledge.terms import SED, SKOS, is_iri, literal
from sed.logic.form import Category, LogicalForm
from sed.questions.refusals import wording_of
from sed.questions.turns import Sense


def lesson(form: LogicalForm, senses: Mapping[str, Sense]) -> str:
    """Return a line for each common word that was taken for a property or for one class."""
    lines = []
    for at, part in enumerate(form.parts):
        if (sense := senses.get(part.lemma)) is None or part.category is Category.NAME:
            continue
        if sense.sort in (Sort.ATTRIBUTE, Sort.LINK) and (wording := wording_of(form, at)):
            lines.append(f"<{sense.property}> <{SED}phrase> {literal(wording)} .\n")
        elif sense.sort is Sort.CLASS and len(sense.terms) == 1 and is_iri(sense.terms[0]):
            lines.append(f"<{sense.terms[0]}> <{SKOS}altLabel> {literal(part.lemma)} .\n")
    return "".join(dict.fromkeys(lines))
