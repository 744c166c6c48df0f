from reportgen.messages import translated
from tests.support import CASES, analyse, town


def lines(case, language="en"):
    shown = []
    for line in analyse(case).key_results():
        label = translated(line.label, language)
        value = translated(line.value, language)
        shown.append(" ".join(f"{label}: {value}".split()))
    return shown


def test_a_growing_town_with_needs():
    assert lines(CASES / "benguerir-2050.toml") == [
        "Population in 2024: 114,455",
        "Population in 2050: 185,953 (central scenario)",
        "80% range: 156,329 to 221,192",
        "Range of the scenarios: 162,987 to 209,745",
        "Change over the period: +62.5%, or +1.88% a year",
        "Births less deaths: +42,521 over the period",
        "Net migration (inferred): +28,978 over the period",
        "Median age: 29.4 → 35.6 years",
        "Aged 60 or more: 10.1% → 18.1%",
        "Dwellings needed: 29,906 → 48,587 (+18,681)",
        "Jobs needed: 27,649 → 42,894 (+15,245)",
        "Pupils (Primaire): 12,123 → 15,964 (+3,841)",
    ]


def test_a_village_that_dies_out_has_no_ages_and_no_yearly_rate():
    population = {"ages": [0, 20, 40], "both": [80, 150, 70]}
    village = {"start_year": None, "horizon_years": 200, "population": population}
    assert lines(town(village, fertility=0)) == [
        "Population at the start: 300",
        "Population in year 200: 0 (central scenario)",
        "Range of the scenarios: 0 to 18",
        "Change over the period: -100.0%",
        "Births less deaths: -300 over the period",
    ]


def test_a_peak_in_french():
    shown = lines(town({"horizon_years": 80}, fertility=1.5), "fr")
    assert "Population maximale: 27 944 en 2048" in shown
    assert "Évolution sur la période: −23,1 %, soit −0,33 % par an" in shown


def test_many_needs_stop_at_a_dozen_lines():
    schools = [{"label": f"Niveau {age}", "ages": [age, age]} for age in range(6, 11)]
    ratios = {"school": schools, "housing": {"persons_per_household": 4}}
    assert len(lines(town(ratios, net_migration=50))) == 12
