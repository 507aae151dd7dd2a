"""The build hook that compiles the parser's inner loops with mypyc, when a wheel is made.

The wheel holds their source too, and is plain Python if there is no compiler or if
``SED_PURE_PYTHON`` is set. An editable install is never compiled.
"""

import ast
import os
import shutil
import subprocess
import sys
import tempfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# None of these has a class that users hold or extend, or a docstring that is read at run time.
MODULES = {
    "desk": "desk polaroid restrictions",
    "desk/rating": "features rater reasons runs terms weights",
    "knowledge": "exemplars frames shipped lemmas taxonomy",
    "lexicon": "entries morphology nouns senses vectors",
    "model": "features inputs scores small",
    "semantics": "columns",
    "syntax": """adverbs attachments builder cells conformance enhanced expectations extraposition
        gaps garden_paths grouping groups guide legality long_flags machine particles phrases
        punctuation tree""",
    "tagging": "categories duffy milne noun_groups rules search tagger",
    "text": "sentences tokens",
}
SETUP = """
from mypyc.build import mypycify
from setuptools import setup

checking = ["--ignore-missing-imports", "--follow-imports=silent", "--no-site-packages"]
modules = mypycify(checking + {files!r}, opt_level="2", debug_level="0", group_name="sed.compiled")
setup(name="compiled", packages=[], ext_modules=modules, script_args=["build_ext", "--inplace"])
"""


def with_constructors(source: str) -> str:
    """Return a module with the ``__init__`` of each ``@dataclass(slots=True)`` written out.

    mypyc would leave it to be interpreted. A class with a compiled one needs ``__reduce__`` too, to
    be pickled. Each takes a blank line, so that no line changes its number.
    """
    lines = source.split("\n")
    for node in ast.parse(source).body:
        decorators = node.decorator_list if isinstance(node, ast.ClassDef) else []
        if [*map(ast.unparse, decorators)] != ["dataclass(slots=True)"]:
            continue
        docstring, *members = node.body
        fields = [each for each in members if isinstance(each, ast.AnnAssign)]
        names = [each.target.id for each in fields]
        parameters = ", ".join(map(ast.unparse, fields))
        body = "; ".join(f"self.{name} = {name}" for name in names)
        reduced = f"{node.name}, ({''.join(f'self.{name}, ' for name in names)})"
        lines[docstring.end_lineno] += f"    def __init__(self, {parameters}) -> None: {body}"
        lines[node.end_lineno] += f"    def __reduce__(self) -> tuple: return {reduced}"
    return "\n".join(lines)


class CompileHook(BuildHookInterface):
    """Adds the compiled modules to a wheel."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Compile a copy of the package, and list what comes of it."""
        if version == "editable" or os.environ.get("SED_PURE_PYTHON"):
            return
        self._scratch = tempfile.TemporaryDirectory()
        folder = Path(self._scratch.name)
        shutil.copytree(Path(self.root) / "sed", folder / "sed")
        files = [f"sed/{at}/{name}.py" for at, names in MODULES.items() for name in names.split()]
        for path in map(folder.joinpath, files):
            path.write_text(with_constructors(path.read_text("utf-8")), "utf-8")
        command = [sys.executable, "-c", SETUP.format(files=files)]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            cause = (done.stdout + done.stderr)[-2_000:]
            self.app.display_warning(f"Compiling failed, so the wheel is plain Python:\n{cause}")
            return
        for path in (folder / "sed").rglob(f"*{EXTENSION_SUFFIXES[0]}"):
            build_data["force_include"][str(path)] = path.relative_to(folder).as_posix()
        build_data.update(infer_tag=True, pure_python=False)
