import os

from reportgen import cache
from tests.support import CASES, run


def test_a_damaged_or_swapped_entry_is_a_miss(tmp_path, monkeypatch):
    monkeypatch.setenv("REPORTGEN_CACHE", str(tmp_path))
    cache.store("one", b"1")
    (one,) = tmp_path.iterdir()
    cache.store("two", b"2")
    (two,) = set(tmp_path.iterdir()) - {one}
    assert cache.load("one") == b"1"
    two.write_bytes(one.read_bytes())
    one.write_bytes(one.read_bytes()[:-1] + b"9")
    assert (cache.load("one"), cache.load("two")) == (None, None)


def test_no_state_of_the_cache_changes_a_report(tmp_path):
    def built(folder):
        env = os.environ | {"REPORTGEN_CACHE": str(folder), "SOURCE_DATE_EPOCH": "1700000000"}
        done = run("build", CASES / "morocco.toml", "-o", tmp_path / "out", "--force", env=env)
        assert done.returncode == 0, done.stderr
        return (tmp_path / "out/morocco-bulletin.pdf").read_bytes()

    cold = built(tmp_path / "cache")
    for entry in sorted((tmp_path / "cache").iterdir())[::2]:
        entry.write_bytes(entry.read_bytes()[:50])
    assert built(tmp_path / "cache") == cold
    (tmp_path / "file").touch()
    assert built(tmp_path / "file/unwritable") == cold
