"""What was built or cached is kept only while the code and the request are the same."""

import shutil

import pytest

from reportgen import fingerprint
from reportgen.render.formulas import typeset
from tests.support import ROOT


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A copy of the product, which `fingerprint` takes for its own."""
    copy = tmp_path / "reportgen"
    shutil.copytree(ROOT / "reportgen", copy, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(fingerprint, "__file__", str(copy / "fingerprint.py"))
    fingerprint.versions.cache_clear()
    yield copy
    fingerprint.versions.cache_clear()


def test_an_edit_in_any_folder_of_the_product_changes_its_fingerprint(package):
    sources = [*package.rglob("*.py"), *package.rglob("*.json")]
    one_of_each_kind = {(path.parent, path.suffix): path for path in sources}
    for path in one_of_each_kind.values():
        before = fingerprint.fingerprint()
        path.write_bytes(path.read_bytes() + b" ")
        fingerprint.versions.cache_clear()
        assert fingerprint.fingerprint() != before, path


@pytest.mark.parametrize(
    "change", [{"tex": r"\frac{a}{c}"}, {"font": "stix"}, {"display": False}], ids=str
)
def test_a_cached_formula_does_not_stand_for_another(change, tmp_path, monkeypatch):
    monkeypatch.setenv("REPORTGEN_CACHE", str(tmp_path))
    typeset.cache_clear()
    request = {"tex": r"\frac{a}{b}", "font": "latin-modern", "display": True}
    first = typeset(**request)
    assert typeset(**request | change) != first
