"""The ways that a run could be a property: by a wording or by its name, and in which direction."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from sed.grounding.candidates import Sort, TermCandidate
from sed.grounding.likeness import SPELT
from sed.grounding.ranker import Ranker
from sed.grounding.shortlists.name_features import Naming, basis_of, sort_of
from sed.grounding.shortlists.spans import Run
from sed.grounding.vocabulary import NameFit, Vocabulary
from sed.logic.form import IS, MODIFIER, OBJ, SUBJ, Category, LogicalForm
from sed.rdf import shipped
from sed.rdf.terms import XSD
from sed.schema.formats import Format
from sed.schema.terms import Property
from sed.schema.wording import phrasings
from sed.schema.wording.phrasings import COUNT, LESS, MORE, SELF, THEME, TRUE, Basis, Phrasing
from sed.text.lemmas import analyses

Wordings: TypeAlias = Sequence[tuple[Phrasing, Basis]]

_TRUE = f'"true"^^<{XSD}boolean>'
_PARTS = {Category.VERB: phrasings.VERB, Category.ADJECTIVE: phrasings.ADJECTIVE}


class _Use(NamedTuple):
    """One way to take a property. Its other attributes are as a ``TermCandidate``'s."""

    features: Sequence[str]
    basis: str
    way: str
    forwards: bool
    far_role: str = ""
    sign: int = 0


def worded(
    form: LogicalForm, run: Run, at: int, vocabulary: Vocabulary
) -> dict[Property, Wordings]:
    """Return the properties that have a run among their wordings, or a synonym of its verb."""
    parts, head = form.parts, form.parts[at]
    lemmas = [parts[each].lemma if each == at else parts[each].text.lower() for each in run]
    keys = {(" ".join(lemmas), _PARTS.get(head.category, phrasings.NOUN))}
    if len(run) == 1:
        adjective = head.category is Category.ADJECTIVE
        for each in analyses(head.text.lower()):
            if each.xpos == "VBG" or (adjective and each.part != phrasings.NOUN):
                keys.add((each.lemma, each.part))
        particles = (form.words[word].lower() for word in head.words if word >= head.span.stop)
        keys.update((f"{head.lemma} {each}", phrasings.VERB) for each in particles)
    elif run[:-1] == (at,) and parts[run[1]].role == "of":
        keys.add((" ".join(lemmas[::-1]), phrasings.NOUN))
    found: dict[Property, list[tuple[Phrasing, Basis]]] = defaultdict(list)
    for key in sorted(keys):
        for term, phrasing, basis in vocabulary.worded.get(key, ()):
            found[term].append((phrasing, basis))
    if not found and len(run) == 1 and head.category is Category.VERB and not head.light:
        for sense in shipped.senses(head.lemma, phrasings.VERB)[:2]:
            for term, phrasing in vocabulary.verbs_with_sense.get(sense, ()):
                found[term].append((phrasing, Basis.IMPLIED))
    return dict(found)


def uses_of(
    term: Property, naming: Naming, fit: NameFit | None, wordings: Wordings, ranker: Ranker
) -> Iterator[TermCandidate]:
    """Yield a candidate for each way to take a property, and one for saying that it is true."""
    head, form = naming.head, naming.form
    verbal = head.category is Category.VERB and head.role != MODIFIER and head.parent >= 0
    flagged = any(each.role.islower() for each in form.dependents(naming.at))
    if head.category is Category.ADJECTIVE and head.role == IS and not term.format:
        verbal = flagged  # immune to fire
    uses = _worded_uses(term, naming, fit, wordings, ranker)
    if fit and not wordings:
        uses = [*_named_uses(term, naming, fit, verbal)]
    suiting = [*_scale_features(term.format, form, naming.at)] if term.format else []
    suiting += ["property: derived"] * term.derived
    status = head.role == MODIFIER and form.parts[head.parent].is_in("SlightWords")
    for use in uses:
        step = term.forward if use.forwards else term.backward
        plain = TermCandidate(
            sort_of(term),
            naming.run,
            ranker.rate(*use.features, *suiting),
            step.reversed.starts,
            step,
            step.starts,
            use.basis,
        )
        yield replace(
            plain,
            way=use.way,
            far_role=use.far_role,
            sign=use.sign,
            oriented=head.parent >= 0 and (verbal or bool(use.far_role)),
            exact=naming.is_exact(fit, term)
            or any(basis <= Basis.WIDENED for _, basis in wordings),
            counts=any(COUNT in (each.x, each.y) for each, _ in wordings),
        )
        if term.truths and use.forwards and not (head.asked or status):
            evidence = ranker.rate(*plain.evidence.features, "attribute: said to be true")
            yield replace(
                plain, sort=Sort.VALUE, evidence=evidence, terms=term.truths[1] or (_TRUE,)
            )


