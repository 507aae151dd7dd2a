"""How often a question is answered rightly, and what it costs.

    python benchmarks/questions.py QUESTIONS --kb PATH [--wording PATH] [--show]
    python benchmarks/questions.py --scale [--triples 10000 1000000]

QUESTIONS has a line of JSON for each, with its "text" and its "answer": a list of labels and
numbers. An answer is right if it has just those, and its query returns the same values.
"""

import argparse
import json
import random
import statistics
import tempfile
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import rdflib
from threadpoolctl import threadpool_limits

import sed

NAMED = [
    "Who owns Item {}?",
    "How heavy is Item {}?",
    "Which room is Item {} in?",
    "How many tools does the owner of Item {} own?",
    "What is the heaviest tool in the room that Item {} is in?",
]


def value(term: object) -> str:
    """Return a number to six figures, and anything else as text."""
    try:
        return f"{float(str(term)):.6g}"
    except ValueError:
        return str(term).lower()


def milliseconds(function: Callable[[str], object], text: str) -> float:
    """Return the processor time of one call, whether or not the text is refused."""
    start = time.process_time()
    with suppress(sed.Error):
        function(text)
    return 1000 * (time.process_time() - start)


def score(parser: sed.Parser, rows: list[dict], graph: rdflib.Graph, *, show: bool) -> None:
    """Print the share of the questions that is right, and the share of those answered."""
    answered = right = 0
    for row in rows:
        try:
            answer = parser.ask(row["text"])
        except sed.Error as error:
            if show:
                print(f"{row['text']}: {error}")
            continue
        got = {value(graph.value(term, rdflib.RDFS.label) or term) for term in answer.values}
        result = parser.kb.query(answer.query)
        queried = [result.askAnswer] if result.type == "ASK" else [each[0] for each in result]
        agrees = {*map(value, queried)} == {*map(value, answer.values)}
        is_right = agrees and got == {*map(value, row["answer"])}
        answered, right = answered + 1, right + is_right
        if show and not is_right:
            print(f"{row['text']}: {sorted(got)}, not {row['answer']}")
    precision = f"{right / answered:.1%} of the {answered} answered"
    print(f"right: {right / len(rows):.1%} of {len(rows)} questions, {precision}")


def cost(parser: sed.Parser, texts: Iterable[str]) -> str:
    """Return in words the median cost of some questions, each parsed once and then asked once."""
    pairs = [(milliseconds(parser.parse, text), milliseconds(parser.ask, text)) for text in texts]
    parsing, asking = map(statistics.median, zip(*pairs, strict=True))
    ratio = statistics.median(ask / parse for parse, ask in pairs)
    return f"parse {parsing:.1f} ms, ask {asking:.1f} ms, ratio {ratio:.1f} (medians)"


def write_world(path: Path, triples: int) -> int:
    """Write five triples for each tool, with ten tools to an owner and to a room."""
    chance, tools = random.Random(0), triples * 10 // 52
    with path.open("w", encoding="utf-8") as file:
        file.write(f"@prefix : <http://example.org/> . @prefix rdfs: <{rdflib.RDFS}> .\n")
        for group in range(tools // 10 + 1):
            file.write(f":p{group} a :Person . :r{group} a :Room .\n")
        for tool in range(tools):
            file.write(
                f':t{tool} a :Tool ; rdfs:label "Item {tool}" ; :weight {chance.randrange(900)} ;'
                f" :owner :p{tool // 10} ; :locatedIn :r{chance.randrange(tools // 10)} .\n"
            )
    return tools


def scale(triples: int) -> None:
    """Print the cost of questions about named things, none of which has been asked before."""
    with tempfile.TemporaryDirectory() as folder:
        world = Path(folder, "world.ttl")
        tools = write_world(world, triples)
        parser = sed.Parser(sed.KnowledgeBase(world))
    first = milliseconds(parser.ask, NAMED[0].format(0))
    chosen = random.Random(0).sample(range(1, tools), 30)
    print(f"{triples:,} triples: the first question {first:.0f} ms")
    for frame in NAMED:
        assert parser.ask(frame.format(0)).values
        print(f"  {frame.format('N'):58} {cost(parser, map(frame.format, chosen))}")


def main() -> None:
    """Run the benchmark that the arguments name."""
    arguments = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    arguments.add_argument("questions", nargs="?", type=Path)
    arguments.add_argument("--kb", type=Path)
    arguments.add_argument("--wording", type=Path)
    arguments.add_argument("--model", default="small")
    arguments.add_argument("--show", action="store_true", help="print each miss")
    arguments.add_argument("--scale", action="store_true")
    arguments.add_argument("--triples", type=int, nargs="+", default=[10_000, 1_000_000])
    given = arguments.parse_args()
    if given.scale:
        for triples in given.triples:
            scale(triples)
        return
    if not (given.questions and given.kb):
        arguments.error("give QUESTIONS and --kb, or --scale")
    rows = [*map(json.loads, given.questions.read_text(encoding="utf-8").splitlines())]
    kb = sed.KnowledgeBase(*filter(None, [given.kb, given.wording]))
    parser = sed.Parser(kb, model=given.model)
    print(cost(parser, (row["text"] for row in rows)))
    score(parser, rows, rdflib.Graph().parse(given.kb), show=given.show)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
