"""The commands that serve a knowledge base to other programs."""

from __future__ import annotations

import os
import socket
from collections.abc import Callable
from importlib.util import find_spec
from typing import TYPE_CHECKING

import click

from sed.cli import options

if TYPE_CHECKING:
    from sed.server.pool import Pool


def _serving(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options that both servers have."""
    workers = click.option(
        "--workers",
        type=click.IntRange(1, 16),
        default=2,
        metavar="N",
        help="How many processes work, each with a copy of the graph. The default is 2.",
    )
    timeout = click.option(
        "--timeout",
        type=click.FloatRange(0, 86_400, min_open=True),
        default=30,
        metavar="SECONDS",
        help="The most that one request's work may take. The default is 30.",
    )
    return options.sources(options.model(options.encoding(workers(timeout(command)))))


@click.command()
@_serving
@click.option("--host", default="127.0.0.1", help="Any but the default needs SED_SERVE_TOKEN.")
@click.option("--port", type=click.IntRange(0, 65_535), default=8000, help="The default is 8000.")
def serve(
    graphs: options.Sources,
    model: str,
    encoding: str | None,
    workers: int,
    timeout: float,
    host: str,
    port: int,
) -> None:
    """Serve SPARQL, questions, parses and facts over HTTP. Nothing can be changed through it."""
    _check(graphs, "fastapi", "uvicorn")
    import uvicorn

    from sed.server.access import is_loopback
    from sed.server.http import application

    token = os.environ.get("SED_SERVE_TOKEN", "")
    if not (token or is_loopback(host)):
        raise click.UsageError(f"other machines could reach {host}, so set SED_SERVE_TOKEN")
    with (
        _pool(graphs, model, encoding, workers, timeout) as pool,
        _listener(host, port) as listener,
    ):
        shown = f"[{host}]" if ":" in host else host
        options.warn(f"Serving on http://{shown}:{listener.getsockname()[1]}")
        config = uvicorn.Config(application(pool, token), log_level="warning", ws="none")
        uvicorn.Server(config).run([listener])


@click.command()
@_serving
def mcp(
    graphs: options.Sources, model: str, encoding: str | None, workers: int, timeout: float
) -> None:
    """Serve tools to a language-model agent, by the Model Context Protocol over stdio."""
    _check(graphs, "mcp")
    from sed.server.agents import agent_server

    with _pool(graphs, model, encoding, workers, timeout) as pool:
        agent_server(pool).run()


def _check(graphs: options.Sources, *modules: str) -> None:
    if not graphs:
        raise click.UsageError("there is no graph to serve; give one with --kb or --endpoint")
    if not all(map(find_spec, modules)):
        raise click.ClickException("to serve, install this package with its [serve] extra")


def _pool(
    graphs: options.Sources, model: str, encoding: str | None, workers: int, timeout: float
) -> Pool:
    from sed.server.pool import Pool
    from sed.server.tasks import Settings

    return Pool(Settings(graphs, encoding, model), workers, timeout)


def _listener(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        raise click.ClickException(f"cannot listen on {host}, port {port}: {error}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
