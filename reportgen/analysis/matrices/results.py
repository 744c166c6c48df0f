"""What a matrix and a starting population say."""

from dataclasses import dataclass, field

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.matrices.generations import GenerationTimes
from reportgen.analysis.matrices.modes import Mode
from reportgen.analysis.results import INTERNAL, Floats


@dataclass(frozen=True, kw_only=True)
class MatrixAnalysis:
    matrix: Floats
    lambda_: float
    """The Perron root of the classes that can still lead to a birth; 0 if there is none."""
    annual_growth_rate: float | None
    total_growth_factor: float
    regime: str
    eigenvalues: tuple[Eigenvalue, ...]
    characteristic_polynomial: Floats
    """The coefficients of det(λI − A), from the highest power."""
    stable_structure: Floats | None
    reproductive_value: Floats | None
    r0: float | None
    generation_time_years: GenerationTimes
    damping_ratio: float | None
    period: int | None
    irreducible: bool
    primitive: bool
    converges: bool
    diagonalizable: bool
    sensitivities: Floats | None
    elasticities: Floats | None
    reactivity: float | None
    inertia: float | None
    modes: tuple[Mode, ...] | None
    modes_exact_from_years: float | None
    structure_stable_years: float | None
    doubling_years: float | None
    """The time in which λ doubles the population, or halves it if λ < 1."""
    trend: str = field(metadata=INTERNAL)
    """The direction in which λ leads: `up`, `down` or `flat`."""
    total_trend: str = field(metadata=INTERNAL)
    """The same, for `total_growth_factor`."""
    defective: tuple[Eigenvalue, ...] = field(metadata=INTERNAL)
    """The repeated eigenvalues that lack eigenvectors."""
    breeding: list[bool] = field(metadata=INTERNAL)
    """Whether each class can still lead to a birth."""
