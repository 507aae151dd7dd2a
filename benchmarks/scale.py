"""How the parser bears a large world, a long text, sentence or chain, and more cores.

TEXT is running text in UTF-8. The world is made of its commonest nouns, so that its phrases do meet
large classes.
"""

import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import pyoxigraph as ox
from threadpoolctl import threadpool_limits

import sed
from benchmarks.measuring import apart, peak_megabytes, report, timed

CLASSES = 200
SCHEMA = """
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix sed: <urn:sed:> .
:has sed:flag "with" . :holds rdfs:subPropertyOf :has . :partOf owl:inverseOf :has .
:near a owl:SymmetricProperty ; sed:flag "near", "by" .
:within a owl:TransitiveProperty ; sed:flag "in" .
:upon sed:flag "on" .
"""


def write_world(path: Path, nouns: list[str], triples: int) -> None:
    """Write five triples for each thing: its class, its label, its colour and two links."""
    chance, things = random.Random(0), triples // 5
    with path.open("w", encoding="utf-8") as file:
        file.write(SCHEMA)
        for kind, noun in enumerate(nouns):
            file.write(f':C{kind} rdfs:label "{noun}" . :Sub{kind} rdfs:subClassOf :C{kind} .\n')
        for thing in range(things):
            kind = chance.randrange(len(nouns))
            link = chance.choice(("holds", "partOf", "near", "upon"))
            nested = thing % 3 < 2
            place = f":within :t{thing + 1}" if nested else f":upon :t{chance.randrange(things)}"
            file.write(
                f':t{thing} a :{chance.choice(("C", "Sub"))}{kind} ; rdfs:label "Item {thing}" ;'
                f' :colour "{chance.choice(("red", "black", "white"))}" ;'
                f" :{link} :t{chance.randrange(things)} ; {place} .\n"
            )


def oxigraph(world: Path) -> float:
    """Return the seconds that Oxigraph alone takes to load a world."""
    return timed(lambda: ox.Store().load(path=world))[0]


def parsing(text: Path, *worlds: Path) -> dict[str, float]:
    """Seconds and megabytes, in a process that has done nothing else."""
    threadpool_limits(1)
    sed.parse("It is in a box.")
    load, kb = timed(sed.KnowledgeBase, *worlds)
    parser = sed.Parser(kb)
    with text.open(encoding="utf-8") as file:
        read, _ = timed(lambda: sum(1 for _ in parser.read(file)))
    facts = [
        f"Ada saw a man with {n} hats in the room. The man with the pipe left."
        for n in range(2, 202)
    ]
    tell = min(timed(parser.tell, " ".join(facts[at::4]))[0] for at in range(4))
    return {"load": load, "read": read, "tell": tell, "memory": peak_megabytes()}


def long_sentence(phrases: int) -> float:
    """Return the seconds taken by one sentence with so many PPs, whose nouns are all ambiguous."""
    chance = random.Random(0)
    nouns = ("bank", "bat", "crane", "file", "plant", "seal", "spring", "table")
    pps = (
        f"{chance.choice(('in', 'on', 'with'))} the {chance.choice(nouns)}" for _ in range(phrases)
    )
    sentence = f"She saw the club {' '.join(pps)}."
    return min(timed(sed.parse, sentence)[0] for _ in range(20))


def chain(links: int) -> float:
    """Return the seconds taken to load a transitive chain, and to refer from one end of it."""
    steps = "".join(f":t{at} a :Box ; :within :t{at + 1} .\n" for at in range(links))
    turtle = f"{SCHEMA}{steps}:t{links} a :Attic . :key a :Key ; :within :t0 ."

    def refer(path: Path) -> None:
        reading = sed.Parser(sed.KnowledgeBase(path)).parse("Find the key in the attic.")
        assert reading.mentions[0].referents

    with tempfile.TemporaryDirectory() as name:
        (path := Path(name) / "chain.ttl").write_text(turtle, encoding="utf-8")
        return min(timed(refer, path)[0] for _ in range(3))


def command(text: Path, jobs: int) -> float:
    """Return the seconds that the command takes to write a text as CoNLL-U."""
    options = ["--file", text, "--format", "conllu", "--jobs", str(jobs)]
    arguments = [sys.executable, "-m", "sed", "parse", *options]
    return timed(lambda: subprocess.run(arguments, stdout=subprocess.DEVNULL, check=True))[0]


def commonest_nouns(text: str) -> list[str]:
    """Return the nouns to make the world's classes of."""
    words = (word for reading in sed.Parser().read(text[:200_000]) for word in reading.words)
    counts = Counter(word.lemma for word in words if word.upos == "NOUN" and word.lemma.isalpha())
    return [noun for noun, _ in counts.most_common(CLASSES)]


def measure(path: Path, triples: int) -> None:
    """Print every figure."""
    os.environ["SED_STORE_MB"] = "0"  # the world is held in memory; sources.py measures the disk
    text = path.read_text(encoding="utf-8")
    nouns = commonest_nouns(text)
    with tempfile.TemporaryDirectory() as name:
        large, small, long = (Path(name) / each for each in ("large.ttl", "small.ttl", "long.txt"))
        write_world(large, nouns, triples)
        write_world(small, nouns, 10_000)
        long.write_text("\n\n".join([text] * 10), encoding="utf-8")
        plain, little, big = (apart(parsing, path, *worlds) for worlds in ((), (small,), (large,)))
        report("Loading the world, against Oxigraph", big["load"], apart(oxigraph, large), "s")
        report("Memory with it, against none", big["memory"], plain["memory"], "MB")
        report("Parsing with it, against none", big["read"], plain["read"], "s")
        report("tell in it, against 10,000 triples", big["tell"], little["tell"], "s")
        longer = apart(parsing, long)
        report("Ten times the text, against once", longer["read"], plain["read"], "s")
        report("Memory for that", longer["memory"], plain["memory"], "MB")
        report("100 PPs, against 10", 1000 * long_sentence(100), 1000 * long_sentence(10), "ms")
        report("A chain of 20,000 links, against 2,000", chain(20_000), chain(2_000), "s")
        report("One job, against two", command(long, 1), command(long, 2), "s")
