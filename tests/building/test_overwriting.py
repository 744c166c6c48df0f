"""A build replaces its own files, and nobody else's."""

import json
import os
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from PIL import Image

import reportgen
from reportgen.building import run
from reportgen.building.recognition import looks_ours
from tests import support
from tests.building.office import InProcess, errors, load_renderer
from tests.support import MALTHUS, SHIPPED

pytestmark = pytest.mark.usefixtures("in_process")

# The output folder of an office, as version 1.0.0 built it with --xlsx.
RELEASED = Path(__file__).with_name("released-1.0.zip")
INPUT = "is an input of the build"
FOREIGN = "reportgen did not write this file"
EVERY_WAY = ({"dry_run": True}, {}, {"force": True})


def reading(file):
    """A case that reads one of our workbooks, so that only being an input can protect it."""
    observed = {"file": file, "years": "Année", "values": "Effectif total"}
    return MALTHUS | {"start_year": 2020, "observed": observed}


@pytest.fixture
def ville(office):
    """A case that is built, with its workbook, beside itself."""
    office.output = office.folder
    case = office.single("ville.toml", MALTHUS | {"start_year": 2020, "horizon_years": 5})
    assert office.build(case, xlsx=True).ok
    return case


def assert_refused(office, cases, path, cause, **options):
    before = path.read_bytes()
    for way in EVERY_WAY:
        said = errors(office.build(cases, xlsx=True, **options, **way))
        assert f"{path}: " in said
        assert cause in said
    assert path.read_bytes() == before


def add_own_sheet(path):
    book = openpyxl.load_workbook(path)
    book.create_sheet("Mes calculs")["A1"] = "une semaine de travail"
    book.save(path)


def test_the_command_spares_the_workbook_that_its_case_reads(office):
    book = openpyxl.Workbook()
    for row in (("Année", "Effectif total"), (2020, 1000), (2021, 1030), (2022, 1060)):
        book.active.append(row)
    book.save(office.folder / "ville.xlsx")
    before = (office.folder / "ville.xlsx").read_bytes()
    office.single("ville.toml", reading("ville.xlsx"))
    done = support.run("build", "ville.toml", "-o", ".", "-t", "note", "--xlsx", cwd=office.folder)
    assert done.returncode == 1
    assert f"ville.xlsx: this file {INPUT}" in done.stderr
    assert (office.folder / "ville.xlsx").read_bytes() == before
    assert not (office.folder / "ville.json").exists()


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_an_input_is_spared_by_whatever_name_it_is_read(office, ville, link):
    workbook = office.folder / "ville.xlsx"
    name = "ville.xlsx"
    if link:
        name = "counts.xlsx"
        link(workbook, office.folder / name)
    office.single("ville.toml", reading(name))
    assert_refused(office, ville, workbook, INPUT)


@pytest.mark.parametrize(
    "other",
    [
        reading("ville.xlsx"),
        reading("ville.xlsx") | {"law": "unknown"},
        {"model": "unknown", "each": {"file": "ville.xlsx"}},
        {"model": "territory", "scenario": [{"fertility_table": "ville.xlsx"}]},
        MALTHUS | {"report": {"logo": "ville.xlsx"}},
    ],
)
def test_the_input_of_another_case_is_spared_even_if_that_case_is_faulty(office, ville, other):
    office.single("ville.toml")
    cases = [ville, office.single("other.toml", other)]
    assert_refused(office, cases, office.folder / "ville.xlsx", INPUT)


@pytest.mark.parametrize("population", ["10", "many"])
def test_the_input_of_a_row_is_spared(office, ville, population):
    office.single("ville.toml")
    rows = f"place.name,population,report.logo\nA,{population},ville.xlsx\n"
    (office.folder / "rows.csv").write_text(rows)
    cases = [ville, office.folder / "towns.toml"]
    assert_refused(office, cases, office.folder / "ville.xlsx", INPUT)


