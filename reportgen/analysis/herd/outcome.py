"""Everything about one herd."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reportgen.analysis.herd.aid import Effect, cost_of, effect_of, unit_cost
from reportgen.analysis.herd.eigenbasis import Eigenbasis, eigenbasis
from reportgen.analysis.herd.events import Events, after_drought
from reportgen.analysis.herd.money import Money, known_sum, money_of
from reportgen.analysis.herd.recovery import Recovery, Restocking, recovery_of, restocking_needed
from reportgen.analysis.herd.stock import Path, Stock
from reportgen.analysis.herd.uncertainty import Uncertain, draw_recoveries
from reportgen.analysis.matrices.groups import Group, grouped
from reportgen.analysis.matrices.matrix_model import analyse_matrix, leslie_matrices
from reportgen.analysis.matrices.projection import STABLE_WITHIN, Projection, steps_to_settle
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.analysis.results import INTERNAL, LARGEST, Floats, evenly_spaced
from reportgen.case.schemas.herd import Herd, HerdSpec, by_age
from reportgen.case.schemas.herd_parts import SEARCH_YEARS, Aid

LIVESTOCK_UNITS = {"cattle": 0.7, "sheep": 0.1, "goats": 0.1, "camels": 1.0}
_LOSSES = np.arange(1, 10) / 10
_MOST_CLASS_FIGURES = 12


@dataclass(frozen=True)
class HerdProjection(Projection):
    """`total` and `by_class` are the females'."""

    males: Floats | None
    heads: Floats | None


@dataclass(frozen=True)
class RecoveryAtLoss(Recovery):
    mortality: float


@dataclass(frozen=True)
class Counts:
    females: float
    males: float | None
    heads: float
    livestock_units: float


@dataclass(frozen=True)
class WithoutDrought:
    projection: HerdProjection


@dataclass(frozen=True)
class WithAid(Effect):
    projection: HerdProjection
    measures: list[Effect]


@dataclass(frozen=True)
class WithoutLaterDroughts:
    recovery: Recovery
    recovery_with_aid: Recovery | None


@dataclass(frozen=True, kw_only=True)
class HerdOutcome(MatrixAnalysis):
    species: str
    name: str | None
    fertility: Floats
    survival: Floats
    livestock_units_per_head: float
    drought_mortality: float
    """Of the females."""
    before: Counts
    after: Counts
    deaths: Counts
    projection: HerdProjection
    recovery: Recovery
    recovery_by_mortality: list[RecoveryAtLoss]
    recovery_with_uniform_loss: Recovery
    without_drought: WithoutDrought
    with_aid: WithAid | None
    without_later_droughts: WithoutLaterDroughts | None
    restocking_needed: Restocking | None
    money: Money
    uncertainty: Uncertain | None
    eigenbasis: Eigenbasis | None
    spec: Herd = field(metadata=INTERNAL)
    stock: Stock = field(metadata=INTERNAL)
    heads_lost_share: float = field(metadata=INTERNAL)
    unit_costs: list[float | None] = field(metadata=INTERNAL)
    per_thousand: Floats | None = field(metadata=INTERNAL)
    """The survivors' structure."""
    loss_by_age: Floats = field(metadata=INTERNAL)
    usual_rates: HerdProjection | None = field(metadata=INTERNAL)
    """The path that the modes describe, where an aftermath makes the real one differ."""
    groups: list[Group] = field(metadata=INTERNAL)
    shown_ages: list[int] = field(metadata=INTERNAL)


