"""Whose reports are these? What `--prune` deletes, and what a namesake may replace."""

import errno
import json
import os
import shutil
from pathlib import Path

import pytest

import reportgen
from tests.building.office import Office, errors
from tests.support import MALTHUS

pytestmark = pytest.mark.usefixtures("in_process")

OF_B = ["b-line.pdf", "b.json"]
LARGER = MALTHUS | {"population": 2000}


def pruned(office, case, output=None):
    foretold = office.build(case, output, prune=True, dry_run=True)
    assert all(path.exists() for path in foretold.pruned)
    result = office.build(case, output, prune=True)
    assert result.pruned == foretold.pruned
    assert result.warnings == foretold.warnings
    assert not any(path.exists() for path in result.pruned)
    return sorted(path.name for path in result.pruned)


def forget_origins(output):
    """Leave the manifest as version 1.0 wrote it."""
    manifest = json.loads((output / "manifest.json").read_text())
    for record in manifest["reports"].values():
        record["source"] = os.path.relpath(record.pop("origin")["path"], output)
    (output / "manifest.json").write_text(json.dumps(manifest))


@pytest.fixture
def a(office):
    return office.single("a.toml")


@pytest.mark.parametrize("name", ["b.toml", "elsewhere/b.toml"])
def test_the_outputs_of_a_deleted_case_are_pruned(office, a, name):
    b = office.single(name)
    office.build([a, b])
    assert pruned(office, a) == []
    b.unlink()
    assert pruned(office, a) == OF_B


@pytest.mark.parametrize("released", [False, True])
def test_an_output_folder_that_is_a_link(office, a, released):
    (office.folder / "disk/deep/reports").mkdir(parents=True)
    office.output.symlink_to(office.folder / "disk/deep/reports")
    b = office.single("b.toml")
    office.build([a, b])
    if released:
        forget_origins(office.output)
    assert pruned(office, a) == []
    b.unlink()
    assert pruned(office, a) == OF_B


@pytest.mark.parametrize("released", [False, True])
def test_an_output_folder_that_was_moved(office, a, released):
    office.build([a, office.single("b.toml")])
    if released:
        forget_origins(office.output)
    (office.folder / "archive").mkdir()
    moved = office.output.rename(office.folder / "archive/output")
    assert pruned(office, a, moved) == []
    assert office.build(office.folder / "b.toml", moved).counts["unchanged"] == 1


def test_a_project_moved_to_another_disk_builds_and_prunes_as_before(tmp_path):
    office = Office(tmp_path / "old")
    office.build([office.single(f"{name}.toml") for name in "abc"])
    new = shutil.copytree(tmp_path / "old", tmp_path / "new")
    shutil.rmtree(tmp_path / "old")
    office.folder = new
    office.output = new / "output"
    (new / "b.toml").unlink()
    assert pruned(office, new / "a.toml") == OF_B
    (new / "c.toml").unlink()
    assert pruned(office, new / "a.toml") == ["c-line.pdf", "c.json"]


@pytest.mark.parametrize("mount_point_stays", [False, True])
def test_an_unplugged_drive(office, a, mount_point_stays):
    office.build([a, office.single("usb/b.toml")])
    (office.folder / "usb").rename(office.folder / "in-a-drawer")
    if mount_point_stays:
        (office.folder / "usb").mkdir()
    assert pruned(office, a) == []
    assert "may only be out of reach" in office.build(a, prune=True).warnings[0]
    for name in OF_B:
        (office.output / name).unlink()
    assert office.build(a, prune=True).warnings == []
    assert "b-line" not in (office.output / "index.html").read_text()


def test_a_case_that_is_a_link_to_an_unplugged_drive(office, a):
    real = office.single("usb/b.toml")
    (office.folder / "b.toml").symlink_to(real)
    office.build([a, office.folder / "b.toml"])
    real.unlink()
    assert pruned(office, a) == []


def test_a_case_from_python_outlives_its_file(office, a):
    b = office.single("b.toml")
    office.build([a, reportgen.load_case(b)])
    assert pruned(office, a) == []
    b.unlink()
    assert pruned(office, a) == []


def test_one_row_from_python_says_nothing_of_the_others(built):
    first, *_ = reportgen.load_cases(built.folder / "towns.toml")
    assert pruned(built, first) == []
    assert built.record("b")["status"] == "current"


def test_a_mistyped_path_does_not_make_a_case_gone(office, a):
    office.build([a, office.single("usb/b.toml")])
    (office.folder / "usb").rename(office.folder / "in-a-drawer")
    assert "no such file" in errors(office.build(office.folder / "b.toml"))
    assert pruned(office, a) == []


