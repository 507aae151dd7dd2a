"""The one command that runs the benchmarks. Each is imported only when it is run."""

import sys
from pathlib import Path

import click
from threadpoolctl import threadpool_limits

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
NEW_FILE = click.Path(dir_okay=False, path_type=Path)
NEW_FOLDER = click.Path(file_okay=False, path_type=Path)
COUNT = click.IntRange(min=1)

model_option = click.option("--model", default="small", help="The parser's model: small or large.")
show_option = click.option("--show", is_flag=True, help="Print each miss.")


@click.group(context_settings={"max_content_width": 100})
def main() -> None:
    """Repeat the figures in docs/figures.md. The inputs are described in docs/benchmarks.md."""


@main.command()
@click.argument("pairs", type=FILE)
def agreement(pairs: Path) -> None:
    """Agreement faults in minimal pairs (BLiMP)."""
    from benchmarks.agreement import score

    score(pairs)


@main.command()
@click.argument("treebank", type=FILE)
def categories(treebank: Path) -> None:
    """What the tagging rules keep and remove."""
    from benchmarks.categories import score

    score(treebank)


@main.command()
@click.argument("cases", type=FILE)
@show_option
def commands(cases: Path, show: bool) -> None:
    """The things that commands act on (Home Assistant)."""
    from benchmarks.commands import score

    with threadpool_limits(1):
        score(cases, show=show)


@main.command()
@click.argument("cases", type=FILE)
@click.option("--whole", is_flag=True, help="Compare whole questions, asked in turn and alone.")
@model_option
@show_option
def conversations(cases: Path, whole: bool, model: str, show: bool) -> None:
    """Follow-ups, or whole questions in a conversation."""
    from benchmarks.conversations import score_follow_ups, score_whole_questions

    with threadpool_limits(1):
        (score_whole_questions if whole else score_follow_ups)(cases, model, show=show)


@main.command()
@click.argument("cases", type=FILE)
@click.argument("folder", type=NEW_FOLDER)
def databases(cases: Path, folder: Path) -> None:
    """Write the graphs of some questions as SQLite files."""
    from benchmarks.databases import write_all

    write_all(cases, folder)


@main.command()
@click.argument("text", type=FILE)
@click.argument("graphs", type=FILE, nargs=-1, required=True)
def extraction(text: Path, graphs: tuple[Path, ...]) -> None:
    """The cost of extraction, against parsing."""
    from benchmarks.extraction import measure

    measure(text, [*graphs])


@main.command()
@click.argument("cases", type=FILE)
@click.argument("graphs", type=FILE, nargs=-1, required=True)
@model_option
def facts(cases: Path, graphs: tuple[Path, ...], model: str) -> None:
    """Extracted facts, and their confidence (WebNLG)."""
    from benchmarks.facts import score

    score(cases, graphs, model)


@main.command()
@click.argument("treebank", type=FILE)
@click.argument("host", default="en_core_web_sm")
def hosts(treebank: Path, host: str) -> None:
    """A spaCy model's PPs, alone and with the desk behind it."""
    from benchmarks.hosts import score

    score(treebank, host)


@main.command()
@click.argument("cases", type=FILE)
@model_option
def huric(cases: Path, model: str) -> None:
    """PPs and referents in commands with a map (HuRIC)."""
    from benchmarks.huric import score

    score(cases, model)


@main.command("letter-case")
@click.argument("treebank", type=FILE)
def letter_case(treebank: Path) -> None:
    """Trees in capitals and in lower case."""
    from benchmarks.letter_case import score

    score(treebank)


@main.command()
@click.argument("cases", type=FILE, required=False)
@click.option("--kb", type=FILE, multiple=True, help="A graph, for lines with an answer and none.")
@click.option("--every", type=COUNT, default=1, metavar="N", help="Ask only every Nth question.")
@click.option("--endpoint", is_flag=True, help="Reach each graph through a local Oxigraph server.")
@click.option("--scale", is_flag=True, help="Time questions to made-up graphs, in place of CASES.")
@model_option
@show_option
def questions(
    cases: Path | None,
    kb: tuple[Path, ...],
    every: int,
    endpoint: bool,
    scale: bool,
    model: str,
    show: bool,
) -> None:
    """Answers and their cost (Spider, GeoQuery and others)."""
    from benchmarks.questions import measure_growth, score

    with threadpool_limits(1):
        if scale:
            measure_growth()
        elif cases:
            score(cases, kb, model, every=every, endpoint=endpoint, show=show)
        else:
            raise click.UsageError("give CASES, or --scale")


