"""The build hook that compiles the parser's inner loops with mypyc, when a wheel is made.

The wheel holds their source too, and is plain Python if there is no compiler or if
``SED_PURE_PYTHON`` is set. An editable install is never compiled.
"""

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
    "desk": "combinations desk polaroid restrictions frame_tests",
    "desk/describing": """arguments cases clauses comparisons describer flags heads links measures
        modifiers notes predicates relational_nouns relations""",
    "desk/rating": "features rater reasons runs terms weights",
    "lexicon": "entries morphology pieces proper_names senses vectors",
    "mentions": "anchoring",
    "model": "features inputs scores small",
    "rdf": "shipped",
    "schema": "exemplars frames names taxonomy world/matcher",
    "syntax": """adverbs attachments builder cells chunking conformance conllu_columns
        enhanced expectations extraposition gaps garden_paths groups guide legality machine
        particles phrases punctuation tree""",
    "tagging": "categories duffy milne noun_groups rules search tagger",
    "text": "lemmas quantities sentences tokens",
}
SETUP = """
from mypyc.build import mypycify
from setuptools import setup

checking = ["--ignore-missing-imports", "--follow-imports=silent", "--no-site-packages"]
group = "sed.compiled"
modules = mypycify(checking + {files!r}, opt_level={level!r}, debug_level="0", group_name=group)
setup(name="compiled", packages=[], ext_modules=modules, script_args=["build_ext", "--inplace"])
"""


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
        level = os.environ.get("MYPYC_OPT_LEVEL", "2")
        command = [sys.executable, "-c", SETUP.format(files=files, level=level)]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            cause = (done.stdout + done.stderr)[-2_000:]
            self.app.display_warning(f"Compiling failed, so the wheel is plain Python:\n{cause}")
            return
        for path in (folder / "sed").rglob(f"*{EXTENSION_SUFFIXES[0]}"):
            build_data["force_include"][str(path)] = path.relative_to(folder).as_posix()
        build_data.update(infer_tag=True, pure_python=False)
