"""These tests run on the installed wheel, in a folder of their own."""

import os
import tempfile

import pytest

os.environ["MPLBACKEND"] = "agg"


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::tricert.TricertWarning")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Every test also shows that no temporary file is left."""
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    yield
    assert not list(temporary.glob("tricert*"))
