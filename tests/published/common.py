"""Results that several models publish alike."""

import cmath
import math

import numpy as np
from pytest import approx
from scipy.optimize import curve_fit


def sorted_roots(roots):
    """By decreasing modulus, the positive angle of a pair first."""
    return sorted(map(complex, roots), key=lambda root: (-round(abs(root), 9), -root.imag))


def eigenvalues(matrix):
    return [
        {
            "re": root.real,
            "im": root.imag,
            "modulus": abs(root),
            "angle_degrees": math.degrees(cmath.phase(root)),
        }
        for root in sorted_roots(np.linalg.eigvals(matrix))
    ]


def comparison(observed, projected_in):
    rows = []
    for year, count in zip(observed["years"], observed["values"], strict=True):
        projected = projected_in(year)
        rows.append(
            {
                "year": year,
                "observed": count,
                "projected": projected,
                "relative_error": projected / count - 1,
                "direction": "up" if projected > count else "down",
            }
        )
    return rows


def at_constant_rate(years, totals):
    """The total at any date, where it grows at a constant rate between two steps."""
    return lambda year: math.exp(np.interp(year, years, np.log(totals)))


def fit(model, counts, true_parameters, scale):
    """Least squares on `scale`, from the true parameters. `counts` has a row for each species."""
    counts = np.array(counts, dtype=float)
    values, covariance = curve_fit(
        lambda _, *parameters: scale(model(*parameters)).ravel(),
        xdata=None,
        ydata=scale(counts).ravel(),
        p0=list(true_parameters.values()),
    )
    fitted = model(*values)
    explained = []
    for seen, modelled in zip(scale(counts), scale(fitted), strict=True):
        explained.append(1 - sum((seen - modelled) ** 2) / sum((seen - seen.mean()) ** 2))
    parameters = {}
    for index, name in enumerate(true_parameters):
        parameters[name] = {
            "value": approx(values[index], rel=1e-4),
            "standard_error": approx(math.sqrt(covariance[index, index]), rel=2e-3),
        }
    return {
        "points": counts.size,
        "parameters": parameters,
        "r_squared": min(explained),
        "typical_error": approx(np.median(abs(fitted / counts - 1)), rel=2e-3),
        "poor": False,
    }
