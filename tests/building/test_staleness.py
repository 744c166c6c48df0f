import json
import os

import openpyxl
from PIL import Image

import reportgen
from reportgen.building import planning
from tests.support import MALTHUS, pdf_text, run, write_case

UNCHANGED = {"a": "unchanged", "b": "unchanged", "c": "unchanged"}


def reasons(office):
    options = {"template_folder": office.folder / "look", "dry_run": True}
    result = reportgen.build(office.folder / "towns.toml", office.output, **options)
    return [report.reason for report in result.reports]


def test_each_report_has_its_own_figures_and_a_record(built):
    assert [pdf_text(built.pdf(name))[:6] for name in "abc"] == ["A : 10", "B : 20", "C : 30"]
    record = built.record("b")
    assert (record["status"], record["headline"]["start"]) == ("current", 20)
    assert record["inputs"].keys() == {"case", "row", "tables", "logo", "templates"}
    assert record["versions"]["weasyprint"]
    assert "B : la population doublerait" in (built.output / "index.html").read_text().replace(
        "\u00a0", " "
    )
    assert "augmenterait dans les 3 territoires" in pdf_text(built.output / "towns-summary.pdf")
    sheet = openpyxl.load_workbook(built.output / "towns-summary.xlsx").active
    starts = [row[:2] for row in sheet.values][1:]
    assert starts == [("A", 10), ("B", 20), ("C", 30)]


def test_a_second_run_builds_nothing_and_loads_no_renderer(built):
    (built.folder / "rows.csv").touch()
    before = built.files()
    done = built.run(env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1", "SOURCE_DATE_EPOCH": "5"})
    assert "3 unchanged" in done.stderr
    assert not any(name in done.stderr for name in ("matplotlib", "weasyprint", "numpy"))
    assert built.files() == before
    quiet = built.run("--quiet")
    assert (quiet.returncode, quiet.stdout, quiet.stderr) == (0, "", "")


def test_editing_one_row_rebuilds_one_report_and_the_summary(built):
    built.rows(A=10, B=21, C=30)
    before = built.files()
    assert built.statuses("--dry-run") == UNCHANGED | {"b": "would-build"}
    assert built.files() == before
    assert built.statuses() == UNCHANGED | {"b": "built"}
    changed = {path.name for path, content in built.files().items() if content != before[path]}
    assert changed == {"b-line.pdf", "b.json", "towns-summary.pdf", "towns-summary.xlsx"}


def test_a_missing_or_altered_output_is_built_again(built):
    built.pdf("a").unlink()
    built.pdf("b").write_bytes(b"%PDF")
    assert built.statuses() == {"a": "built", "b": "built", "c": "unchanged"}


def test_templates_and_versions_make_reports_stale(built, monkeypatch):
    assert reasons(built) == [""] * 3
    monkeypatch.setattr(planning, "versions", lambda: {"weasyprint": "99"})
    assert reasons(built) == ["versions changed"] * 3
    (built.folder / "look/line/extra.css").write_text("p {}")
    assert reasons(built) == ["templates changed"] * 3


def test_the_logo_is_an_input(tmp_path):
    case, digests = write_case(tmp_path / "a.toml", MALTHUS | {"report": {"logo": "l.png"}}), set()
    for colour in ("red", "blue"):
        Image.new("RGB", (2, 2), colour).save(tmp_path / "l.png")
        digests.add(reportgen.load_case(case).digest)
    assert len(digests) == 2


def test_the_same_bytes_whatever_the_workers(office):
    def built(jobs):
        env = os.environ | {"SOURCE_DATE_EPOCH": "1700000000"}
        statuses = office.statuses("--force", "--xlsx", "-t", "note", "-j", jobs, env=env)
        assert set(statuses.values()) == {"built"}
        return office.files()

    assert built(1) == built(3)


def test_strict_fails_on_a_warning_and_keeps_the_outputs(built):
    before = built.files()
    built.case(MALTHUS | {"rate": 1.03})
    done = built.run("--strict", "--quiet")
    assert (done.returncode, done.stderr.count("--strict")) == (1, 3)
    assert built.pdf("a").read_bytes() == before[built.pdf("a").relative_to(built.output)]


def test_only_prune_deletes_and_only_what_was_written(built):
    built.rows(A=10)
    (built.output / "towns/mine.pdf").write_text("mine")
    built.pdf("c").write_text("annotated")
    built.run()
    assert (built.pdf("b").exists(), built.record("b")["status"]) == (True, "stale")
    assert len(json.loads(built.run("--prune", "--dry-run", "--json").stdout)["pruned"]) == 3
    assert built.pdf("b").exists()
    built.run("--prune")
    left = {path.name for path in (built.output / "towns").iterdir()}
    assert left == {"a-line.pdf", "a.json", "c-line.pdf", "mine.pdf"}


def test_two_cases_cannot_write_the_same_file(tmp_path):
    for folder, name in (("x", "Town"), ("y", "town")):
        (tmp_path / folder).mkdir()
        write_case(tmp_path / folder / f"{name}.toml", MALTHUS)
    done = run("build", "x", "y", cwd=tmp_path)
    assert (done.returncode, "and so would" in done.stderr) == (1, True)
    assert not (tmp_path / "output").exists()
