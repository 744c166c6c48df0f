import shutil

import pytest

from reportgen.building import run
from tests.building.office import InProcess, Office


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


@pytest.fixture
def in_process(monkeypatch):
    monkeypatch.setattr(run, "LocalPool", InProcess)


@pytest.fixture(scope="session")
def first_build(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("office"))
    assert office.statuses() == {"a": "built", "b": "built", "c": "built"}
    return office.output


@pytest.fixture
def built(office, first_build):
    """An office after its first build, which is also a test that a folder can be moved."""
    shutil.copytree(first_build, office.output)
    return office
