"""Sentences of the brief that are true only if they look at the right thing."""

import io

import numpy as np
import pdfplumber
import pytest

from tests.support import CASES, TOWN, analyse, compose, render, town, words
from tests.two_counts import after, count, two_counts

OLD_PLACE = {"ages": [0, 20, 40, 60, 75], "both": [1500, 1800, 2800, 2400, 1500]}


def test_a_falling_median_is_no_rejuvenation_while_the_old_gain():
    bulge = {"ages": [0, 15, 25, 45, 65], "both": [3000, 2000, 2000, 9000, 1000]}
    case = town({"population": bulge, "horizon_years": 25}, fertility=4.5)
    assert analyse(case).ageing == "down"
    assert "rajeunirait" not in words(case, "note")


def test_every_run_of_years_with_more_deaths_is_told():
    case = town({"population": OLD_PLACE}, fertility={2020: 1.5, 2028: 7, 2034: 7, 2040: 1})
    first, second = analyse(case).components.deficits
    told = f"de 2020 à {first.last_year} et à partir de {second.first_year}."
    assert f"Les décès dépasseraient les naissances {told}" in words(case, "note")


def test_arrivals_far_above_the_deficit_do_more_than_make_up_for_it():
    said = words(town({"population": OLD_PLACE}, fertility=1.2, net_migration=200), "note")
    assert "La croissance tiendrait aux seules migrations" in said
    assert "compenseraient" not in said


def box_of(case):
    html = compose(case, "note").html
    return html.partition('class="cautions"')[2].partition("</div>")[0]


def test_a_few_people_astray_go_to_the_method(tmp_path):
    def with_total(stated):
        rows = f"age,total\n0-19,600000\n20-59,1000000\n60+,250000\nTotal,{stated}\n"
        (tmp_path / "count.csv").write_text(rows)
        return town({"population": {"file": str(tmp_path / "count.csv")}})

    assert "ses cases font" not in box_of(with_total(1_850_060))
    assert "ses cases font" in words(with_total(1_850_060), "note")
    assert "ses cases font" in box_of(with_total(1_900_000))


def test_one_count_gets_a_caution_on_its_ages():
    assert "profil supposé" in box_of(TOWN)
    assert "profil type de migrants" in box_of(town(net_migration=30))


def test_the_momentum_is_in_the_method():
    body, _, method = words(TOWN, "note").partition("Méthode et définitions")
    assert "avant qu’elle ne se stabilise" in method
    assert "se stabilise" not in body


def test_the_low_scenario_never_shows_fewer_departures():
    village = {"ages": [0, 20, 40, 60], "both": [90, 85, 140, 150]}
    said = words(town({"population": village}, fertility=1.6, net_migration=-6), "note")
    assert "(personnes par an) −6,0 −6,0 → −3,0 −6,0 → −9,0" in said


def test_the_pyramid_is_read_where_it_changes_most():
    said = words(town({"horizon_years": 5}, fertility=6), "note")
    assert "garçons de 0 à 4 ans" in said


def test_a_count_in_millions_is_given_in_full():
    large = {"ages": [0, 20, 60], "both": [300_000, 500_000, 200_000]}
    case = town({"population": large, "observed": {"years": [2025], "values": [1_034_567]}})
    assert "on a compté 1 034 567 habitants" in words(case, "note")


def test_a_share_that_does_not_move_is_no_key_figure():
    said = words(two_counts(*after(5, 2.07, net_migration=0)), "note")
    assert "d’âge médian en 2050, comme en 2020" in said
    assert "de 65 ans ou plus en 2050, contre" not in said


def test_doubtful_counts_are_in_the_title():
    earlier, later = after(5, 2, net_migration=0)
    larger = count(*([1.3 * each for each in later[sex]] for sex in ("female", "male")))
    assert "si ses deux comptages sont fiables" in words(two_counts(earlier, larger), "note")


def test_the_fullest_brief_keeps_to_four_pages(tmp_path):
    example = (CASES / "pays-de-valbourg.toml").read_text(encoding="utf-8")
    example = example.replace('"pays-de-valbourg/', f'"{CASES.as_posix()}/pays-de-valbourg/')
    example = example.replace('"all"', '["Hautefage", "Valbourg"]').replace("= 28", "= 48")
    example += 'notes = ["Les ratios sont donnés à titre d’illustration."]\n'
    for index in range(4):
        example += f'[[scenario]]\nname = "Une hypothèse assez longue {index}"\nfertility = 2\n'
        example += f'[[school]]\nlabel = "Niveau {index}"\nages = [{index + 11}, 17]\n'
        example += "pupils_per_classroom = 9\npupils_per_teacher = 7\n"
    (tmp_path / "full.toml").write_text(example + "[jobs]\nactivity_rate = 0.7", encoding="utf-8")
    with pdfplumber.open(io.BytesIO(render(tmp_path / "full.toml", "note"))) as pdf:
        assert len(pdf.pages) == 4


def test_a_shock_between_the_two_ends_shows_among_the_scenarios():
    shock = {"name": "Fermeture", "net_migration": {2020: 20, 2028: -90, 2035: 20}}
    said = words(town({"scenario": [shock]}, net_migration=20), "note")
    assert "20 → −90 → 20" in said
    assert "la plus extrême" in said


def test_a_need_that_peaks_is_headed_by_its_peak():
    school = {"label": "École", "ages": [6, 10]}
    case = town({"school": [school]}, fertility={2020: 4, 2028: 4, 2035: 1})
    peak_year = analyse(case).needs[0].sizing.peak_year
    assert f"Le nombre d’élèves culminerait en {peak_year}" in words(case, "note")


def test_a_few_departures_do_not_share_the_blame_with_deaths():
    said = words(town({"population": OLD_PLACE}, fertility=1.2, net_migration=-2), "note")
    assert "La baisse viendrait presque entièrement de l’excédent des décès" in said


@pytest.mark.parametrize("template", ["tipe", "diaporama"])
def test_doubtful_counts_are_in_every_title(template):
    earlier, _ = after(6, 2, net_migration=0)
    doubled = count(*(2 * np.array(earlier[sex]) for sex in ("female", "male")))
    assert "(comptages à vérifier)" in words(two_counts(earlier, doubled, 6), template)


def test_a_ripple_before_a_long_fall_is_no_heading():
    case = town({"school": [{"label": "École", "ages": [6, 10]}]}, fertility={2020: 2.6, 2026: 0.8})
    pupils = analyse(case).needs[0]
    assert pupils.peaks_notably
    assert "élèves de moins en 2050" in words(case, "note").partition("après un maximum")[0]
    assert "Le nombre d’élèves culminerait" not in words(case, "note")
