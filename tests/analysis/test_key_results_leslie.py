"""The lines that `reportgen analyse` shows for a matrix population."""

from hypothesis import given

from reportgen.messages import translated
from tests.strategies import leslie_cases
from tests.support import CASES, LESLIE, analyse, spaced


def lines(case, language="en"):
    return {
        spaced(translated(line.label, language)): spaced(translated(line.value, language))
        for line in analyse(case).key_results()
    }


def test_a_town():
    assert lines(CASES / "benguerir.toml") == {
        "Population in 2014": "88,626 habitants",
        "Population in 2164": "1,618,512 habitants",
        "Change over the projection": "multiplied by 18.3",
        "Projection against the count of 2024": "-2.8%",
        "Growth factor (lambda)": "1.1024 per step of 5 years",
        "Long-run growth": "+1.97% a year",
        "Time to double": "35.6 years",
        "Offspring in a lifetime (R0)": "2.115",
        "Generation time (cohort)": "39 years",
        "Stable structure reached": "after 115 years",
        "One of the rates that weigh most": (
            'passing from class "0-4 ans" to class "5-9 ans" (elasticity 13.2%)'
        ),
    }


def test_a_town_in_french():
    found = lines(CASES / "benguerir.toml", "fr")
    assert found["Facteur de croissance (lambda)"] == "1,1024 par pas de 5 ans"
    assert found["Un des taux qui pèsent le plus"] == (
        "passage de la classe « 0-4 ans » à la classe « 5-9 ans » (élasticité de 13,2 %)"
    )


def test_what_is_undefined_is_left_out():
    assert lines(LESLIE | {"fertility": [0, 0, 0], "horizon_years": 5}) == {
        "Population at the start": "30",
        "Population after 5 years": "0",
        "Change over the projection": "-100.0%",
        "Growth factor (lambda)": "0.0000 per year",
        "Factor that the total follows": "0.0000 per year",
        "Offspring in a lifetime (R0)": "0.000",
    }


def test_a_cycle_is_given_by_its_extremes():
    beetles = {"population": [600, 0, 0], "fertility": [0, 0, 6], "survival": [0.5, 1 / 3]}
    found = lines(LESLIE | beetles)
    assert found["Over the last cycle"] == "from 100 to 600"
    assert found["Stable structure reached"] == "never: a cycle lasts 3 years"
    assert "Change over the projection" not in found


def test_a_huge_count_and_a_short_time_stay_readable():
    keys = {"population": [50, 50], "fertility": [1000, 1000], "survival": [0.5]}
    found = lines(LESLIE | keys | {"step_years": 0.001})
    assert found["Population after 7.3 days"] == "1.01e62"
    assert found["Time to double"] == "0.880 h"


@given(leslie_cases())
def test_any_case_takes_a_dozen_short_lines_at_most(case):
    found = analyse(case | {"horizon_years": 10 * case["step_years"]}).key_results()
    assert len(found) <= 12
    assert all(len(line.value) < 80 and "None" not in line.value for line in found)
