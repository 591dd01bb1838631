"""The notebooks in docs/ run, in a real kernel, and are stored without outputs."""

import nbformat
import pytest
from nbclient import NotebookClient

from .notebooks import kernel_environment
from .reference import ROOT

NOTEBOOKS = sorted((ROOT / "docs").rglob("*.ipynb"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_without_a_warning_and_draws(path, tmp_path):
    book = nbformat.read(path, as_version=4)
    cells = [cell for cell in book.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    NotebookClient(book).execute(cwd=tmp_path, env=kernel_environment(tmp_path))
    outputs = [output for cell in cells for output in cell.outputs]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert any("application/vnd.plotly.v1+json" in output.get("data", ()) for output in outputs)
