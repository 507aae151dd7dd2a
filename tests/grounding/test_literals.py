"""The literal that a number or a date in a text becomes, for a property of some datatype."""

import pytest
from worlds import knowledge

import sed

THINGS = ":mei a :Potter . :jonas a :Potter . :kiln a :Kiln . :fan a :Fan . "
KILOGRAM = "<http://dbpedia.org/datatype/kilogram>"


def facts(turtle, text):
    return [*sed.Parser(knowledge(THINGS + turtle)).extract(text)]


def literals(turtle, text):
    return [str(each.object) for each in facts(turtle, text)]


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("half a million", ["500000"]),
        ("two and a half million", ["2500000"]),
        ("7 000 000", ["7000000"]),
        ("12 050", ["12050"]),
        ("1,5 million", ["1500000"]),
        ("3 to 4 million", []),
    ],
)
def test_a_part_of_a_number_is_not_taken_for_the_whole(written, values):
    assert literals(":fan :weight 70 .", f"The kiln weighs {written}.") == values


@pytest.mark.parametrize(
    ("turtle", "weight", "values"),
    [
        (':fan :weight "3"^^xsd:byte .', "127", ["127"]),
        (':fan :weight "3"^^xsd:byte .', "128", []),
        (':fan :weight "3"^^xsd:unsignedByte .', "255", ["255"]),
        (':fan :weight "3"^^xsd:unsignedLong .', "1.5", []),
        (':fan :weight "3"^^xsd:positiveInteger .', "0", []),
        (":kiln :weight 3 . :weight rdfs:range xsd:decimal .", "1.5", ["1.5"]),
        (f':fan :weight "3"^^{KILOGRAM} .', "250 grams", ["0.25"]),
        (':fan :weight "03" .', "07", ["07"]),
    ],
)
def test_a_number_gets_a_datatype_that_can_hold_it(turtle, weight, values):
    assert literals(turtle, f"The kiln weighs {weight}.") == values


@pytest.mark.parametrize(
    "turtle",
    [
        ':jonas :birthDate "1970-01-01"^^<https://schema.org/Date> .',
        ':jonas :birthDate "1970-01-01T00:00:00Z"^^xsd:dateTimeStamp .',
        ":birthDate rdfs:range rdfs:Literal .",
        ":birthDate <https://schema.org/rangeIncludes> <https://schema.org/Date> .",
    ],
)
def test_a_day_stays_whole_under_any_datatype_for_dates(turtle):
    (value,) = literals(turtle, "Mei was born on 9 June 1981.")
    assert value.startswith("1981-06-09")


@pytest.mark.parametrize("zone", ["Z", "+02:00"])
def test_a_day_is_the_same_with_a_zone(zone):
    turtle = f':jonas :birthDate "1970-01-01{zone}"^^xsd:date .'
    assert [each.status for each in facts(turtle, "Jonas was born on 1 January 1970.")] == ["known"]


@pytest.mark.parametrize("name", ["C++", "C#"])
def test_a_name_is_not_cut_short_at_a_symbol(name):
    turtle = ':c a :Language ; rdfs:label "C" . :jonas :knows :c .'
    assert (len(facts(turtle, "Mei knows C.")), facts(turtle, f"Mei knows {name}.")) == (1, [])
