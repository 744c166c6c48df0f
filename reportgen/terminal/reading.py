"""How a population table was understood."""

from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

from reportgen.tables import PopulationTable

_REGION_KEYS = ("name", "code", "ages", "female", "male", "both", "female_total", "male_total")


def described(table: PopulationTable) -> dict[str, Any]:
    notices = [*table.warnings, *(found for region in table.regions for found in region.warnings)]
    warnings = dict.fromkeys((notice.code, notice.message) for notice in notices)
    return {
        "format": 1,
        "warnings": [{"code": code, "message": message} for code, message in warnings],
        "sheet": table.sheet,
        "year": table.year,
        "layout": table.layout,
        "regions": [
            {key: getattr(region, key) for key in _REGION_KEYS} for region in table.regions
        ],
    }


def print_reading(reading: dict[str, Any]) -> None:
    """One region by age, or many regions by their totals."""
    regions, sexes = reading["regions"], ("female", "male", "both")
    table = Table(box=None, pad_edge=False)
    table.add_column("age from" if len(regions) == 1 else "region")
    for sex in sexes:
        table.add_column(sex, justify="right")

    def add(name: object, counts: list[float | None]) -> None:
        table.add_row(Text(str(name)), *("-" if n is None else f"{n:.12g}" for n in counts))

    for index, age in enumerate(regions[0]["ages"] if len(regions) == 1 else ()):
        add(age, [regions[0][sex] and regions[0][sex][index] for sex in sexes])
    for region in regions:
        add(region["name"] or "total", [region[sex] and sum(region[sex]) for sex in sexes])
    console = Console()
    console.print(Text(reading["layout"]))
    if len(regions) > 1:
        console.print(Text(f"Ages from: {', '.join(map(str, regions[0]['ages']))}"))
    console.print(table)
