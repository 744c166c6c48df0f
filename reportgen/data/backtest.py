"""Project real places from past counts, with what was known then, and keep what happened beside it.

A folder holds `france.csv` and `norway.csv`: year, place, sex, then twenty five-year classes.
"""

import csv
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import reportgen

BASES = ("two-counts", "one-count", "no-migration")
# In five-year classes.
BANDS = {
    "total": slice(0, None),
    "age_0_14": slice(0, 3),
    "age_15_64": slice(3, 13),
    "age_65_plus": slice(13, None),
    "age_20_24": slice(4, 5),
    "age_75_plus": slice(15, None),
}
_CLASS_YEARS = 5
_LABELS = [*(f"{age}-{age + 4}" for age in range(0, 95, _CLASS_YEARS)), "95+"]

# By year, then by place: women and men, by class.
_Counts = dict[int, dict[str, NDArray[np.float64]]]


@dataclass(frozen=True)
class Launch:
    """National figures, rounded. Each pair is for the earlier count, then for the launch."""

    country: str
    years: tuple[int, int]
    fertility: tuple[float, float]
    mean_age: float
    life_expectancy_female: tuple[float, float]
    life_expectancy_male: tuple[float, float]


LAUNCHES = (
    Launch("france", (1982, 1990), (1.82, 1.80), 28.0, (78.49, 80.63), (70.39, 72.46)),
    Launch("france", (1990, 1999), (1.73, 1.80), 29.0, (80.63, 82.42), (72.46, 74.77)),
    Launch("france", (1999, 2005), (1.86, 1.90), 29.5, (82.42, 83.89), (74.77, 76.74)),
    Launch("norway", (2005, 2010), (1.92, 1.90), 30.0, (82.3, 83.1), (77.5, 78.6)),
    Launch("norway", (2010, 2015), (1.84, 1.75), 30.4, (83.1, 84.1), (78.6, 80.0)),
)


@dataclass(frozen=True)
class Outcome:
    """One place, from one launch, at one later count."""

    country: str
    place: int
    basis: str
    size: float
    migration: float
    """The yearly mean that was projected, as a share of the size."""
    years_ahead: int
    is_last: bool
    projected: dict[str, float]
    counted: dict[str, float]
    """Both by band."""


def outcomes(folder: Path) -> Iterator[Outcome]:
    for launch in LAUNCHES:
        counts = _read_counts(folder / f"{launch.country}.csv")
        with tempfile.TemporaryDirectory() as scratch:
            yield from _outcomes_of(launch, counts, Path(scratch))


def _outcomes_of(launch: Launch, counts: _Counts, scratch: Path) -> Iterator[Outcome]:
    """With one count, the balance is the past one, or none, and the fertility the national one."""
    start = launch.years[1]
    end = max(counts)
    (scratch / "counts.csv").write_text(_table(counts, launch), encoding="utf-8")
    common = _common_keys(launch, end)
    national = f"{{ {start - 1} = {launch.fertility[0]}, {start} = {launch.fertility[1]} }}"
    one_count = f"{common}assumptions.fertility = {launch.fertility[1]}\n"
    two_counts = f"{common}assumptions.national_fertility = {national}\n"
    two_counts += f"earlier.year = {launch.years[0]}\n"
    every_region = 'each.regions = "all"\n'

    results = {"two-counts": _analysed(scratch, two_counts + every_region)}
    results["no-migration"] = _analysed(scratch, one_count + every_region)
    rows = ["population.region,assumptions.net_migration"]
    for place, found in enumerate(results["two-counts"]):
        rows.append(f"{_name(place)},{round(found['inferred_migration'])}")
    (scratch / "rows.csv").write_text("\n".join(rows), encoding="utf-8")
    results["one-count"] = _analysed(scratch, one_count + 'each.file = "rows.csv"\n')

    for basis, of_places in results.items():
        for place, (code, found) in enumerate(zip(counts[start], of_places, strict=True)):
            projection = found["projection"]
            by_age = projection["by_age"]
            people = np.add(by_age["female"], by_age["male"])
            for year in sorted({*range(start + _CLASS_YEARS, end, _CLASS_YEARS), end} & {*counts}):
                yield Outcome(
                    country=launch.country,
                    place=place,
                    basis=basis,
                    size=float(people[0].sum()),
                    migration=float(np.mean(projection["net_migration"]) / people[0].sum()),
                    years_ahead=year - start,
                    is_last=year == end,
                    projected=_by_band(people[year - start]),
                    counted=_by_band(counts[year][code].sum(axis=0)),
                )


def _common_keys(launch: Launch, end: int) -> str:
    """Life expectancy keeps its trend."""
    earlier, start = launch.years
    lines = [
        'model = "territory"',
        f"horizon_years = {end - start}",
        f'population = {{ file = "counts.csv", year = {start} }}',
        f"assumptions.mean_age_at_childbearing = {launch.mean_age}",
    ]
    for key in ("life_expectancy_female", "life_expectancy_male"):
        before, now = getattr(launch, key)
        last = now + (now - before) * (end - start) / (start - earlier)
        lines.append(f"assumptions.{key} = {{ {earlier} = {before}, {end} = {last} }}")
    return "\n".join(lines) + "\n"


def _analysed(scratch: Path, content: str) -> list[dict[str, Any]]:
    path = scratch / "case.toml"
    path.write_text(content, encoding="utf-8")
    return [reportgen.analyse(case).to_dict() for case in reportgen.load_cases(path)]


def _by_band(people: NDArray[np.float64]) -> dict[str, float]:
    return {band: float(people[classes].sum()) for band, classes in BANDS.items()}


def _name(place: int) -> str:
    return f"Lieu {place + 1}"


def _table(counts: _Counts, launch: Launch) -> str:
    lines = ["year,region,age,female,male"]
    for year in launch.years:
        for place, (women, men) in enumerate(counts[year].values()):
            for label, female, male in zip(_LABELS, women, men, strict=True):
                lines.append(f"{year},{_name(place)},{label},{female:.0f},{male:.0f}")
    return "\n".join(lines)


def _read_counts(path: Path) -> _Counts:
    counts: _Counts = defaultdict(dict)
    with path.open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    for year, place, sex, *cells in rows:
        people = counts[int(year)].setdefault(place, np.zeros((2, len(_LABELS))))
        people[("female", "male").index(sex)] = [float(cell) for cell in cells]
    return dict(counts)
