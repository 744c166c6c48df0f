"""A map as an input of a build."""

import pytest

import reportgen
from reportgen.boundaries import reader
from tests.boundaries.maps import geojson, named
from tests.building.office import errors
from tests.support import MALTHUS, pdf_text, run, write_case


@pytest.fixture
def mapped(office):
    office.case(MALTHUS | {"map": {"file": "map.geojson"}})
    (office.folder / "map.geojson").write_bytes(geojson(named("A", "B", "D")))
    return office


def test_a_build_draws_the_map_and_warns_of_what_it_lacks(mapped):
    result = mapped.build()
    assert "Carte 1" in pdf_text(mapped.output / "towns-summary.pdf")
    assert [warning.partition(": ")[2] for warning in result.warnings] == [
        "the map has no shape for: C",
        "these shapes of the map match no place: D (03)",
    ]


def test_a_new_map_rebuilds_the_summary_alone(mapped, in_process):
    mapped.build()
    assert [summary.status for summary in mapped.build().summaries] == ["unchanged"]
    (mapped.folder / "map.geojson").write_bytes(geojson(named("A", "B", "C")))
    result = mapped.build()
    assert {report.status for report in result.reports} == {"unchanged"}
    assert [summary.reason for summary in result.summaries] == ["map changed"]


def test_the_map_is_read_once(mapped, monkeypatch):
    readings = []
    read_map = reader.read_map
    monkeypatch.setattr(reader, "read_map", lambda path: readings.append(path) or read_map(path))
    assert len(reportgen.load_cases(mapped.folder / "towns.toml")) == 3
    assert len(readings) == 1


@pytest.mark.parametrize("from_python", [False, True])
def test_a_build_does_not_write_over_the_map(office, in_process, from_python):
    in_the_way = office.output / "towns/a.json"
    in_the_way.parent.mkdir(parents=True)
    in_the_way.write_bytes(geojson(named("A", "B", "C")))
    office.case(MALTHUS | {"map": {"file": "output/towns/a.json"}})
    cases = reportgen.load_cases(office.folder / "towns.toml") if from_python else None
    assert "is an input of the build" in errors(office.build(cases))
    assert in_the_way.read_bytes() == geojson(named("A", "B", "C"))


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"each": None}, "map: a map compares the places of [each], and this case has none"),
        ({"map": {"file": "map.geojson", "key": "id"}}, "map.key: the map has no property id"),
        ({"map": {"file": "map.geojson", "key": "code"}}, "map.key: the map matches no place"),
        ({"map": {"file": "rows.csv"}}, "rows.csv: map.file: not a map."),
        ({"map": {"file": "absent.zip"}}, "map.file: there is no file"),
        ({"map": {"key": "nom"}}, "map.file: this key is missing"),
    ],
)
def test_check_refuses_a_wrong_map(mapped, keys, error):
    case = MALTHUS | {"each": {"file": "rows.csv"}, "map": {"file": "map.geojson"}} | keys
    done = run("check", write_case(mapped.folder / "towns.toml", case))
    assert done.returncode == 1
    assert error in done.stderr


def test_a_row_cannot_have_a_map_of_its_own(mapped):
    (mapped.folder / "rows.csv").write_text("place.name,map.file\nA,map.geojson\n")
    with pytest.raises(reportgen.InputError, match="a row cannot set this key"):
        reportgen.load_cases(mapped.folder / "towns.toml")