def _worded_uses(
    term: Property, naming: Naming, fit: NameFit | None, wordings: Wordings, ranker: Ranker
) -> list[_Use]:
    """Return the best use for each direction. A name that is spelt says more than its wording."""

    def score(features: Sequence[str]) -> float:
        return ranker.rate(*features).score

    best: dict[tuple[bool, str, int], _Use] = {}
    for phrasing, basis in sorted(wordings, key=lambda each: each[1]):
        for forwards, far, roles in _orientations(naming.form, naming.at, phrasing):
            features = naming.features(term, None)
            features += [f"wording: {basis.name.lower()} {phrasing.part}", f"wording: {roles}"]
            features += ["wording: a word"] * len(naming.run)
            whole = basis <= Basis.WIDENED and not any(naming.gaps)
            features += ["whole name: a further word"] * (len(naming.run) - 1) * whole
            if fit and fit.way in SPELT and basis > Basis.LEARNED:
                named = naming.features(term, fit)
                if not fit.head_left or score(named) > score(features):
                    features = [*named, f"also worded: {roles}"]
            key = forwards, far, {MORE: 1, LESS: -1}.get(phrasing.y, 0)
            if key not in best or score(features) > score(best[key].features):
                best[key] = _Use(features, f'by "{phrasing}" ({basis})', "worded", *key)
    return [*best.values()]


def _named_uses(term: Property, naming: Naming, fit: NameFit, verbal: bool) -> Iterator[_Use]:
    """Yield a noun as the property's value, or as its subject; and a verb both ways."""
    features, role = naming.features(term, fit), naming.head.role
    if not verbal:
        agent = term.relation and fit.way == "derived"  # the trainer, for what trains
        backwards = not term.format and (agent or term.names[0][-1] == "of")
        yield _Use(features, *basis_of(fit), not backwards)
        return
    verb = f"unworded verb: {sort_of(term)}, {role if role[:-1] in (SUBJ, OBJ) else 'other'}"
    yield _Use([*features, f"{verb}, forwards"], *basis_of(fit), True)
    yield _Use([*features, f"{verb}, backwards"], *basis_of(fit), False)


def _orientations(
    form: LogicalForm, at: int, phrasing: Phrasing
) -> Iterator[tuple[bool, str, str]]:
    """Yield each way that a wording could run from a part's parent.

    Each is whether that is forwards, the role at its far end, and how well the roles match.
    """
    part, x, y = form.parts[at], phrasing.x, phrasing.y
    if phrasing.part == phrasings.NOUN or y in (MORE, LESS, TRUE):
        yield x not in (SELF, COUNT), "", "a count" if COUNT in (x, y) else "no roles"
        return
    roles = [each.role for each in form.dependents(at)] + ["of"] * (part.role == MODIFIER)
    active = phrasing.part == phrasings.ADJECTIVE or part.text.endswith("ing")
    own = part.role[:-1] if part.role.endswith("^") else SUBJ if active else OBJ
    after = form.words[part.span.stop : part.span.stop + 1]
    for near, far, forwards in ((x, y, True), (y, x, False)):
        stranded = own == OBJ and near in after  # looked after
        oblique = own not in (SUBJ, OBJ, IS, far) and near not in (SUBJ, OBJ, THEME)
        if forwards if part.parent < 0 else _plays(own, near) or stranded or oblique:
            both = any(_plays(role, far) for role in roles)
            yield forwards, far, "both roles" if both else "one role"


def _plays(role: str, worded: str) -> bool:
    return role in {THEME: (SUBJ, OBJ), COUNT: (SUBJ,)}.get(worded, (worded,))


def _scale_features(values: Format, form: LogicalForm, at: int) -> Iterator[str]:
    """Yield whether an attribute's values suit what the question does with them."""
    part, below = form.parts[at], form.dependents(at)
    scale = "years" if values.years else values.scale.value
    above = [each for each in form.parts if each.operand == at]
    if values.dated and part.is_in("Ages"):
        yield "an age by a date"
    if any(each.function in ("sum", "average") for each in (*above, *below)):
        yield f"added up: {scale}"
    elif any(each.extreme and each.lemma not in ("first", "last") for each in (part, *below)):
        yield f"ranked: {scale}"
    elif part.category is Category.VERB:
        yield f"verb for: {scale}"
