import pytest

from reportgen.analysis.amounts import amount, duration
from reportgen.messages import translated
from tests.support import MALTHUS, analyse, spaced

VERHULST = {"model": "growth", "law": "verhulst"}


def lines(case, language="en"):
    return {
        translated(line.label, language): spaced(translated(line.value, language))
        for line in analyse(case).key_results()
    }


def test_a_usual_case():
    case = MALTHUS | {"time": "discrete", "start_year": 2020, "horizon_years": 10, "unit": "ânes"}
    assert lines(case) == {
        "Growth law": "Malthus, year by year",
        "Modelled count in 2020": "1,000 ânes",
        "Modelled count in 2030": "1,344 ânes",
        "Change in the count": "+34.4%",
        "Constant rate": "+3.00% a year",
        "Time to double": "23 years",
        "Fate of the population": "grows without limit",
    }
    assert lines(case, "fr")["Taux constant"] == "+3,00 % par an"


def test_a_fit_on_a_bound_leaves_out_what_it_does_not_determine():
    observed = {
        "years": [1968, 1975, 1982, 1990, 1999, 2008, 2013, 2019],
        "values": [5210, 5080, 4870, 4590, 4230, 3850, 3640, 3390],
    }
    found = lines(VERHULST | {"observed": observed})
    assert list(found) == [
        "Growth law",
        "Fit to 8 counts",
        "Modelled count in 1968",
        "Modelled count in 2019",
        "Change in the count",
    ]
    assert found["Fit to 8 counts"].startswith("poor")


def test_a_collapse_at_the_first_step():
    case = VERHULST | {"time": "discrete", "population": 20, "rate": 0.5, "capacity": 5}
    assert lines(case) == {
        "Growth law": "Verhulst, year by year",
        "Modelled count at the start": "20",
        "Rate far below the capacity": "+50.00% a year",
        "Carrying capacity": "5",
        "Count below zero after": "1 year",
    }


@pytest.mark.parametrize(
    ("count", "shown"),
    [(0, "0"), (3e-7, "3.00e-07"), (2.345678, "2.35"), (1234.5678, "1,235"), (4e200, "4.00e+200")],
)
def test_counts_of_any_size(count, shown):
    assert amount(count) == shown


@pytest.mark.parametrize(
    ("years", "english", "french"),
    [
        (0.01, "3.7 days", "3,7 jours"),
        (1.52, "1.5 years", "1,5 an"),
        (1.98, "2 years", "2 ans"),
        (23.4, "23 years", "23 ans"),
    ],
)
def test_durations_agree_with_their_rounded_number(years, english, french):
    assert duration(years) == english
    assert translated(duration(years), "fr") == french
