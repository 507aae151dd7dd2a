"""Where the shipped data is: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
_HOME = _PACKAGE if (_PACKAGE / "grammar.lark").exists() else _PACKAGE.parent

GRAMMAR = _HOME / "grammar.lark"
KB = _HOME / "kb"
GENERATED = KB / "generated"
