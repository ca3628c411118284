"""Runs the Python of the manual, a sweep on a local Dask cluster included, and the notebook."""

import doctest
import re
import shutil
from pathlib import Path

import nbclient
import nbformat
import pytest

import tricert

CHECKOUT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial.md"])
def test_page(page):
    shutil.copytree(CHECKOUT / "examples", "examples")
    blocks = re.findall(r"```pycon\n(.*?)```", (CHECKOUT / page).read_text(), re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def test_docstring():
    assert tuple(doctest.testmod(tricert)) == (0, 3)


def test_notebook(monkeypatch):
    monkeypatch.delenv("MPLBACKEND")

    def printed(notebook):
        outputs = (
            output for cell in notebook.cells for output in cell.get("outputs", ())
        )
        texts = (o.get("data", {}).get("text/plain") for o in outputs)
        return [text for text in texts if text]

    notebook = nbformat.read(CHECKOUT / "examples/bistable-switch.ipynb", 4)
    stored = printed(notebook)
    nbclient.execute(notebook)
    assert printed(notebook) == stored
    assert tricert.verify("archive").proved
