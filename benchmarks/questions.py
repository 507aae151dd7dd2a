"""How often a question is answered rightly, and what it costs.

CASES has a line of JSON for each, with its "text", its "rows", and the "graph" that it is
about, which is a file beside it. With --kb, a line has an "answer", which is one column of labels
and numbers. The columns may be in any order, with one to spare, and a thing stands for its name.
"""

import random
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import sed
from benchmarks.measuring import TOOL_QUESTIONS, oxigraph_server, read_lines, write_tools
from sed.grounding.prepared import graph_of
from sed.knowledge_base import world_of
from sed.training.ranker.gold import GoldQuestion, Judge, cell_of, read_examples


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
    for line in read_lines(path):
        rows = tuple(dict.fromkeys((cell_of(each),) for each in line["answer"]))
        yield GoldQuestion(line["text"], graph, rows, False, path.name)


@contextmanager
def behind_a_server(kb: sed.KnowledgeBase) -> Iterator[sed.KnowledgeBase]:
    """Yield a knowledge base that reaches the same triples through a SPARQL endpoint."""
    with tempfile.TemporaryDirectory() as folder:
        kb.save(path := Path(folder, "graph.ttl"))
        with oxigraph_server(path, Path(folder, "store")) as address:
            yield sed.KnowledgeBase(sed.Endpoint(address))


def calibration_error(outcomes: list[tuple[float, bool]]) -> float:
    """Return the expected gap between confidence and accuracy, over ten bins of equal width."""
    excess = [0.0] * 10
    for confidence, right in outcomes:
        excess[min(int(10 * confidence), 9)] += confidence - right
    return sum(map(abs, excess)) / max(len(outcomes), 1)


def score(
    path: Path, graphs: Sequence[Path], model: str, *, every: int, endpoint: bool, show: bool
) -> None:
    """Print the share of the questions that is right, the share of those answered, and the cost."""
    examples = one_column(path, graphs[0]) if graphs else read_examples(path)
    by_graph = defaultdict(list)
    for each in islice(examples, 0, None, every):
        by_graph[each.graph].append(each)
    found, outcomes = [], []
    for graph, own in by_graph.items():
        kb = sed.KnowledgeBase(graph, *graphs[1:])
        judge = Judge(world_of(kb).stated)
        with behind_a_server(kb) if endpoint else nullcontext(kb) as source:
            parser = sed.Parser(source, model=model)
            for example in own:
                found.append(asked(parser, example.text))
                answer = found[-1].answer
                agrees = answer is not None and judge.agrees(answer._rows, example)
                if answer:
                    outcomes.append((answer.confidence, agrees))
                if show and not agrees:
                    print(f"{example.text}: {answer.paraphrase if answer else 'refused'}")
    right, answered = sum(agrees for _, agrees in outcomes), len(outcomes)
    precision = f"{right / max(answered, 1):.1%} of the {answered} answered"
    print(f"right: {right / len(found):.1%} of {len(found)} questions, {precision}")
    print(f"calibration error: {100 * calibration_error(outcomes):.1f} points\n{cost(found)}")


def scale(triples: int, terms: int) -> float:
    """Print and return the median cost of questions about named things, none asked before."""
    with tempfile.TemporaryDirectory() as folder:
        world = Path(folder, "world.ttl")
        tools = write_tools(world, triples, terms)
        parser = sed.Parser(sed.KnowledgeBase(world))
    start = time.process_time()
    for frame in TOOL_QUESTIONS:
        parser.ask(frame.format(0))
    first = time.process_time() - start
    chosen = random.Random(0).sample(range(1, tools), 30)
    found = [asked(parser, frame.format(number)) for frame in TOOL_QUESTIONS for number in chosen]
    assert all(each.answer and each.answer.values for each in found)
    print(f"{triples:,} triples, {terms:,} terms: the first five {first:.1f} s; {cost(found)}")
    return statistics.median(each.asking for each in found)


def measure_growth() -> None:
    """Print how the cost grows with the graph's triples, and with its terms."""
    base, triples, terms = scale(100_000, 100), scale(1_000_000, 100), scale(100_000, 1_000)
    print(f"ten times the triples: {triples / base:.2f}; the terms: {terms / base:.2f}")