class HerdStudy:
    """A herd's paths over the whole search, from which any horizon can be cut."""

    def __init__(self, herd: Herd, case: HerdSpec) -> None:
        self.herd, self.case, self.stock = herd, case, Stock.of(herd)
        self.units = herd.livestock_units or LIVESTOCK_UNITS[herd.species]
        self.mark = float(self.stock.before.sum())
        self.span = max(SEARCH_YEARS, int(case.horizon_years or 0))
        step = self.stock.rates.step()
        self.fertility, self.survival = step.fertility[:, 0], step.survival[:, 0]
        matrices = leslie_matrices(self.fertility, self.survival)
        self.matrix, notices = analyse_matrix(*matrices, self.stock.after, 1)
        # A herd with no survivor gets a warning of its own, which says more.
        self.warnings = [notice for notice in notices if notice.code != "unreached"]
        self.scenario, self.aided_scenario = self._scenario([]), self._scenario(herd.aid)
        self.spared = self.stock.path(Events(), self.span, drought=False)
        self.unaided = self.stock.path(self.scenario, self.span)
        self.aided = self.stock.path(self.aided_scenario, self.span) if herd.aid else self.unaided
        self.recovery = self._recovery(self.unaided.totals)
        prices = herd.prices.restocking or herd.prices.female
        self.prices = by_age(prices, herd.classes()) if prices else None

    def _scenario(self, aid: list[Aid]) -> Events:
        return Events.of(self.herd, self.case.start_year, aid)

    def _recovery(self, totals: Floats) -> Recovery:
        return recovery_of(totals, self.mark, self.matrix.trend == "down")

    def _totals(self, scenario: Events, start: Floats | None = None) -> Floats:
        """One row for each column of `start`."""
        start = self.stock.after[:, None] if start is None else start
        return np.asarray(scenario.run(self.stock.rates, start, SEARCH_YEARS).sum(axis=1).T)

    def outcome(self, years: Any) -> HerdOutcome:
        herd, stock = self.herd, self.stock
        with_aid, projection = self._with_aid(years), self._projection(self.unaided, years)
        loss = max(1 - stock.after.sum() / self.mark, 0)
        starts = after_drought(herd.drought, stock.before[:, None], _LOSSES)
        by_loss = map(self._recovery, self._totals(self.scenario, starts))
        uniform = self._totals(self.scenario, stock.before[:, None] * (1 - loss))[0]
        scenarios = [self.scenario, self.aided_scenario][: 1 + bool(herd.aid)]
        disturbed = self.scenario.last_event > 0
        needs = known_sum(*(cost_of(aid, self.prices) for aid in herd.aid))
        return HerdOutcome(
            **vars(replace(self.matrix, structure_stable_years=self._settling())),
            species=herd.species,
            name=herd.name,
            fertility=self.fertility,
            survival=self.survival if self.survival[-1] else self.survival[:-1],
            livestock_units_per_head=self.units,
            drought_mortality=float(loss),
            before=self._counts(stock.before, stock.males_before),
            after=self._counts(stock.after, stock.males_after),
            deaths=self._counts(stock.before - stock.after, stock.males_before - stock.males_after),
            projection=projection,
            recovery=self.recovery,
            recovery_by_mortality=[
                RecoveryAtLoss(**vars(found), mortality=float(mortality))
                for found, mortality in zip(by_loss, _LOSSES, strict=True)
            ],
            recovery_with_uniform_loss=self._recovery(uniform),
            without_drought=WithoutDrought(self._projection(self.spared, years)),
            with_aid=with_aid,
            without_later_droughts=self._without_later_droughts(scenarios),
            restocking_needed=self._restocking(),
            money=money_of(stock, self.scenario, herd.prices, self.case.valuation, needs),
            uncertainty=draw_recoveries(
                herd, stock.rates, self.mark, scenarios, self.case.uncertainty
            ),
            eigenbasis=eigenbasis(
                self.fertility, self.survival, self.matrix.eigenvalues, stock.after
            ),
            spec=herd,
            stock=stock,
            heads_lost_share=1 - self.unaided.heads[0] / self.spared.heads[0],
            unit_costs=[unit_cost(aid, self.prices) for aid in herd.aid],
            per_thousand=1000 * stock.after / stock.after.sum() if stock.after.any() else None,
            loss_by_age=1 - stock.after / stock.before,
            usual_rates=self._projection(stock.path(Events(), len(years)), years)
            if disturbed
            else None,
            groups=grouped(projection, self.matrix.stable_structure),
            shown_ages=evenly_spaced(herd.classes(), _MOST_CLASS_FIGURES),
        )

    def _has_males(self) -> bool:
        return bool(self.stock.male_rates or self.herd.females_in_herd)

    def _counts(self, females: Floats, males: Floats) -> Counts:
        she, he = (max(float(sex.sum()), 0.0) for sex in (females, males))
        return Counts(she, he if self._has_males() else None, she + he, (she + he) * self.units)

    def _projection(self, path: Path, years: Any) -> HerdProjection:
        shown = slice(len(years))
        valid = np.where(np.maximum.accumulate(path.heads[shown]) < LARGEST, 1, np.nan)
        females, males = path.females[shown] * valid[:, None], path.males[shown].sum(axis=1) * valid
        both = (males, males + females.sum(axis=1)) if self._has_males() else (None, None)
        return HerdProjection(years, females.sum(axis=1), females, *both)

    def _effect(self, label: str | None, cost: float | None, totals: Floats) -> Effect:
        year = self.case.valuation.years
        extra = float(totals[year] - self.unaided.totals[year])
        return effect_of(label, cost, self.recovery, self._recovery(totals), extra)

    def _with_aid(self, years: Any) -> WithAid | None:
        if not self.herd.aid:
            return None
        measures = [
            self._effect(
                aid.label, cost_of(aid, self.prices), self._totals(self._scenario([aid]))[0]
            )
            for aid in self.herd.aid
        ]
        costs = [measure.cost for measure in measures]
        together = self._effect(
            None, None if None in costs else known_sum(*costs), self.aided.totals
        )
        projection = self._projection(self.aided, years)
        return WithAid(**vars(together), projection=projection, measures=measures)

    def _without_later_droughts(self, scenarios: list[Events]) -> WithoutLaterDroughts | None:
        if not self.herd.later_drought:
            return None
        found = [self._recovery(self._totals(s.without_later_droughts())[0]) for s in scenarios]
        return WithoutLaterDroughts(found[0], found[1] if self.herd.aid else None)

    def _restocking(self) -> Restocking | None:
        target = self.herd.target_years
        if target is None:
            return None
        if self.matrix.trend == "down":
            return Restocking(None, None, None, [], None)
        totals, rates = self.unaided.totals, self.stock.rates
        return restocking_needed(rates, self.scenario, totals, self.mark, target, self.prices)

    def _settling(self) -> int | None:
        """On the real path: the aftermath disturbs the structure after the drought did."""
        stable, since = self.matrix.stable_structure, self.scenario.last_event
        if stable is None:
            return None
        early = self.unaided.females[: since + 1]
        later = steps_to_settle(self.matrix.matrix, early[-1], stable, self.matrix.converges)
        if later != 0:
            return later and since + later
        distances = np.abs(early / early.sum(axis=1, keepdims=True) - stable).sum(axis=1) / 2
        return int(np.flatnonzero(distances >= STABLE_WITHIN).max(initial=-1)) + 1
