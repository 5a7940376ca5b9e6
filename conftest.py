import gc

import pytest

gc.set_threshold(100_000)  # As the `whist` command does.


def pytest_collection_finish():
    """The tests import far more than the product does. None of that is garbage to search for."""
    gc.freeze()


@pytest.fixture(autouse=True)
def _examples_write_elsewhere(request):
    """A docstring's example may write files, as it would in its reader's own folder."""
    if isinstance(request.node, pytest.DoctestItem):
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))
