import math

import pytest

from reportgen.errors import InputError
from reportgen.tables import read_fertility, read_mortality
from tests.tables.savings import write_text


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("age,mx male,mx female\n0,0.03,0.02\n1-4,0.004,0.003\n5+,0.02,0.01", "death_rate"),
        ("age,male,female\n0,0.03,0.02\n1-4,0.004,0.003\n5+,0.02,0.01", "death_rate"),
        ("age,male,female\n0,0.03,0.02\n1-4,0.004,0.003\n5+,1,1", "death_probability"),
        ("Taux de mortalité (‰)\nâge;H;F\n0;30;20\n1-4;4;3\n5+;20;10", "death_rate"),
        ("Quotients pour 10 000\nâge;H;F\n0;300;200\n1-4;40;30\n5-9;20;10", "death_probability"),
        ("sex,age,qx,lx\nM,0,.03,9\nM,1-4,.004,8\nM,5+,1,7\nF,0,.02,9\nF,1-4,.003,8\nF,5+,1,7",
         "death_probability"),
        ("sex,mx_0,mx_1,mx_5\nmale,0.03,0.004,0.02\nfemale,0.02,0.003,0.01", "death_rate"),
    ],
)  # fmt: skip
def test_mortality(tmp_path, content, kind):
    table = read_mortality(write_text(tmp_path, content))
    (period,) = table.periods
    assert (table.kind, period.start, period.ages) == (kind, None, (0, 1, 5))
    assert (period.male[:2], period.female[:2]) == ((0.03, 0.004), (0.02, 0.003))


@pytest.mark.parametrize(
    ("content", "kind", "values"),
    [
        ("age,asfr\n15-24,0.05\n25-34,0.12\n35-49,0.03", "birth_rate", (0.05, 0.12, 0.03)),
        ("âge;Taux pour 1 000\n15-24;50\n25-34;120\n35-49;30", "birth_rate", (0.05, 0.12, 0.03)),
        ("âge;fécondité\n15-24;50\n25-34;120\n35-49;30", "birth_rate", (0.05, 0.12, 0.03)),
        ("age,percent\n15-24,25\n25-34,60\n35-49,15", "birth_share", (0.25, 0.6, 0.15)),
        ("year,15-24,25-34,35-49\n2020,0.05,0.12,0.03", "birth_rate", (0.05, 0.12, 0.03)),
    ],
)  # fmt: skip
def test_fertility(tmp_path, content, kind, values):
    table = read_fertility(write_text(tmp_path, content))
    (period,) = table.periods
    assert (table.kind, period.ages, period.age_end) == (kind, (15, 25, 35), 50)
    assert period.female == pytest.approx(values)


def test_periods_are_sorted(tmp_path):
    content = "age,2025-2030,2020-2025\n15-29,0.05,0.06\n30-44,0.03,0.04"
    periods = read_fertility(write_text(tmp_path, content)).periods
    assert [(p.start, p.end, p.female[0]) for p in periods] == [
        (2020, 2025, 0.06),
        (2025, 2030, 0.05),
    ]


@pytest.mark.parametrize(
    ("reader", "content", "message"),
    [
        (read_mortality, "age,male,female\n0,0.03,0.02\n1,0.004,0.003\n2,0.001,0.001", '"mx" or'),
        (read_mortality, "age,qx\n0,300\n1-4,40\n5-9,20", "State the unit"),
        (read_mortality, "age,mx male\n0,0.03\n1-4,0.004\n5+,0.02", "one sex only"),
        (read_mortality, "age,mx\n0,0.03\n1-4,\n5+,0.02", "blank"),
        (read_fertility, "age,asfr\n15-19,0.05\n25-29,0.1", "ages 20-24"),
        (read_fertility, "age,value\n15-24,0.25\n25-34,0.6\n35-49,0.15", "shares"),
    ],
)
def test_refusals(tmp_path, reader, content, message):
    with pytest.raises(InputError, match=message):
        reader(write_text(tmp_path, content))


def survivors(age):
    """Gompertz's law, with no infant mortality."""
    return math.exp(-0.0003 * math.expm1(0.095 * age))


def years_lived_at(age):
    return sum(survivors(age + (step + 0.5) / 50) for step in range(50)) / 50


@pytest.mark.parametrize("label", ["Âge atteint dans l’année", "Âge au 31 décembre"])
def test_quotients_by_age_reached_become_quotients_by_exact_age(tmp_path, label):
    lived = [1, *map(years_lived_at, range(100))]
    rows = [f"{age};{1 - lived[age + 1] / lived[age]:.9f}" for age in range(100)]
    (period,) = read_mortality(write_text(tmp_path, "\n".join([f"{label};qx", *rows]))).periods
    exact = [1 - survivors(age + 1) / survivors(age) for age in range(90)]
    assert period.both[1:90] == pytest.approx(exact[1:], rel=0.01)


def test_the_first_and_last_quotients_by_age_reached(tmp_path):
    """The first class starts at birth, and a last quotient of 1 lends nothing to the one before."""
    middle = "".join(f"{age};0,01\n" for age in range(1, 90))
    content = f"Âge atteint;qx\n0;0,04\n{middle}90+;1"
    (period,) = read_mortality(write_text(tmp_path, content)).periods
    assert period.both[0] == pytest.approx(1 - 0.96 * math.sqrt(0.99))
    assert period.both[-2:] == pytest.approx((0.01, 1))


def test_death_rates_by_age_reached_move_by_half_a_year(tmp_path):
    content = "Âge atteint;mx\n0;0,004\n1-59;0,002\n60-64;0,01\n65+;0,06"
    (period,) = read_mortality(write_text(tmp_path, content)).periods
    assert period.both[2:] == pytest.approx((0.015, 0.06))


def test_births_by_age_reached_are_half_a_year_younger(tmp_path):
    content = "Âge atteint dans l'année;taux\n" + "".join(f"{age};0,1\n" for age in range(20, 40))
    (period,) = read_fertility(write_text(tmp_path, content)).periods
    births = [rate * (age + 0.5) for age, rate in zip(period.ages, period.female, strict=True)]
    assert (sum(period.female), sum(births) / 2) == pytest.approx((2, 29.5))


def test_no_rate_where_nobody_is_left(tmp_path):
    content = "age,mx male,mx female\n0,0.03,0.02\n1-99,0.02,0.01\n100-109,0.7,0.6\n110+,.,0.9"
    (period,) = read_mortality(write_text(tmp_path, content)).periods
    assert (period.ages, period.age_end, period.male[-1]) == ((0, 1, 100), 110, 0.7)


@pytest.mark.parametrize("foot", ["Âge moyen à la maternité;31", "Nombre d'enfants par femme;1,7"])
def test_indicators_under_the_rates(tmp_path, foot):
    content = f"Âge;Taux pour 1000\n15-29;50\n30-44;60\n{foot}"
    assert read_fertility(write_text(tmp_path, content)).periods[0].female == (0.05, 0.06)
