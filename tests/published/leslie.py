"""The `leslie` model, worked out separately."""

import math

import numpy as np

from tests.published import matrix
from tests.published.common import at_constant_rate, comparison
from tests.published.examples import Example, Worked
from tests.published.matching import Mentions


def work_out(case):
    if np.ndim(case["fertility"]) == 1:
        births, moves = matrix.age_matrices(case["fertility"], case["survival"])
    else:
        births = np.array(case["fertility"])
        moves = np.array(case["survival"])
    step_years = case["step_years"]
    steps = math.ceil(case["horizon_years"] / step_years)
    years = [case["start_year"] + step * step_years for step in range(steps + 1)]
    counts = matrix.iterated(births + moves, case["population"], steps)
    totals = counts.sum(axis=1)
    results = matrix.analysis(births, moves, case["population"], step_years) | {
        "format": 1,
        "model": "leslie",
        "projection": {"years": years, "total": totals, "by_class": counts},
        "comparison": comparison(case["observed"], at_constant_rate(years, totals)),
    }
    columns = {"Année": years, "Effectif total": totals}
    for index, name in enumerate(case["classes"]):
        columns[f"Classe {index + 1} ({name})"] = counts[:, index]
    headline = [
        ("start", "Effectif de départ", totals[0]),
        ("end_year", "Horizon", years[-1]),
        ("end", "Effectif à l’horizon", totals[-1]),
        ("change", "Évolution", totals[-1] / totals[0] - 1),
        ("annual_growth_rate", "Taux annuel de long terme", results["annual_growth_rate"]),
    ]
    return Worked(results, columns, headline)


AGES = Example(
    "ages-in-steps-of-five-years",
    {
        "model": "leslie",
        "start_year": 2010,
        "step_years": 5,
        "horizon_years": 43,
        "unit": "tortues",
        "classes": ["petits", "jeunes", "adultes", "anciens"],
        "population": [900, 150, 420, 60],
        "fertility": [0, 0.9, 1.7, 0.35],
        "survival": [0.62, 0.81, 0.55, 0.2],
        "observed": {"years": [2020, 2027], "values": [1500, 2900]},
    },
    work_out,
)
STAGES = Example(
    "declining-stages",
    {
        "model": "leslie",
        "start_year": 2000,
        "step_years": 2,
        "horizon_years": 24,
        "classes": ["plantules", "rosettes", "fleurs"],
        "population": [40, 300, 110],
        "fertility": [[0, 0.12, 1.1], [0, 0, 0.25], [0, 0, 0]],
        "survival": [[0.15, 0, 0], [0.3, 0.45, 0.18], [0.04, 0.22, 0.33]],
        "observed": {"years": [2005], "values": [350]},
    },
    work_out,
)
# Bernardelli's beetles: 6 × 1/2 × 1/3 = 1, so the counts repeat every three years.
BEETLES = Example.known(
    "periodic",
    {
        "model": "leslie",
        "population": [30, 5, 1],
        "fertility": [0, 0, 6],
        "survival": [1 / 2, 1 / 3],
    },
    {
        "lambda": 1,
        "regime": "periodic",
        "period": 3,
        "irreducible": True,
        "primitive": False,
        "converges": False,
        "stable_structure": [0.6, 0.3, 0.1],
        "structure_stable_years": None,
        "doubling_years": None,
        "warnings": [{"code": "periodic", "message": Mentions("3")}],
    },
)
# The last two classes never breed: zero is a defective root, whose part lasts two steps.
RETIRED = Example.known(
    "reducible",
    {
        "model": "leslie",
        "step_years": 5,
        "population": [10, 20, 70, 40],
        "fertility": [1, 4, 0, 0],
        "survival": [0.5, 0.8, 0.6],
    },
    {
        "lambda": 2,
        "characteristic_polynomial": [1, -1, -2, 0, 0],
        "irreducible": False,
        "primitive": False,
        "converges": True,
        "diagonalizable": False,
        "modes_exact_from_years": 10,
    },
)
EXAMPLES = [AGES, STAGES, BEETLES, RETIRED]
