"""Finding the arguments of a clause, its wh-word and its gap."""

from __future__ import annotations

from sed.desk.enquiry import Phrase
from sed.rdf.shipped import word_list
from sed.schema.wording.phrase_reader import is_preposition
from sed.schema.wording.phrasings import NAME, OBJ, SUBJ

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
    inner = (other for other in phrase.parts if other.kind != "verb")
    return next(filter(None, map(wh_word, inner)), None)


def contains(phrase: Phrase, word: int) -> bool:
    """Whether a word heads a phrase, or any phrase within it."""
    return phrase.word == word or any(contains(other, word) for other in phrase.parts)


def arguments_of(clause: Phrase) -> list[Argument]:
    """Return a clause's arguments, each with its role. A stranded preposition is no argument."""
    found = [(adverb_role(other) or flag, other) for flag, other in clause.cases]
    if all(role != OBJ for role, _ in found):  # one who teaches Mei has no other object
        found = [(OBJ if role == "INDOBJ" else role, other) for role, other in found]
    for relation, other in clause.dependents:
        if role := adverb_role(other):
            found.append((role, other))
        elif relation == "advmod" and other.text.lower() in word_list("Mores") | word_list(
            "Lesses"
        ):
            found.append((OBJ, other))  # weighs more
        elif relation == "xcomp" and other.kind != "verb":
            found.append((NAME, other))
        elif relation == "obl:unmarked" and other.quantity:
            found.append(("on" if other.quantity.may_be_year else OBJ, other))
        elif relation.startswith("obl") and other.nominal and other.word < clause.word:
            found += [(each.text.lower(), other) for each in stranded(clause)[-1:]]
    return found


def stranded(clause: Phrase) -> list[Phrase]:
    """Return a clause's particles and stranded prepositions."""
    bare = (other for _, other in clause.dependents if not other.nominal and other.kind != "verb")
    return [other for other in bare if is_preposition(other.text.lower())]


def missing_role(clause: Phrase) -> str:
    """Return the role of the gap in a clause that has no wh-word."""
    held = {flag for flag, _ in clause.cases}
    prepositions = [other for other in stranded(clause) if other.tag != "RP"]
    has_subject = any(other.word < clause.word for other in clause.flagged(SUBJ, OBJ))
    if prepositions and has_subject:
        return prepositions[-1].text.lower()
    passive = clause.tag == "VBN"
    if passive and (OBJ not in held or clause.lemma in word_list("NamingVerbs")):
        return OBJ
    return OBJ if SUBJ in held else SUBJ


def standard_of(phrase: Phrase) -> Phrase | None:
    """Return what a phrase is compared with: the object of its *than*."""
    return next(iter(phrase.flagged("than")), None)


def is_filler(word: Phrase) -> bool:
    """Whether a word adds nothing to a description."""
    return word.lemma in word_list("Fillers")


def is_exception(conjunct: Phrase) -> bool:
    """Whether a conjunct is left out of its head, as in *all but the fan*.

    In *has a fan but not a kiln* it is a second thing, which is denied.
    """
    denied = conjunct.negated and conjunct.determiner != "definite"
    return not denied and not word_list("Exceptions").isdisjoint(conjunct.marks)


def adverb_role(word: Phrase) -> str:
    """Return the role of *where* or *when*, or nothing for any other word."""
    if word.tag != "WRB":
        return ""
    if word.lemma in word_list("PlaceRelatives"):
        return WHERE
    return WHEN if word.lemma in word_list("TimeRelatives") else ""
