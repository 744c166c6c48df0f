from reportgen.messages import translated
from tests.support import BULLETIN, CASES, analyse, spaced


def lines(case, language="en"):
    return {
        translated(line.label, language): spaced(translated(line.value, language))
        for line in analyse(case).key_results()
    }


def test_a_usual_case():
    found = lines(BULLETIN | {"crowding": 8e-7})
    assert list(found.items())[:4] == [
        ("Prey at equilibrium", "50,000"),
        ("Predators at equilibrium", "5,000"),
        ("Near the equilibrium", "damped oscillations"),
        ("Length of a cycle", "56 years"),
    ]
    assert list(found)[4:] == ["Prey over 200 years", "Predators over 200 years"]


def test_a_collapse_in_french():
    found = lines(CASES / "predators-expanding.toml", "fr")
    assert found["Moins d’un prédateur au bout de"] == "370 ans"
    assert found["Effectif négatif au bout de"] == "425 ans"


def test_an_extinction_has_no_cycle():
    found = lines(BULLETIN | {"crowding": 2e-6, "counts": "density"})
    assert found["Prey at equilibrium"] == "45,000 per unit of area"
    assert found["Near the equilibrium"] == "the predators die out"
    assert "Length of a cycle" not in found


def test_thousands_are_given_in_individuals():
    assert lines(BULLETIN | {"counts": "thousands"})["Prey at equilibrium"] == "50,000,000"


def test_a_fatal_harvest():
    found = lines(BULLETIN | {"harvest": {"prey": 0.2}})
    assert found["Harvest fatal to the predators"] == "20.0% a year"
