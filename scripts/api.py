"""Write the API reference from the docstrings of the public interface.

python scripts/api.py > docs/api.md
"""

import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

import sed

OPENING = """# API reference

`scripts/api.py` writes this page from the docstrings. [The interface](interface.md) says what is
promised, and has the command line and the formats.
"""
ORDER = """parse Parser Conversation KnowledgeBase Endpoint Reading Word Mention Command Fact Answer
Decision Candidate Evidence Remedy Fault compare Comparison explore
Policy Rule Ruling Error"""

PROPERTIES = """Parser.kb Parser.policy Conversation.readings
Reading.tree Word.senses Mention.referents Mention.query
Command.targets Command.attribute Command.value
Evidence.query Evidence.frail Remedy.graph Remedy.turtle Comparison.differences Answer.values"""
SECTION = re.compile(r"^(Args|Attributes|Returns|Raises|Example):\n((?:    .*\n)+)", re.MULTILINE)


def section(match: re.Match[str]) -> str:
    """Return one section of a docstring as Markdown."""
    title, body = match[1], textwrap.dedent(match[2])
    if title == "Example":
        return f"```python\n{body}```\n"
    if title == "Returns":
        return f"Returns: {body}"
    lead = "Raises " if title == "Raises" else ""
    return re.sub(r"^(\S+):", rf"- {lead}`\1`:", body, flags=re.MULTILINE)


def entry(level: str, name: str, target: Any) -> str:
    """Return the heading and the docstring of a class or a function."""
    if inspect.isfunction(target) or target in (sed.Parser, sed.KnowledgeBase, sed.Endpoint):
        bare = [
            each.replace(annotation=each.empty)
            for each in inspect.signature(target).parameters.values()
            if each.name != "self"
        ]
        name += str(inspect.Signature(bare))
    text = SECTION.sub(section, f"{inspect.getdoc(target)}\n")
    return f"{level} `{name}`\n\n" + re.sub(r"(?<!`)``(?!`)", "`", text)


def entries() -> Iterator[str]:
    """Yield each public name's entry, and those of its own methods."""
    for name in sorted(sed.__all__, key=ORDER.split().index):
        target = getattr(sed, name)
        yield entry("##", f"sed.{name}", target)
        for method, function in vars(target).items():
            is_method = inspect.isfunction(function) and not method.startswith("_")
            if is_method or f"{name}.{method}" in PROPERTIES.split():
                yield entry("###", f"{name}.{method}", function)


if __name__ == "__main__":
    print(OPENING, *entries(), sep="\n", end="")
