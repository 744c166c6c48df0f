"""The `herd` model, worked out separately: all the herds together."""

import numpy as np

from tests import support
from tests.published.common import at_constant_rate, comparison
from tests.published.examples import Example, Worked
from tests.published.herd_paths import recovery
from tests.published.herd_study import Study, results_of
from tests.published.matching import Mentions

FRENCH = {"cattle": "bovins", "goats": "caprins", "sheep": "ovins"}


def _units(studies):
    """Livestock units over the whole search."""
    return {
        "without_drought": sum(study.heads(study.spared) * study.units for study in studies),
        "without_aid": sum(study.heads(study.unaided) * study.units for study in studies),
        "with_aid": sum(study.heads(study.aided) * study.units for study in studies),
    }


def _shown(units, case):
    paths = {name: path[: case["horizon_years"] + 1] for name, path in units.items()}
    return paths | {"before": units["without_drought"][0], "after": units["without_aid"][0]}


def _households(case, units, needs):
    given = case["households"]
    elapsed = np.arange(len(units["without_aid"]))
    people = given["people"] * (1 + given["growth_rate"]) ** elapsed
    each = {name: path / people for name, path in units.items()}
    return {
        "units_per_household_before": units["without_drought"][0] / given["count"],
        "units_per_household_after": units["without_aid"][0] / given["count"],
        "aid_per_household": needs / given["count"],
        "units_per_person": _shown(each, case),
        "viability": recovery(each["without_aid"], given["viability_threshold"]),
        "viability_with_aid": recovery(each["with_aid"], given["viability_threshold"]),
    }


def _columns(years, herds, units):
    columns = {"Année": years}
    for herd in herds:
        name = FRENCH[herd["species"]]
        spared = herd["without_drought"]["projection"]
        columns[f"Femelles, sans aide ({name})"] = herd["projection"]["total"]
        columns[f"Femelles, sans sécheresse ({name})"] = spared["total"]
        if herd["with_aid"]:
            columns[f"Femelles, avec aide ({name})"] = herd["with_aid"]["projection"]["total"]
        columns[f"Mâles, sans aide ({name})"] = herd["projection"]["males"]
    return columns | {"UBT, sans aide": units["without_aid"], "UBT, avec aide": units["with_aid"]}


def work_out(case):
    studies = [Study(herd, case) for herd in case["herd"]]
    herds = [results_of(study) for study in studies]
    years = herds[0]["projection"]["years"]
    heads = sum(herd["projection"]["heads"] for herd in herds)
    money = {key: sum(herd["money"][key] or 0 for herd in herds) for key in herds[0]["money"]}
    all_units = _units(studies)
    units = _shown(all_units, case)
    results = {
        "format": 1,
        "model": "herd",
        "currency": case["currency"],
        "herds": herds,
        "livestock_units": units,
        "money": money,
        "households": _households(case, all_units, money["needs"]),
        "comparison": comparison(case["observed"], at_constant_rate(years, heads)),
    }
    unaided_wait = max(study.wait(study.unaided) for study in studies)
    aided_wait = max(study.wait(study.aided) for study in studies)
    headline = [
        ("start", "UBT avant la sécheresse", units["before"]),
        ("lost_share", "Part perdue", 1 - units["after"] / units["before"]),
        ("lasting_years", "Délai sans aide (ans)", unaided_wait),
        ("end_year", "Horizon", years[-1]),
        ("change", "Évolution", units["without_aid"][-1] / units["before"] - 1),
        ("lasting_years_with_aid", "Délai avec aide (ans)", aided_wait),
        ("needs", "Coût de l’aide", money["needs"]),
    ]
    return Worked(results, _columns(years, herds, units), headline)


