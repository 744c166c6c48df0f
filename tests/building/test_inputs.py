"""Each input of a report, edited in turn, must have it built again."""

import json
import os
import shutil

import pytest

from reportgen.building import run
from tests.building.office import InProcess, Office
from tests.support import MALTHUS, SHIPPED, TOWN

pytestmark = pytest.mark.usefixtures("in_process")

AGES = ["0-9", "10-19", "20-29", "30-39", "40-49", "50-59", "60-69", "70-79", "80+"]
PYRAMID = [f"{age},{900 - 90 * rank},{910 - 90 * rank}\n" for rank, age in enumerate(AGES)]
CENSUS = "age,female,male\n" + "".join(PYRAMID)
REGIONS = "region,age,female,male\n" + "".join(
    f"{region},{line}" for region in ("Nord", "Sud") for line in PYRAMID
)
FILES = {
    "census.csv": CENSUS,
    "regions.csv": REGIONS,
    "migrants.csv": CENSUS,
    "deaths.csv": "age,mx female,mx male\n0,.02,.03\n1-4,.003,.004\n5-59,.002,.003\n60+,0.05,0.06",
    "births.csv": "age,asfr\n15-24,0.05\n25-34,0.12\n35-49,0.03",
    "high.csv": "age,asfr\n15-24,0.06\n25-34,0.15\n35-49,0.04",
    "counts.csv": "year,count\n2020,1000\n2021,1030\n2022,1060",
    "logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"/>',
    "look/shared/custom.css": "p { color: red }",
}
CASES = {
    "town": TOWN
    | {
        "population": {"file": "census.csv"},
        "assumptions": {
            "mortality_table": "deaths.csv",
            "fertility_table": "births.csv",
            "migration_table": "migrants.csv",
            "net_migration": 10,
        },
        "scenario": [{"name": "Haut", "fertility_table": "high.csv"}],
    },
    "regions": TOWN | {"population": {"file": "regions.csv"}, "each": {"regions": "all"}},
    "counted": MALTHUS
    | {
        "start_year": 2020,
        "observed": {"file": "counts.csv", "years": "year", "values": "count"},
        "report": {"logo": "logo.svg"},
    },
}
ALL = ["counted", "regions/nord", "regions/sud", "town", "towns/a", "towns/b", "towns/c"]


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("inputs"))
    (office.folder / "look/shared").mkdir()
    (office.folder / "look/line/page.html").write_text("<p>Un rapport</p>")
    for name, text in FILES.items():
        (office.folder / name).write_text(text)
    for name, keys in CASES.items():
        office.single(f"{name}.toml", keys)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "LocalPool", InProcess)
        assert office.build(office.folder).counts["built"] == len(ALL)
    return office.folder


@pytest.fixture
def project(office, first_build):
    shutil.copytree(first_build, office.folder, dirs_exist_ok=True)
    return office


def edit(path, old, new):
    """Keep the date and the size, so that only the content can tell."""
    status = path.stat()
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def stale(project, **options):
    result = project.build(project.folder, dry_run=True, **options)
    assert result.ok
    return {report.name: report for report in result.reports if report.status != "unchanged"}


def test_nothing_is_stale_in_a_copy(project):
    assert stale(project) == {}


@pytest.mark.parametrize(
    ("file", "old", "new", "names", "reason"),
    [
        ("census.csv", "900", "901", ["town"], "tables"),
        ("regions.csv", "Sud,0-9,900", "Sud,0-9,901", ["regions/sud"], "tables"),
        ("deaths.csv", "0.05", "0.04", ["town"], "tables"),
        ("births.csv", "0.12", "0.11", ["town"], "tables"),
        ("high.csv", "0.15", "0.16", ["town"], "tables"),
        ("migrants.csv", "900", "100", ["town"], "tables"),
        ("counts.csv", "1060", "1070", ["counted"], "tables"),
        ("counts.csv", "2022", "2023", ["counted"], "tables"),
        ("logo.svg", '"10"', '"20"', ["counted"], "logo"),
        ("counted.toml", "0.03", "0.04", ["counted"], "case"),
        ("towns.toml", "0.03", "0.04", ["towns/a", "towns/b", "towns/c"], "case"),
        ("rows.csv", "B,20", "B,21", ["towns/b"], "row"),
        ("look/shared/custom.css", "red", "tan", ALL, "templates"),
        ("look/line/page.html", "Un", "Le", ALL, "templates"),
    ],
)
def test_an_edit_makes_its_reports_stale_and_no_other(project, file, old, new, names, reason):
    edit(project.folder / file, old, new)
    reasons = {name: report.reason for name, report in stale(project).items()}
    assert reasons == dict.fromkeys(names, f"{reason} changed")


def test_an_edited_census_reaches_the_results(project):
    def total():
        results = json.loads((project.output / "town.json").read_text())
        return results["projection"]["total"][0]

    before = total()
    edit(project.folder / "census.csv", "900", "950")
    project.build(project.folder / "town.toml")
    assert total() == pytest.approx(before + 50)


@pytest.mark.parametrize(
    ("options", "files"),
    [
        ({"xlsx": True}, ["town.xlsx"]),
        ({"templates": "note"}, ["town-note.pdf"]),
        ({"force": True}, ["town-line.pdf", "town.json"]),
    ],
)
def test_an_option_builds_what_it_adds(project, options, files):
    assert [path.name for path in stale(project, **options)["town"].files] == files


def test_a_file_left_out_of_the_last_build_is_not_taken_for_current(project):
    case = project.folder / "counted.toml"
    project.build(case, xlsx=True)
    edit(project.folder / "counts.csv", "1060", "1070")
    project.build(case)
    assert [path.name for path in stale(project, xlsx=True)["counted"].files] == ["counted.xlsx"]


def test_an_edited_index_template_reaches_the_index(project):
    project.build(project.folder / "counted.toml")
    template = SHIPPED.text("shared/index.html") + "<p>Service des études</p>"
    (project.folder / "look/shared/index.html").write_text(template, encoding="utf-8")
    project.build(project.folder / "towns.toml", dry_run=True)
    assert "Service des" not in (project.output / "index.html").read_text(encoding="utf-8")
    project.build(project.folder / "counted.toml")
    assert "Service des" in (project.output / "index.html").read_text(encoding="utf-8")


def test_a_logo_makes_the_summary_stale_though_no_figure_changes(project):
    project.case(MALTHUS | {"report": {"templates": "line", "logo": "logo.svg"}})
    project.build()
    edit(project.folder / "logo.svg", '"10"', '"20"')
    assert [summary.status for summary in project.build().summaries] == ["built"]
