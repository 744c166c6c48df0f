"""What the territories of one case have to do with each other: shared rates, and their whole."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

from reportgen.case.loading import Case, Group
from reportgen.case.schemas.territory import TerritorySpec
from reportgen.errors import ReportWarning
from reportgen.messages import listing, text

# The keys of [assumptions] that set each kind of rate.
_KEYS_OF = {
    "fertility": ("fertility", "fertility_table", "fertility_sheet", "fertility_where"),
    "mortality": (
        "life_expectancy_female",
        "life_expectancy_male",
        "mortality_table",
        "mortality_sheet",
        "mortality_where",
    ),
    "migration": ("net_migration", "net_migration_rate", "migration_table", "migration_where"),
}
_NAMES = {
    "fertility": text("fertility"),
    "mortality": text("mortality"),
    "migration": text("migration"),
}


def related(cases: Sequence[Case], columns: set[str], compare: bool) -> list[Case]:
    """`columns` are the dotted keys that the rows set."""
    if len(cases) < 2 or not isinstance(cases[0].spec, TerritorySpec):
        return list(cases)
    if _are_several_places(columns):
        cases = [_with_shared_rates(case, columns) for case in cases]
    if not compare:
        return list(cases)
    digest = hashlib.sha256(repr([case.digest for case in cases]).encode()).hexdigest()
    group = Group(digest, members=tuple(cases))
    return [replace(case, group=group) for case in cases]


def _are_several_places(columns: set[str]) -> bool:
    """Rows that all have one population are variants of one place."""
    return any(column.startswith("population.") for column in columns)


def _with_shared_rates(case: Case, columns: set[str]) -> Case:
    assert isinstance(case.spec, TerritorySpec)
    shared = {kind: _is_shared(kind, case.spec, columns) for kind in _KEYS_OF}
    if not any(shared.values()):
        return case
    message = text(
        "all the places share one assumption on {rates}, whatever their own",
        rates=listing(_NAMES[kind] for kind in shared if shared[kind]),
    )
    warning = ReportWarning("shared-rates", message, shared)
    return replace(case, warnings=(*case.warnings, warning))


def _is_shared(kind: str, spec: TerritorySpec, columns: set[str]) -> bool:
    assumptions = spec.assumptions
    set_by_rows = {column.split(".")[1] for column in columns if column.startswith("assumptions.")}
    if set_by_rows.intersection(_KEYS_OF[kind]):
        return False
    if kind == "fertility":
        return not assumptions.infers_fertility
    if kind == "migration":
        is_inferred = spec.earlier is not None or assumptions.net_migration == "observed"
        return assumptions.sets_a_balance or not is_inferred
    return True
