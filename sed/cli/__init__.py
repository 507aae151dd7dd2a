"""The ``enquire`` command."""

import click

from sed.cli.asking import ask
from sed.cli.corpora import evaluate, learn, refine
from sed.cli.extracting import extract
from sed.cli.graphs import check, export, query
from sed.cli.options import Commands
from sed.cli.parsing import categories, parse
from sed.cli.serving import mcp, serve


@click.group(
    cls=Commands,
    commands=[
        parse,
        extract,
        ask,
        categories,
        query,
        export,
        check,
        refine,
        learn,
        evaluate,
        serve,
        mcp,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="semantic-enquiry-desk")
def main() -> None:
    """An English parser that asks a knowledge graph before it attaches anything."""
