"""Seeded worlds and noun phrases, for the tests that hold a query equal to its result."""

import random

from rdflib import Literal

SCHEMA = [
    ":Drill rdfs:subClassOf :Tool .",
    ":Saw rdfs:subClassOf :Tool .",
    ":Shed rdfs:subClassOf :Room .",
]
INFERRING = [
    ":locatedIn a owl:TransitiveProperty .",
    ":nextTo a owl:SymmetricProperty .",
    ":owns owl:inverseOf :owner .",
    ":owner rdfs:range :Person .",
    ':locatedIn sed:flag "in" .',
]


def world(chance, *, stated_only=False):
    """Turtle for some tools, rooms and people, in which any fact may be missing or doubled."""
    tools = [f":t{n}" for n in range(6)] + ["_:t"]
    rooms, people = [":r1", ":r2", ":r3"], [":ada", ":bo", ":cy"]
    prices = chance.choice([["1", "5", "5.0", "12.5", "3e1"], ['"1"', '"5"', '"12.5"', '"n/a"']])
    lines = [':ada rdfs:label "Ada Quist" . :bo rdfs:label "Bo Quist" . :top a :Floor .']
    lines += [line for line in SCHEMA if chance.random() < 0.9]
    lines += [line for line in INFERRING if chance.random() < 0.4 and not stated_only]
    said = {
        tuple(tools): {
            "a": [":Drill", ":Saw"],
            ":locatedIn": rooms,
            ":owner": people,
            ":price": prices,
            ":colour": ['"red"', '"Red"@en', '"black"'],
        },
        tuple(rooms): {
            "a": [":Room", ":Shed"],
            ":nextTo": rooms,
            chance.choice([":locatedIn", ":partOf"]): [":top"],
            ":number": ["1", "2"],
        },
        tuple(people): {
            "a": [":Person"],
            ":trains": people,
            ":birthDate": [f'"19{year}-01-02"^^xsd:date' for year in (70, 80, 90)],
        },
    }
    for things, properties in said.items():
        for thing in things:
            for name, values in properties.items():
                count = min(chance.choice([0, 1, 1, 1, 1, 2]), len(values))
                lines += [f"{thing} {name} {value} ." for value in chance.sample(values, count)]
    return "\n".join(lines)


PHRASES = {
    "TOOL": [
        *("the drill", "the tools", "every saw", "the red drills", "the cheapest tool"),
        *("the tools in ROOM", "the drills that are not in ROOM", "the tools on the floor"),
        *("the tools owned by PERSON", "the drills without an owner", "all tools except TOOL"),
        *("the tools that cost more than 4", "the drills that are cheaper than TOOL"),
        *("the most expensive drill in ROOM", "the red or black saws", "Ada's tools"),
    ],
    "ROOM": [
        *("the room", "the sheds", "room 2", "the rooms with TOOL", "the rooms with no saw"),
        *("the room next to ROOM", "the room with the most tools", "the rooms with two drills"),
        "the shed or room 1",
    ],
    "PERSON": [
        *("Ada Quist", "Quist", "the owner of TOOL", "the people who train PERSON"),
        *("the oldest person", "the people born after 1980", "the person who owns the fewest saws"),
        "the people who own no drill",
    ],
}


def noun_phrase(chance, kind=None, depth=2):
    """A noun phrase about such a world, with others within it to some depth."""
    choices = PHRASES[kind or chance.choice([*PHRASES])]
    if not depth:
        choices = [text for text in choices if not any(name in text for name in PHRASES)]
    words = chance.choice(choices).split()
    return " ".join(noun_phrase(chance, w, depth - 1) if w in PHRASES else w for w in words)


def seeded(seed):
    return random.Random(seed)


def by_value(terms):
    """A store may respell 5.0 as 5, so literals are compared by value."""
    values = (term.toPython() if isinstance(term, Literal) else term for term in terms)
    return {float(each) if hasattr(each, "real") else str(each) for each in values}


def results(result):
    """The first column of a SELECT, or the verdict of an ASK, by value."""
    return by_value([result.askAnswer] if result.type == "ASK" else (row[0] for row in result))
