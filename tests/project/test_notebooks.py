"""The notebooks run, and what is saved in them is what they give."""

import nbformat
import pytest
from nbclient import NotebookClient
from samples import ROOT

FOLDER = ROOT / "notebooks"


def texts(notebook):
    return [
        [
            "".join(output.get("text") or output.data["text/plain"])
            for output in cell.outputs
            if output.get("name") != "stderr"
        ]
        for cell in notebook.cells
        if cell.cell_type == "code" and "explore(" not in cell.source
    ]


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_notebook(path):
    saved, run = nbformat.read(path, 4), nbformat.read(path, 4)
    NotebookClient(
        run, timeout=300, coalesce_streams=True, resources={"metadata": {"path": FOLDER}}
    ).execute()
    assert any(texts(saved))
    assert texts(run) == texts(saved)