CATTLE = {
    "species": "cattle",
    "name": "Zébus",
    "females": 2400,
    "parturition_rate": 0.68,
    "litter_size": 1.02,
    "female_share": 0.48,
    "first_parturition_age": 3.25,
    "culling_age": 11,
    "mortality": [0.21, 0.08, 0.04, 0.03],
    "offtake": [0.01, 0.015, 0.02],
    "male_mortality": [0.25, 0.09, 0.05],
    "male_offtake": [0.02, 0.12, 0.3],
    "male_culling_age": 7,
    "target_years": 8,
    "drought": {"mortality": 0.38, "survivors": support.KANEM_COUNT},
    "aftermath": [{"years": [2021, 2022], "parturition_factor": 0.7, "offtake_factor": 2.5}],
    "later_drought": [{"year": 2024, "mortality": 0.09}],
    "aid": [
        {
            "label": "Soins",
            "cost": 41_000,
            "years": [2022, 2023],
            "mortality_factor": 0.5,
            "parturition_factor": 1.15,
            "offtake_factor": 0.6,
        },
        {"label": "Génisses", "years": [2021, 2024], "females": 130, "ages": [1, 3]},
    ],
    "prices": {
        "female": [90, 170, 240, 320],
        "male": [100, 190, 380],
        "restocking": [120, 200, 270, 350],
        "milk": 0.6,
        "milk_litres": 240,
    },
    "ranges": {
        "parturition_rate": [0.6, 0.75],
        "mortality_factor": [0.8, 1.25],
        "offtake_factor": [0.7, 1.2],
        "drought_mortality": [0.3, 0.45],
    },
}
GOATS = {
    "species": "goats",
    "heads": 5200,
    "parturition_rate": 1.05,
    "litter_size": 1.2,
    "female_share": 0.5,
    "first_parturition_age": 1.3,
    "culling_age": 7,
    "mortality": [0.28, 0.12, 0.1],
    "offtake": [0.05, 0.13],
    "male_mortality": [0.31, 0.14],
    "male_offtake": [0.15, 0.55],
    "male_culling_age": 4,
    "drought": {"mortality_by_age": [0.6, 0.35, 0.25, 0.3, 0.5]},
    "aid": [{"label": "Chèvres", "years": [2021], "females": 400, "ages": [1, 2]}],
    "prices": {"restocking": [45], "milk": 0.7, "milk_litres": 30},
}
SHEEP = {
    "species": "sheep",
    "females": 1700,
    "females_in_herd": 0.74,
    "parturition_rate": 1.0,
    "litter_size": 1.06,
    "female_share": 0.5,
    "first_parturition_age": 1.6,
    "culling_age": 6,
    "mortality": [0.24, 0.09],
    "offtake": [0, 0.03],
    "drought": {"mortality": 0.27},
    "prices": {"female": [25, 55]},
}
MIXED = Example(
    "three-species",
    {
        "model": "herd",
        "start_year": 2020,
        "horizon_years": 22,
        "currency": "EUR",
        "herd": [CATTLE, GOATS, SHEEP],
        "households": {"count": 130, "people": 910, "viability_threshold": 3, "growth_rate": 0.012},
        "valuation": {"years": 8, "discount_rate": 0.07},
        "uncertainty": {"draws": 101, "seed": 7},
        "observed": {"years": [2023, 2027], "values": [9900, 8000]},
    },
    work_out,
)
# At a loss of 35 %, Tacher's herd is back in year 6, and below its number in years 8 to 10.
RELAPSE = {"first_years": 6, "lasting_years": 11, "relapse_years": [8, 9, 10]}
RELAPSING = Example.known(
    "relapsing",
    support.herd(drought={"mortality": 0.35, "survivors": support.KANEM_COUNT}),
    {"herds": [{"recovery": RELAPSE}]},
)
COUNTED_TOO_LATE = Example.known(
    "counted-too-late",
    support.herd(
        {"horizon_years": 40, "observed": {"years": [2031], "values": [2000]}},
        drought={"mortality": 0.7, "survivors": support.KANEM_COUNT},
    ),
    {"warnings": [{"code": "observed-outside", "message": Mentions("2031")}]},
)
EXAMPLES = [MIXED, RELAPSING, COUNTED_TOO_LATE]
