"""A folder that other people and other programs use too."""

import errno
import fcntl
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen.atomic import PARTIAL, replace_together
from reportgen.building.folder import LOCK, held
from reportgen.errors import FolderBusyError
from tests.building.office import errors
from tests.support import MALTHUS

pytestmark = pytest.mark.usefixtures("in_process")

# Permissions do not bind root, who therefore becomes nobody once everything is imported.
SECOND_USER = """
import fcntl, os, pathlib
from reportgen.building.folder import held
if os.getuid() == 0:
    os.setuid(65534)
with held(pathlib.Path(".")):
    print("held")
"""


def as_second_user(folder):
    command = [sys.executable, "-c", SECOND_USER]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)


def refuse_to_replace(monkeypatch, name, error):
    def replace(source, target):
        if Path(target).name == name:
            raise error
        real(source, target)

    real = os.replace
    monkeypatch.setattr(os, "replace", replace)


def test_a_lock_file_that_another_user_made_blocks_only_while_it_is_held(tmp_path):
    tmp_path.chmod(0o777)
    with held(tmp_path):
        (tmp_path / LOCK).chmod(0o444)
        assert "another build holds" in as_second_user(tmp_path).stderr
    assert as_second_user(tmp_path).stdout == "held\n"


def test_the_lock_and_the_subfolders_are_as_open_as_the_shared_folder(office):
    office.output.mkdir()
    office.output.chmod(0o2777)
    office.build()
    assert stat.S_IMODE((office.output / "towns").stat().st_mode) == 0o2777
    assert stat.S_IMODE((office.output / LOCK).stat().st_mode) == 0o666


@pytest.mark.filterwarnings("ignore:flock not supported")
def test_a_drive_with_no_flock_is_still_locked(tmp_path, monkeypatch):
    def unsupported(*_):
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))

    monkeypatch.setattr(fcntl, "flock", unsupported)
    with held(tmp_path), pytest.raises(FolderBusyError), held(tmp_path):
        pass


@pytest.mark.parametrize("locked", ["ville-line.pdf", "ville.json", "ville.xlsx"])
def test_a_locked_file_leaves_the_whole_report_as_it_was(office, monkeypatch, locked):
    office.build(office.single("ville.toml"), xlsx=True)
    before = office.files()
    case = office.single("ville.toml", MALTHUS | {"population": 2000})
    with monkeypatch.context() as patch:
        refuse_to_replace(patch, locked, PermissionError(errno.EACCES, "Access is denied"))
        said = errors(office.build(case, xlsx=True))
    assert f"{office.output / locked}: Access is denied. Close it" in said
    assert office.files() == before
    assert list(office.output.glob(f"*{PARTIAL}")) == []
    result = office.build(case, xlsx=True)
    assert result.counts["built"] == 1
    assert result.warnings == []


def test_ctrl_c_between_two_files_puts_everything_back(tmp_path, monkeypatch):
    (tmp_path / "old").write_text("before")
    refuse_to_replace(monkeypatch, "last", KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        replace_together({tmp_path / name: b"after" for name in ("old", "new", "last")})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old": "before"}
