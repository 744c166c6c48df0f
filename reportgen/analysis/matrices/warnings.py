"""Why a result of a matrix is undefined, or must be read with care."""

from collections.abc import Iterator

from reportgen.analysis.matrices.projection import MOST_STEPS_TO_SETTLE
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.errors import ReportWarning

_NO_STRUCTURE = "so the stable structure and what depends on it are undefined"


def explain(found: MatrixAnalysis) -> Iterator[ReportWarning]:
    total = f"the total follows the factor {found.total_growth_factor:.6g} a step"
    regimes = {
        "periodic": f"the life cycle has period {found.period}: the structure cycles around the "
        "stable one and does not converge to it",
        "outlived": f"classes that no longer breed fade more slowly than lambda, {_NO_STRUCTURE}; "
        + total,
        "tied": f"two groups of classes share lambda, {_NO_STRUCTURE}",
        "no-renewal": f"no newborn can ever give birth: lambda is 0, {_NO_STRUCTURE}; {total}",
        "unreached": "the starting population never feeds the classes that set lambda, so it does "
        f"not reach the stable structure; {total}",
    }
    if found.regime in regimes:
        details = {"period": found.period, "total": found.total_growth_factor}
        yield ReportWarning(found.regime, regimes[found.regime], details)
    if found.modes is None:
        code, cause = "ill-conditioned", "the eigenvectors are nearly parallel"
        if any(value.modulus for value in found.defective):
            code, cause = "not-diagonalizable", "the matrix is not diagonalizable"
        yield ReportWarning(
            code, f"{cause}, so there are no modes; the projection is exact all the same"
        )
    if found.converges and found.structure_stable_years is None:
        steps = MOST_STEPS_TO_SETTLE // 2
        message = f"the structure takes more than {steps} steps to settle, so no time is given"
        yield ReportWarning("slow-convergence", message, {"steps": steps})
    if found.r0 is None:
        message = "some breeders never die, so R0 and two generation times are undefined"
        yield ReportWarning("immortal-breeders", message)
    elif found.converges and None in vars(found.generation_time_years).values():
        message = "no birth renews the classes that set lambda, so a generation time is undefined"
        yield ReportWarning("no-generation", message)
    if found.lambda_ and found.damping_ratio is None:
        message = "lambda is the only eigenvalue that is not 0, so there is no damping ratio"
        yield ReportWarning("no-damping-ratio", message)
    if found.annual_growth_rate is None:
        yield ReportWarning("rate-overflow", "the yearly growth rate is too large for a number")