def test_the_inputs_of_a_case_from_python_are_spared(office, ville):
    case = reportgen.load_case(office.single("ville.toml", reading("ville.xlsx")))
    assert_refused(office, case, office.folder / "ville.xlsx", INPUT)


def test_a_case_file_and_a_logo_are_inputs(office):
    case = office.single("ville.json")
    assert_refused(office, case, case, INPUT, output=office.folder)
    logo = office.folder / "bourg-line.pdf"
    Image.new("RGB", (2, 2)).save(logo, "PNG")
    case = office.single("bourg.toml", MALTHUS | {"report": {"logo": logo.name}})
    assert_refused(office, case, logo, INPUT, output=office.folder)


def test_an_input_is_not_taken_for_a_damaged_manifest(office):
    table = (office.folder / "rows.csv").rename(office.folder / "manifest.json")
    office.case(MALTHUS | {"each": {"file": table.name}})
    with pytest.raises(reportgen.InputError, match=INPUT):
        office.build(output=office.folder)
    assert table.read_text().startswith("place.name")


def test_the_template_of_the_index_is_not_taken_for_the_index(office):
    template = office.folder / "look/shared/index.html"
    template.parent.mkdir()
    template.write_bytes(SHIPPED.content("shared/index.html"))
    result = office.build(office.single("ville.toml"), template.parent)
    assert "left as it is" in result.warnings[0]
    assert template.read_bytes() == SHIPPED.content("shared/index.html")


@pytest.mark.parametrize(
    "name",
    ["towns/a-line.pdf", "towns/a.json", "towns/a.xlsx", "towns-summary.pdf", "towns-summary.xlsx"],
)
def test_a_users_file_under_an_outputs_name_fails_that_report_alone(office, name):
    office.rows(A=10, B=20)
    mine = office.output / name
    mine.parent.mkdir(parents=True)
    mine.write_text('{"format": 1, "model": "mine"}')
    assert_refused(office, None, mine, FOREIGN)
    assert office.pdf("b").exists()
    assert list(mine.parent.glob(f"{mine.stem.removesuffix('-line')}[-.]*")) == [mine]


def test_a_file_in_place_of_the_subfolder_is_named(office):
    office.output.mkdir()
    (office.output / "towns").write_text("mine")
    assert_refused(office, None, office.output / "towns", FOREIGN)


def test_a_link_to_an_absent_file_is_left(office):
    office.output.mkdir()
    (office.output / "ville.json").symlink_to("unplugged/ville.json")
    assert FOREIGN in errors(office.build(office.single("ville.toml")))
    assert (office.output / "ville.json").is_symlink()


def test_a_file_saved_while_the_report_is_made_is_spared(office, monkeypatch):
    class Meddled(InProcess):
        def run(self, jobs):
            (office.output / "ville.json").write_text("mine")
            return super().run(jobs)

    monkeypatch.setattr(run, "LocalPool", Meddled)
    assert FOREIGN in errors(office.build(office.single("ville.toml")))
    assert (office.output / "ville.json").read_text() == "mine"


@pytest.mark.parametrize("manifest_lost", [False, True])
def test_a_workbook_saved_with_a_users_work_stays_where_it_is(office, ville, manifest_lost):
    add_own_sheet(office.folder / "ville.xlsx")
    if manifest_lost:
        (office.folder / "manifest.json").unlink()
    assert_refused(office, ville, office.folder / "ville.xlsx", "so it is not replaced")
    (office.folder / "ville.xlsx").rename(office.folder / "mine.xlsx")
    assert office.build(ville, xlsx=True).ok