@main.command()
@click.argument("folder", type=FOLDER)
@click.option("--peer", help="A spaCy model to score too. It can't see the scene.")
def robots(folder: Path, peer: str | None) -> None:
    """PPs in commands with a scene (Robot Commands Treebank)."""
    from benchmarks.robots import score

    score(folder, peer)


@main.command()
@click.argument("text", type=FILE)
@click.option("--triples", type=COUNT, default=1_000_000, show_default=True)
def scale(text: Path, triples: int) -> None:
    """Large worlds, long texts and more cores."""
    from benchmarks.scale import measure

    measure(text, triples)


@main.command()
@click.argument("data", type=FILE)
@click.argument("key", type=FILE)
@click.argument("wordnet", type=FOLDER)
def senses(data: Path, key: Path, wordnet: Path) -> None:
    """Word senses, against WordNet's first (SemEval-2007)."""
    from benchmarks.senses import score

    score(data, key, wordnet)


@main.command()
@click.option("--requests", type=COUNT, default=10_000, show_default=True)
def serving(requests: int) -> None:
    """The server's throughput and memory."""
    from benchmarks.serving import measure

    measure(requests)


@main.command()
@click.argument("parts", type=click.Choice(["disk", "update", "csv", "server"]), nargs=-1)
def sources(parts: tuple[str, ...]) -> None:
    """The cost of graphs on disk, in tables and on a server."""
    from benchmarks.sources import measure

    measure(parts)


@main.command()
@click.argument("text", type=FILE)
@click.option("--peer", default="en_core_web_sm", help="A spaCy model, large, or a checkout.")
@click.option("--rounds", type=COUNT, default=3, show_default=True)
def speed(text: Path, peer: str, rounds: int) -> None:
    """Speed, start-up and memory, against a peer."""
    from benchmarks.speed import measure

    measure(text, peer, rounds)


@main.command()
@click.argument("cases", type=FILE)
def teacher(cases: Path) -> None:
    """The small model's trees, against the large one's."""
    from benchmarks.teacher import score

    score(cases)


@main.command()
@click.argument("cases", type=FILE)
@click.option("--new-things", is_flag=True, help="Give the parser no names, and let it add things.")
@click.option("--only", multiple=True, metavar="NAME", help="An ontology to keep, such as nature.")
@model_option
def text2kg(cases: Path, new_things: bool, only: tuple[str, ...], model: str) -> None:
    """Facts from Wikipedia's sentences (Text2KGBench)."""
    from benchmarks.text2kg import score

    score(cases, only, model, new_things=new_things)


@main.group()
def convert() -> None:
    """Convert a data set from its published form."""


@convert.command("blimp")
@click.argument("paradigms", type=FILE, nargs=-1, required=True)
@click.argument("output", type=NEW_FILE)
@click.option("--first", type=COUNT, metavar="N", help="Keep only so many pairs of each file.")
def convert_blimp(paradigms: tuple[Path, ...], output: Path, first: int | None) -> None:
    """BLiMP's files, for agreement."""
    from benchmarks.converters import blimp

    if output.exists():  # as it would if a pattern matched the paradigms, and OUTPUT was forgotten
        raise click.UsageError(f"{output} exists; name a new file as OUTPUT")
    blimp(paradigms, output, first)


@convert.command("spider")
@click.argument("questions", type=FILE)
@click.argument("databases", type=FOLDER)
@click.argument("output", type=NEW_FILE)
@click.option("--only", default="", metavar="NAMES", help="Databases to keep, with commas between.")
def convert_spider(questions: Path, databases: Path, output: Path, only: str) -> None:
    """Spider's or Spider-Syn's JSON and SQLite files, for questions."""
    from benchmarks.converters import spider

    spider(questions, databases, output, only.replace(",", " ").split())


@convert.command("text2kg")
@click.argument("source", type=FOLDER)
@click.argument("folder", type=NEW_FOLDER)
@click.option("--verified", is_flag=True, help="Keep only the sentences that its authors checked.")
def convert_text2kg(source: Path, folder: Path, verified: bool) -> None:
    """Text2KGBench's wikidata_tekgen folder, for text2kg."""
    from benchmarks.converters import text2kg

    text2kg(source, folder, verified=verified)


@convert.command("webnlg")
@click.argument("split", type=FOLDER)
@click.argument("folder", type=NEW_FOLDER)
def convert_webnlg(split: Path, folder: Path) -> None:
    """A split of WebNLG 1.6, for facts and for enquire learn."""
    from benchmarks.converters import webnlg

    webnlg(split, folder)


if __name__ == "__main__":
    # -m puts the checkout first, where its source would hide the installed, compiled package.
    if not sys.flags.safe_path:
        sys.path.append(sys.path.pop(0))
    main(prog_name="python -m benchmarks")
