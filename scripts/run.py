"""Run the README's examples or the tests, or build a wheel, in an environment set up in ``.venv``.

python scripts/run.py example
python scripts/run.py wheel                         one that needs no compiler, in dist
python scripts/run.py quick [PYTEST ARGUMENT...]    those not marked slow, on every core
python scripts/run.py tests [PYTEST ARGUMENT...]
"""

import hashlib
import os
import re
import shlex
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*arguments: str) -> None:
    """Run the environment's Python, and exit if it fails."""
    status = subprocess.call([str(PYTHON), *arguments], cwd=ROOT)
    if status:
        sys.exit(status)


def install(requirement: str) -> None:
    """Install a requirement, unless that was done since pyproject.toml last changed."""
    project = (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(requirement.encode() + project).hexdigest()
    stamp = ENVIRONMENT / f"installed-{digest[:16]}"
    if not stamp.exists():
        print(f"Installing into {ENVIRONMENT.name} ...", file=sys.stderr)
        venv.create(ENVIRONMENT, with_pip=True)
        run("-m", "pip", "install", "--quiet", "--editable", requirement)
        stamp.touch()


def main(arguments: list[str]) -> None:
    """Do what the arguments ask, or exit with the usage."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or later.")
    if arguments == ["example"]:
        install(".")
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        for command in re.findall(r"^\$ enquire (.*)", readme, re.MULTILINE):
            print(f"$ enquire {command}", flush=True)
            run("-m", "sed", *shlex.split(command))
    elif arguments == ["wheel"]:
        install(".")
        os.environ["SED_PURE_PYTHON"] = "1"
        run("-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", "dist", ".")
    elif arguments[:1] in (["tests"], ["quick"]):
        install(".[dev]")
        os.environ.setdefault("OMP_NUM_THREADS", "1")
        quick = ["-q", "-n", "auto", "--dist", "loadfile", "-m", "not slow"]
        run("-m", "pytest", *quick * (arguments[0] == "quick"), *arguments[1:])
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