def test_a_report_that_fails_keeps_what_it_no_longer_asks_for(office, a):
    office.build(a, xlsx=True)
    (office.folder / "look/line/page.html").write_text("{{ 1 / 0 }}")
    result = office.build(a, prune=True)
    assert not result.ok
    assert result.pruned == []


def test_an_old_output_that_is_now_an_input_is_not_pruned(office, a):
    office.build(a, xlsx=True)
    reader = office.single("b.toml", MALTHUS | {"observed": {"file": "output/a.xlsx"}})
    assert pruned(office, [a, reader]) == []
    assert (office.output / "a.xlsx").exists()


def test_a_file_that_cannot_be_deleted_is_pruned_later(office, a, monkeypatch):
    def locked(path, *arguments, **options):
        if Path(path).suffix == ".xlsx":
            raise PermissionError(errno.EACCES, "Permission denied")
        unlink(path, *arguments, **options)

    unlink = os.unlink
    office.build(a, xlsx=True)
    with monkeypatch.context() as patch:
        patch.setattr(os, "unlink", locked)
        assert "a.xlsx could not be deleted" in office.build(a, prune=True).warnings[0]
    assert pruned(office, a) == ["a.xlsx"]


@pytest.mark.parametrize("released", [False, True])
@pytest.mark.parametrize(
    "keys", [LARGER, LARGER | {"law": "unknown"}, LARGER | {"each": {"file": "../rows.csv"}}]
)
def test_a_namesake_is_refused_and_changes_nothing(office, keys, released):
    nord = office.single("nord/bilan.toml")
    sud = office.single("sud/bilan.toml", keys)
    office.build(nord)
    if released:
        forget_origins(office.output)
    before = office.files()
    for way in ({"dry_run": True}, {}, {"force": True, "prune": True}):
        assert f"its namesake {nord}" in errors(office.build(sud, **way))
    assert office.files() == before
    assert office.build(nord).counts["unchanged"] == 1


@pytest.mark.parametrize(("rate", "warned"), [(0.01, True), (MALTHUS["rate"], False)])
def test_a_case_that_takes_the_place_of_a_lost_one_says_so(office, rate, warned):
    nord = office.single("nord/bilan.toml")
    office.build(nord)
    nord.parent.rename(office.folder / "nord-2025")
    result = office.build(office.single("sud/bilan.toml", MALTHUS | {"rate": rate}))
    assert result.ok
    assert any(f"takes the place of {nord}" in warning for warning in result.warnings) == warned


def test_a_namesake_from_python_is_refused(office):
    office.build(reportgen.load_case(office.single("nord/bilan.toml")))
    sud = reportgen.load_case(office.single("sud/bilan.toml", LARGER))
    assert "its namesake" in errors(office.build(sud))


def test_deleting_a_cases_files_frees_its_name(office):
    office.build(office.single("nord/bilan.toml"))
    for path in office.files():
        (office.output / path).unlink()
    assert office.build(office.single("sud/bilan.toml", LARGER)).ok


def test_two_names_that_lead_to_one_file(office):
    office.build()
    result = office.build(office.single("towns-summary.toml"), xlsx=True)
    assert f"was built from {office.folder / 'towns.toml'}" in errors(result)


def test_a_file_taken_over_from_a_deleted_case_has_one_owner(office):
    office.build()
    (office.folder / "towns.toml").unlink()
    assert office.build(office.single("towns-summary.toml"), xlsx=True).ok
    assert office.record("_summary")["files"].keys() == {"towns-summary.pdf"}


@pytest.mark.parametrize("released", [False, True])
def test_a_renamed_parent_builds_with_no_fuss(office, released):
    office.build(office.single("nord/bilan.toml"))
    if released:
        forget_origins(office.output)
    (office.folder / "nord").rename(office.folder / "north")
    result = office.build(office.single("north/bilan.toml", LARGER), prune=True)
    assert result.warnings == []
    assert result.counts["built"] == 1


def test_a_case_reached_through_a_link_is_not_its_own_namesake(office):
    office.build(office.single("nord/bilan.toml"))
    (office.folder / "shortcut").symlink_to("nord")
    assert office.build(office.folder / "shortcut/bilan.toml").counts["unchanged"] == 1


def test_a_project_in_a_folder_whose_name_is_not_utf8(office):
    case = office.single(os.fsdecode(b"r\xe9gion/a.toml"))
    assert office.build(case).ok
    assert office.build(case).counts["unchanged"] == 1
