"""The docs say what the program does."""

import doctest
import re
import shlex
import subprocess
import sys

import pytest
from running import enquire
from samples import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
COMMANDS = [
    pytest.param(command, output, id=command[:60])
    for page in PAGES
    for block in re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    for command, output in re.findall(r"^\$ enquire (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
]


@pytest.mark.parametrize(("command", "output"), COMMANDS)
def test_commands_in_the_docs(monkeypatch, command, output):
    monkeypatch.chdir(ROOT)
    assert enquire(*shlex.split(command)).stdout.strip() == output.strip()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=lambda p: p.name
)
def test_python_in_the_docs(monkeypatch, page):
    monkeypatch.chdir(ROOT)
    text = page.read_text(encoding="utf-8").replace("```", "\n")
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    assert runner.run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)).failed == 0


def test_queries_in_the_docs(tmp_path):
    page = (ROOT / "docs/sparql.md").read_text(encoding="utf-8")
    (tmp_path / "text").write_text(re.search(r'\.read\("(.*)"\)', page)[1])
    examples = re.findall(r"```sparql\n([^`]*)```\n```text\n([^`]*)```", page)
    assert len(examples) == page.count("```sparql")
    for query, rows in examples:
        assert rows.count("\n") > 1
        assert (
            enquire(
                "query",
                query,
                "--kb",
                ROOT / "kb/examples/stargazer.ttl",
                "--text",
                tmp_path / "text",
            ).stdout
            == rows
        )


def test_the_api_reference_is_current():
    command = [sys.executable, "-X", "utf8", ROOT / "scripts/api.py"]
    written = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    assert (ROOT / "docs/api.md").read_text(encoding="utf-8") == written


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_in_the_docs_exist(page):
    text = page.read_text(encoding="utf-8")
    links = [page.parent / link for link in re.findall(r"\]\((?!http)([^)#]+)", text)]
    paths = re.findall(r"(?<![\w/.])(?:sed|benchmarks|scripts|tests|kb)/[\w/.-]*\w", text)
    assert [path for path in [*links, *map(ROOT.joinpath, paths)] if not path.exists()] == []
