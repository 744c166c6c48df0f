"""How the continuous solution moves with each parameter, from the variational equations."""

import math
import warnings

import numpy as np

from reportgen.analysis.predator_prey.system import Coefficients, TooFastError
from reportgen.analysis.results import Floats


def sensitivities(
    coefficients: Coefficients, start: Floats, times: Floats, tolerance: float, budget: int
) -> Floats:
    """The derivatives of (ln x, ln y) in ln a, ln b, ln c, ln d, ln x₀, ln y₀ and k·x₀.

    The axes are the species, the date and the parameter. With u = ln x and v = ln y, each pair of
    derivatives follows u̇ₚ = −k·x·uₚ − b·y·vₚ and v̇ₚ = c·x·uₚ, plus the direct effect of p.
    """
    from scipy.integrate import ODEintWarning, odeint

    a, b, c, d, k = coefficients.letters()
    first_prey = float(start[0])

    def rates(state: Floats, _: float) -> tuple[float, ...]:
        nonlocal budget
        budget -= 1
        if budget < 0:
            raise TooFastError
        u, v, u_a, v_a, u_d, v_d, u_x, v_x, u_y, v_y, u_k, v_k = state.tolist()
        x = math.exp(u)
        crowded = k * x
        eaten = b * math.exp(v)
        born = c * x
        return (
            a - eaten - crowded,
            born - d,
            a - crowded * u_a - eaten * v_a,
            born * u_a,
            -crowded * u_d - eaten * v_d,
            born * u_d - d,
            -crowded * u_x - eaten * v_x,
            born * u_x,
            -crowded * u_y - eaten * v_y,
            born * u_y,
            -crowded * u_k - eaten * v_k - x / first_prey,
            born * u_k,
        )

    initial = [*np.log(start), 0, 0, 0, 0, 1, 0, 0, 1, 0, 0]
    with warnings.catch_warnings():
        warnings.simplefilter("error", ODEintWarning)
        try:
            longest = 2 / max(a, d)
            path = odeint(
                rates, initial, times, rtol=tolerance, atol=tolerance, mxstep=budget, hmax=longest
            )
        except (ODEintWarning, OverflowError) as error:
            raise TooFastError from error
    _, by_a, by_d, by_prey, by_predators, by_k = path.T.reshape(6, 2, -1)
    # Counting a species in another unit changes nothing else, which gives the last two for free.
    by_b = by_predators - [[0], [1]]
    by_c = by_prey - [[1], [0]] - k * first_prey * by_k
    return np.stack([by_a, by_b, by_c, by_d, by_prey, by_predators, by_k], axis=-1)
