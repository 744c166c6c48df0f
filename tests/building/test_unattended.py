"""Builds on a machine that nobody watches, and that lacks something."""

import os
import subprocess
import sys

import pytest

from tests.support import CASES, COMMAND, run

WITHOUT_SUBSETTER = """
import cffi
real = cffi.FFI.dlopen
def dlopen(self, name, *flags):
    if "subset" in str(name):
        raise OSError(name)
    return real(self, name, *flags)
cffi.FFI.dlopen = dlopen
"""
NO_ROOM_FOR_FONTS = """
import errno, pathlib
def write_bytes(path, content, real=pathlib.Path.write_bytes):
    if "weasyprint-" in str(path):
        raise OSError(errno.ENOSPC, "No space left on device")
    return real(path, content)
pathlib.Path.write_bytes = write_bytes
"""
NO_ROOM_FOR_A_FOLDER = """
import errno, tempfile
def mkdtemp(*arguments, **options):
    raise OSError(errno.ENOSPC, "No space left on device")
tempfile.mkdtemp = mkdtemp
"""
BUILD = ["build", "towns.toml", "--templates", "look"]


def machine(folder, start_up):
    """An environment in which every Python process first runs this code."""
    (folder / "site").mkdir()
    (folder / "site/sitecustomize.py").write_text(start_up)
    return os.environ | {"PYTHONPATH": str(folder / "site"), "TMPDIR": str(folder)}


@pytest.mark.parametrize("start_up", ["", WITHOUT_SUBSETTER], ids=["as it is", "no subsetter"])
def test_a_first_build_is_quiet(start_up, tmp_path):
    env = machine(tmp_path, start_up) | {"REPORTGEN_CACHE": str(tmp_path / "empty")}
    done = run("build", CASES / "three-classes.toml", "-t", "tipe", "-q", cwd=tmp_path, env=env)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_a_full_temporary_folder_is_named_once(office, tmp_path):
    done = office.run("-q", env=machine(tmp_path, NO_ROOM_FOR_FONTS))
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert line.startswith(f"error: the temporary folder {tmp_path} is full")


@pytest.mark.parametrize("first_build_here", [True, False])
def test_a_temporary_folder_that_cannot_be_made_is_told_once(office, tmp_path, first_build_here):
    if not first_build_here:
        office.output.mkdir()
    done = office.run("-q", env=machine(tmp_path, NO_ROOM_FOR_A_FOLDER))
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert line.startswith("error: cannot make a temporary folder")


def status_with(closing, command, office):
    shell = ["/bin/sh", "-c", f'exec "$@" {closing}', "sh", *command]
    return subprocess.run(shell, cwd=office.folder, timeout=300).returncode


@pytest.mark.parametrize("closing", ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"])
def test_closed_streams_do_not_stop_a_build(office, closing):
    office.rows(A=10)
    assert status_with(closing, [*COMMAND, *BUILD], office) == 0
    assert office.pdf("a").exists()


def test_a_workers_printing_stays_out_of_its_replies_with_closed_streams(office):
    program = (
        "import os; from reportgen.building.worker import Worker; worker = Worker(); "
        "written = worker.call(os.write, 1, b'noise'); worker.close(); assert written == 5"
    )
    assert status_with("<&- >&- 2>&-", [sys.executable, "-c", program], office) == 0


def test_a_reader_that_leaves_does_not_stop_a_build(office):
    with office.start() as build:
        build.stderr.close()
        build.stdout.read()
    assert build.returncode == 0
    assert office.pdf("c").exists()


def test_the_log_keeps_every_run_and_its_errors(office):
    office.rows(A=10, B=-1)
    first = office.run("--log", "logs/build.log")
    second = office.run("--jobs", "0", "--log", "logs/build.log")
    assert (first.returncode, second.returncode) == (1, 2)
    assert first.stderr == second.stderr == ""
    _, first_run, second_run = (office.folder / "logs/build.log").read_text().split("--- ")
    assert "error: " in first_run
    assert "1 built, 1 failed" in first_run
    assert "--jobs" in second_run


def test_a_log_that_cannot_be_written_is_named(office):
    done = office.run("--log", "look")
    assert done.returncode == 1
    assert done.stderr.startswith("error: cannot write the log look")
