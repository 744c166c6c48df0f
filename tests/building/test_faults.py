import errno
import os
import signal

import psutil
import pytest

import reportgen
from reportgen.atomic import PARTIAL
from tests.building.office import wait_for
from tests.support import MALTHUS, pdf_text


def stuck_after_a(office):
    """A build that has finished A, and whose one worker is now stuck."""
    office.rows(A=10, Lent=1, C=30)
    build = office.start("-j", "1")
    assert "built towns/a" in build.stderr.readline()
    (worker,) = psutil.Process(build.pid).children()
    return build, worker


def test_a_bad_row_keeps_its_last_pdf_and_the_others_build(built):
    before = built.pdf("b").read_bytes()
    built.rows(A=11, B=-1, C=30)
    done = built.run()
    assert (done.returncode, "rows.csv:3: population" in done.stderr) == (1, True)
    assert built.pdf("b").read_bytes() == before
    assert [built.record(name)["status"] for name in "abc"] == ["current", "stale", "current"]
    assert "Périmé" in (built.output / "index.html").read_text()
    assert "pas pu être établi pour : B" in pdf_text(built.output / "towns-summary.pdf")
    built.run("--prune")
    assert built.pdf("b").exists()


def test_a_refused_case_marks_its_reports_stale_until_it_is_mended(built):
    before = built.files()
    built.case(MALTHUS | {"law": "other"})
    assert built.statuses("--prune") == {"towns": "failed"}
    assert (built.files(), built.record("a")["status"]) == (before, "stale")
    built.case(MALTHUS)
    assert set(built.statuses().values()) == {"unchanged"}
    assert built.record("a")["status"] == "current"


@pytest.mark.parametrize(("blow", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_the_next_run_carries_on_after_a_stop(office, blow, status):
    build, worker = stuck_after_a(office)
    assert office.run().returncode == 3
    build.send_signal(blow)
    _, log = build.communicate(timeout=60)
    assert (build.returncode, "Traceback" in log) == (status, False)
    wait_for(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE)
    (office.output / f"towns/.1-0{PARTIAL}").write_text("half")
    office.rows(A=10, C=30)
    assert office.statuses() == {"a": "unchanged", "c": "built"}
    assert not list(office.output.rglob(f"*{PARTIAL}"))


def test_a_crashed_worker_costs_one_report(office):
    build, worker = stuck_after_a(office)
    busy = sum(worker.cpu_times()[:2]) + 0.5
    wait_for(lambda: sum(worker.cpu_times()[:2]) > busy)
    worker.kill()
    _, log = build.communicate(timeout=120)
    assert (build.returncode, "towns/lent: its worker crashed" in log) == (1, True)
    assert [office.record(name)["status"] for name in ("a", "lent", "c")] == [
        "current",
        "failed",
        "current",
    ]


def test_a_hung_worker_costs_one_report(office):
    office.rows(Lent=1, C=30)
    assert office.statuses("--timeout", 20) == {"lent": "failed", "c": "built"}
    assert "stopped after 20 s" in office.record("lent")["errors"][0]


def test_a_full_disk_leaves_the_last_good_files(built, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    before = built.files()
    built.rows(A=11, B=20, C=30)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(reportgen.ReportgenError, match="No space left"):
        reportgen.build(
            built.folder / "towns.toml", built.output, template_folder=built.folder / "look"
        )
    assert built.files() == before
    assert not list(built.output.rglob(f"*{PARTIAL}"))
    assert built.statuses() == {"a": "built", "b": "unchanged", "c": "unchanged"}


def test_a_damaged_manifest_is_set_aside(built):
    (built.output / "manifest.json").write_text('{"generator": "rep')
    assert set(built.statuses().values()) == {"built"}
    assert (built.output / "manifest.json.damaged").exists()


def test_files_of_the_same_names_that_are_not_ours_are_left_alone(office):
    office.output.mkdir()
    for name in ("manifest.json", "index.html"):
        (office.output / name).write_text("{}")
    assert "did not write this file" in office.run().stderr
    (office.output / "manifest.json").unlink()
    assert "left as it is" in office.run().stderr
    assert (office.output / "index.html").read_text() == "{}"
