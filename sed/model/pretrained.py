"""The pretrained models that the networks start from, each at the revision that they learned on.

Finding one needs the ``large`` extra.
"""

from __future__ import annotations

import errno
import hashlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from sed.errors import ModelError


class Pretrained(NamedTuple):
    """A model on Hugging Face.

    Attributes:
        name: Its name there.
        revision: The commit that is used.
        variable: The environment variable by which a user may name a folder that holds it.
        files: The files that are used, each with the start of its SHA-256.
    """

    name: str
    revision: str
    variable: str
    files: Mapping[str, str]

    def __str__(self) -> str:
        return f"{self.name}@{self.revision}"

    @property
    def download(self) -> str:
        """The command that fetches it."""
        return f"hf download {self.name} {' '.join(self.files)} --revision {self.revision}"


ROBERTA = Pretrained(
    "FacebookAI/roberta-base",
    "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    "SED_ROBERTA",
    {
        "config.json": "ef0185e2aae6e06c",
        "model.safetensors": "5bde1d28afb363d0",
        "tokenizer.json": "847bbeab6174d66a",
    },
)
MINILM = Pretrained(
    "sentence-transformers/all-MiniLM-L6-v2",
    "1110a243fdf4706b3f48f1d95db1a4f5529b4d41",
    "SED_MINILM",
    {
        "model.safetensors": "53aa51172d142c89",
        "vocab.txt": "07eced375cec144d",
    },
)


def folder_of(model: Pretrained) -> Path:
    """Return a folder of a model's files: the user's own, or else one in Hugging Face's cache.

    Raises:
        ModelError: If a file is missing and can't be fetched, or is not as it should be.
    """
    if named := os.environ.get(model.variable):
        folder, where = Path(named).expanduser(), f"the folder that {model.variable} names"
        remedy = f"{model.download} --local-dir {named}"
    else:
        folder, where, remedy = _fetched(model), "the cache", model.download
    for name, wanted in model.files.items():
        if fault := _fault(folder / name, wanted):
            raise ModelError(
                f"{folder / name}, in {where}, {fault}; to mend it, run: {remedy} --force-download"
            )
    return folder


def _fetched(model: Pretrained) -> Path:
    """Return a model's folder in the cache. Only the files that it lacks are downloaded."""
    from huggingface_hub import constants, hf_hub_download

    try:
        paths = [hf_hub_download(model.name, name, revision=model.revision) for name in model.files]
    except Exception as error:  # each of its ways to download has errors of its own
        raise ModelError(_why_not(model, error, constants.HF_HUB_CACHE)) from error
    return Path(paths[0]).parent


def _why_not(model: Pretrained, error: Exception, cache: str) -> str:
    """Return what kept a model from being fetched, and what to do."""
    code, elsewhere = getattr(error, "errno", None), "set HF_HOME to another folder"
    if code in (errno.ENOSPC, errno.EDQUOT) or os.strerror(errno.ENOSPC) in str(error):
        return f"there is no room for {model.name} in {cache}; free some space, or {elsewhere}"
    if code in (errno.EACCES, errno.EPERM, errno.EROFS, errno.ENOTDIR, errno.EEXIST):
        return f"{model.name} can't be written to {cache}: {os.strerror(code)}; {elsewhere}"
    return (
        f"{model.name} has not been downloaded, and can't be now ({type(error).__name__}); with a"
        f" network, run: {model.download}; or set {model.variable} to a folder that holds it"
    )


def _fault(path: Path, wanted: str) -> str | None:
    """Return what is wrong with a file, given the start of the hash that it should have."""
    try:
        with path.open("rb") as file:
            found = hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return "is missing"
    except OSError as error:
        return f"can't be read ({error.strerror})"
    return None if found.startswith(wanted) else "is damaged, or is of another model or revision"
