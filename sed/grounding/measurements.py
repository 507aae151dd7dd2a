"""Telling whether a number is in the unit of its attribute, where no table converts the two."""

from __future__ import annotations

from sed.knowledge import shipped
from sed.knowledge.shipped import word_list
from sed.knowledge.wording.units import unit_of
from sed.schema.terms import Property
from sed.schema.words import stem


def unit_in_name(attribute: Property) -> str:
    """Return the unit that an attribute's name ends with, if it does: ``pressureBar``."""
    ends = (name[-1] for name in attribute.names if name[1:])
    scales = word_list("Celsius") | word_list("Fahrenheit")
    return next((each for each in ends if each in scales or unit_of(each) or _is_a_unit(each)), "")


def is_foreign(unit: str, attribute: Property) -> bool:
    """Whether a unit is plainly not an attribute's, and can't be converted to that.

    An age is taken to be in years.
    """
    given = stem(unit.split()[-1]) if unit else ""
    own = unit_in_name(attribute) or ("year" if attribute.ends_with("AgeNouns") else "")
    thermal = attribute.ends_with("Temperatures") and given in word_list("Temperatures")
    if not (given and own) or thermal or (unit_of(unit) and attribute.unit):
        return False
    return given != own and given.isalpha()


def _is_a_unit(word: str) -> bool:
    return shipped.is_unit(word) and word not in word_list("Qualities")
