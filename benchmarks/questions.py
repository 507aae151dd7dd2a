"""How often a question is answered rightly, and what it costs.

    python benchmarks/questions.py QUESTIONS [--kb PATH...] [--show]
    python benchmarks/questions.py --scale

QUESTIONS has a line of JSON for each, with its "text", its "rows", and the "graph" that it is
about, which is a file beside it. With --kb, a line has an "answer", which is one column of labels
and numbers. The columns may be in any order, with one to spare, and a thing stands for its name.
"""

import argparse
import json
import random
import re
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import rdflib
from threadpoolctl import threadpool_limits

import sed
from sed.grounding.prepared import graph_of
from sed.knowledge_base import world_of
from sed.rdf import shipped
from sed.training.ranker.examples import GoldQuestion, Judge, cell_of, read_examples

GLOSSARY = Path(__file__).parents[1] / "docs" / "glossary.md"
NAMED = [
    "Who owns Item {}?",
    "How heavy is Item {}?",
    "Which room is Item {} in?",
    "How many tools does the owner of Item {} own?",
    "What is the heaviest tool in the room that Item {} is in?",
]


class Asked(NamedTuple):
    """An answer or none, with the milliseconds that it took, less its own query's run."""

    answer: sed.Answer | None
    asking: float
    parsing: float


def asked(parser: sed.Parser, text: str) -> Asked:
    """Parse a question once, and ask it once."""
    store, answer = graph_of(world_of(parser.kb)).store, None
    times = [time.process_time()]
    parser.parse(text)
    times.append(time.process_time())
    try:
        answer = parser.ask(text)
    except sed.Error:
        times += [time.process_time()] * 2
    else:
        times.append(time.process_time())
        store.rows(answer.query)
        times.append(time.process_time())
    start, parsed, answered, run = (1000 * each for each in times)
    return Asked(answer, (answered - parsed) - (run - answered), parsed - start)


def cost(found: list[Asked]) -> str:
    """Return the median cost of some questions, in words."""
    asking = statistics.median(each.asking for each in found)
    parsing = statistics.median(each.parsing for each in found)
    ratio = statistics.median(each.asking / each.parsing for each in found)
    return f"parse {parsing:.1f} ms, ask {asking:.1f} ms, ratio {ratio:.1f} (medians)"


def one_column(path: Path, graph: Path) -> Iterator[GoldQuestion]:
    """Yield the questions of a file whose lines have an "answer"."""
    for line in map(json.loads, path.read_text(encoding="utf-8").splitlines()):
        rows = tuple(dict.fromkeys((cell_of(each),) for each in line["answer"]))
        yield GoldQuestion(line["text"], graph, rows, False, path.name)


def score(examples: Iterable[GoldQuestion], more: list[Path], model: str, *, show: bool) -> None:
    """Print the share of the questions that is right, the share of those answered, and the cost."""
    by_graph = defaultdict(list)
    for each in examples:
        by_graph[each.graph].append(each)
    found, right = [], 0
    for graph, own in by_graph.items():
        parser = sed.Parser(sed.KnowledgeBase(graph, *more), model=model)
        judge = Judge(world_of(parser.kb).stated)
        for example in own:
            found.append(asked(parser, example.text))
            answer = found[-1].answer
            if answer and judge.agrees(answer._rows, example):
                right += 1
            elif show:
                print(f"{example.text}: {answer.paraphrase if answer else 'refused'}")
    answered = sum(each.answer is not None for each in found)
    precision = f"{right / answered:.1%} of the {answered} answered"
    print(f"right: {right / len(found):.1%} of {len(found)} questions, {precision}\n{cost(found)}")


def write_world(path: Path, triples: int, terms: int) -> int:
    """Write some tools, with ten to an owner and to a room, and return how many there are.

    The other terms are named with the glossary's nouns. Each class has a member, four attributes,
    and a link to the tools or to another class.
    """
    chance, tools = random.Random(0), triples * 10 // 52
    words = sorted({*re.findall(r"[a-z]{4,}", GLOSSARY.read_text(encoding="utf-8"))})
    nouns = [each for each in words if shipped.is_word(each, "n")]
    with path.open("w", encoding="utf-8") as file:
        file.write(f"@prefix : <http://example.org/> . @prefix rdfs: <{rdflib.RDFS}> .\n")
        for group in range(tools // 10 + 1):
            file.write(f":p{group} a :Person . :r{group} a :Room .\n")
        for tool in range(tools):
            file.write(
                f':t{tool} a :Tool ; rdfs:label "Item {tool}" ; :weight {chance.randrange(900)} ;'
                f" :owner :p{tool // 10} ; :locatedIn :r{chance.randrange(tools // 10)} .\n"
            )
        for other in range(terms // 6):
            kind, link, *attributes = ("_".join(chance.sample(nouns, 2)) for _ in range(6))
            end = f":x{chance.randrange(other)}" if other % 4 else f":t{other}"
            values = "".join(f" ; :{each} {chance.randrange(900)}" for each in attributes)
            file.write(f":x{other} a :{kind.capitalize()} ; :{link} {end}{values} .\n")
    return tools


def scale(triples: int, terms: int) -> float:
    """Print and return the median cost of questions about named things, none asked before."""
    with tempfile.TemporaryDirectory() as folder:
        world = Path(folder, "world.ttl")
        tools = write_world(world, triples, terms)
        parser = sed.Parser(sed.KnowledgeBase(world))
    start = time.process_time()
    for frame in NAMED:
        parser.ask(frame.format(0))
    first = time.process_time() - start
    chosen = random.Random(0).sample(range(1, tools), 30)
    found = [asked(parser, frame.format(number)) for frame in NAMED for number in chosen]
    assert all(each.answer and each.answer.values for each in found)
    print(f"{triples:,} triples, {terms:,} terms: the first five {first:.1f} s; {cost(found)}")
    return statistics.median(each.asking for each in found)


def main() -> None:
    """Run the benchmark that the arguments name."""
    arguments = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    arguments.add_argument("questions", nargs="?", type=Path)
    arguments.add_argument("--kb", type=Path, nargs="+", default=[])
    arguments.add_argument("--model", default="small")
    arguments.add_argument("--show", action="store_true", help="print each miss")
    arguments.add_argument("--scale", action="store_true")
    given = arguments.parse_args()
    if given.scale:
        base, triples, terms = scale(100_000, 100), scale(1_000_000, 100), scale(100_000, 1_000)
        print(f"ten times the triples: {triples / base:.2f}; the terms: {terms / base:.2f}")
    elif given.questions:
        path, graphs = given.questions, given.kb
        examples = one_column(path, graphs[0]) if graphs else read_examples(path)
        score(examples, graphs[1:], given.model, show=given.show)
    else:
        arguments.error("give QUESTIONS, or --scale")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