@pytest.mark.parametrize("name", ["ville-line.pdf", "ville.json", "ville.xlsx", "index.html"])
def test_an_altered_output_is_built_again_and_each_change_is_kept(office, ville, name):
    path = office.folder / name
    for number in (1, 2):
        altered = path.read_bytes()[: -30 * number]
        path.write_bytes(altered)
        copy = path.with_stem(f"{path.stem}.edited-{number}")
        foretold = office.build(ville, xlsx=True, dry_run=True).warnings
        assert not copy.exists()
        result = office.build(ville, xlsx=True)
        assert result.ok
        assert result.warnings == foretold
        assert copy.name in result.warnings[0]
        assert copy.read_bytes() == altered
        assert path.read_bytes() != altered


def test_a_users_page_in_place_of_our_index_is_left(built):
    (built.output / "index.html").write_text("<p>Bienvenue</p>")
    assert "left as it is" in built.build().warnings[0]
    assert (built.output / "index.html").read_text() == "<p>Bienvenue</p>"


def test_a_damaged_manifest_does_not_take_the_place_of_another_file(office, ville):
    (office.folder / "manifest.json.damaged").write_text("mine")
    (office.folder / "manifest.json").write_text("{torn")
    assert office.build(ville, xlsx=True).ok
    assert (office.folder / "manifest.json.damaged").read_text() == "mine"
    assert (office.folder / "manifest.json.damaged-2").read_text() == "{torn"


@pytest.mark.parametrize("manifest", ["kept", "lost", "damaged"])
@pytest.mark.parametrize("maker", ["released", "current"])
def test_our_own_outputs_are_replaced_whatever_became_of_the_manifest(office, maker, manifest):
    if maker == "released":
        with zipfile.ZipFile(RELEASED) as archive:
            archive.extractall(office.output)
    else:
        office.build(xlsx=True)
    before = office.files()
    if manifest == "lost":
        (office.output / "manifest.json").unlink()
    elif manifest == "damaged":
        (office.output / "manifest.json").write_text('{"generator": "rep')
    office.rows(A=11, B=21, C=31)
    result = office.build(xlsx=True)
    assert errors(result) == ""
    assert len(result.warnings) == (manifest == "damaged")
    after = office.files()
    assert after.keys() == before.keys()
    # A summary's blank pages hold no figure that could change.
    assert {path.name for path in before if before[path] == after[path]} <= {"towns-summary.pdf"}


def test_a_released_manifest_keeps_all_that_it_held(office):
    with zipfile.ZipFile(RELEASED) as archive:
        archive.extractall(office.output)
        released = json.loads(archive.read("manifest.json"))["reports"]
    assert office.build(office.single("ville.toml"), prune=True).pruned == []
    reports = json.loads((office.output / "manifest.json").read_text())["reports"]
    for name, record in released.items():
        assert {key: reports[name][key] for key in record} == record


def test_outputs_are_known_with_no_colophon_and_an_accented_name(office):
    (office.folder / "look/shared").mkdir()
    (office.folder / "look/shared/workbook-notes.html").write_text("<p>Notes</p>")
    case = office.single("Saint-Étienne (42).toml")
    office.build(case, xlsx=True)
    (office.output / "manifest.json").unlink()
    assert office.build(case, xlsx=True).counts["built"] == 1


def test_files_that_another_program_saved_again_are_not_recognised(built):
    pdf = built.pdf("a").read_bytes()
    annotation = b"9 0 obj\n<</Type /Annot>>\nendobj\nstartxref\n9\n%%EOF\n"
    assert looks_ours("a.pdf", pdf)
    assert not looks_ours("a.pdf", pdf + annotation)
    results = (built.output / "towns/a.json").read_bytes()
    assert looks_ours("a.json", results)
    assert not looks_ours("a.json", results.replace(b"}\n", b',\n"note": 1}\n'))


def test_another_programs_files_from_the_same_libraries_are_not_recognised(tmp_path):
    assert not looks_ours("a.pdf", load_renderer().HTML(string="<hr>").write_pdf())
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet().write(0, 0, "Année")
    assert not looks_ours("a.xlsx", (tmp_path / "a.xlsx").read_bytes())
