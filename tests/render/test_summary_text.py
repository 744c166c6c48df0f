"""What the summary of an `[each]` case says, whichever way its places go."""

import pytest

from reportgen.render import summary
from tests.reference.transcript import transcript
from tests.support import MALTHUS, NOW, SHIPPED, analyse, load, spaced

# Over one yearly step, a place changes by its rate.
ONE_YEAR = MALTHUS | {"time": "discrete", "start_year": 2020, "horizon_years": 1}
NAMES = ["Nord", "Sud", "Est", "Ouest", "Centre"]


@pytest.fixture
def lines_for(monkeypatch):
    """The summary's lines for places with these changes. None is a place that failed."""
    monkeypatch.setattr(summary, "write_pdf", lambda composition, *_: composition)

    def lines(changes):
        places = []
        for name, change in zip(NAMES, changes, strict=False):
            place = {"name": name, "file": name, "headline": None}
            if change is not None:
                place["headline"] = analyse(ONE_YEAR | {"rate": change}).headline()
            places.append(place)
        composition = summary.summary_pdf(load(ONE_YEAR), places, SHIPPED, NOW)
        return [
            spaced(line) for line in transcript(composition.html, composition.figures).split("\n")
        ]

    return lines


@pytest.mark.parametrize(
    ("changes", "title"),
    [
        ([0.1, 0.2, 0.3], "augmenterait dans les 3 territoires d’ici à 2021"),
        ([-0.1, -0.2, -0.3], "diminuerait dans les 3 territoires d’ici à 2021"),
        ([0.1, 0.2, -0.3], "augmenterait dans 2 territoires sur 3 d’ici à 2021"),
        ([0.1, -0.2, -0.3], "diminuerait dans 2 territoires sur 3 d’ici à 2021"),
        ([0, 0, -0.3], "diminuerait dans 1 territoire sur 3 d’ici à 2021"),
        ([0.001, 0, -0.001], "varierait peu dans les 3 territoires d’ici à 2021"),
        ([0.1, None, 0.3], "augmenterait dans les 2 territoires d’ici à 2021"),
    ],
)
def test_the_title_follows_most_places(lines_for, changes, title):
    (heading,) = [line for line in lines_for(changes) if line.startswith("# ")]
    assert heading.endswith(title)


def test_a_place_is_counted_as_steady_within_the_printed_margin(lines_for):
    lines = lines_for([0.006, 0.004, -0.004, -0.006, -0.2])
    assert "1 territoire en hausse" in lines
    assert "2 territoires à moins de 0,5 % de l’effectif de départ" in lines
    assert "2 territoires en baisse" in lines


def test_each_place_is_named_with_its_own_change(lines_for):
    text = " ".join(lines_for([0.12, -0.2, 0.35, None]))
    assert "de −20 % (Sud) à +35 % (Est), pour une médiane de +12 %" in text
    assert "Est vient en tête, avec une évolution de +35 %" in text
    assert "n’a pas pu être établi pour : Ouest." in text


def test_the_table_runs_from_the_highest_change_to_the_lowest(lines_for):
    _, *rows = [line.split(" | ") for line in lines_for([0.12, -0.2, 0.35]) if line.startswith("|")]
    assert [row[:4] for row in rows] == [
        ["| Est", "1 000", "2021", "1 350"],
        ["| Nord", "1 000", "2021", "1 120"],
        ["| Sud", "1 000", "2021", "800"],
    ]
