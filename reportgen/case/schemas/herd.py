"""The `herd` case: one or more species after a drought."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field

from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import WHOLE, Fault, Faults, Name, Positive, Section, Share, rule
from reportgen.case.schemas.herd_parts import (
    FACTORS,
    MOST_AGES,
    SEARCH_YEARS,
    Aid,
    ByAge,
    Drought,
    FirstAge,
    LaterDrought,
    LitterSize,
    ParturitionRate,
    Period,
    Prices,
    Ranges,
)
from reportgen.case.schemas.leslie import Entry, Rates, Survival, size_faults
from reportgen.case.schemas.observed import Observed
from reportgen.case.schemas.survival import survival_faults
from reportgen.errors import ReportWarning
from reportgen.limits import DRAWS

_FIELD_RATES = ("parturition_rate", "first_parturition_age", "culling_age", "mortality")
_MALE_RATES = ("male_mortality", "male_offtake", "male_culling_age")
_OPTIONAL_RATES = ("litter_size", "female_share", "offtake")
_CullingAge = Annotated[int, Field(ge=1, le=MOST_AGES), WHOLE]
_Years = Annotated[int, Field(ge=1, le=SEARCH_YEARS), WHOLE]
_SomeShare = Annotated[Share, Field(gt=0)]


def by_age(values: list[float], size: int) -> list[float]:
    """The last value holds for older ages."""
    return (values + values[-1:] * size)[:size]


def _exits_by_age(mortality: list[float] | None, offtake: list[float]) -> list[float]:
    deaths, sales = by_age(mortality or [0], MOST_AGES + 1), by_age(offtake, MOST_AGES + 1)
    return [dead + sold for dead, sold in zip(deaths, sales, strict=True)]


class Herd(Section):
    species: Literal["cattle", "sheep", "goats", "camels"]
    """`cattle`, `sheep`, `goats` or `camels`."""
    name: Name | None = None
    """Tells two herds of one species apart."""
    females: Positive | None = None
    """The females before the drought."""
    heads: Positive | None = None
    """Instead: both sexes. It needs the males' rates, or `females_in_herd`."""
    females_in_herd: _SomeShare | None = None
    """The share of females among the animals before the drought."""
    parturition_rate: ParturitionRate | None = None
    """Births a year for each breeding female."""
    litter_size: LitterSize = 1.0
    """Young in a birth."""
    female_share: _SomeShare = 0.5
    """The share of females at birth."""
    first_parturition_age: FirstAge | None = None
    """In years; it may be fractional."""
    culling_age: _CullingAge | None = None
    """The age at which every remaining female is sold."""
    mortality: ByAge[Share] | None = None
    """Yearly, by age from 0; the last value holds for older ages."""
    offtake: ByAge[Share] = [0.0]
    """Sales and slaughter, likewise."""
    male_mortality: ByAge[Share] | None = None
    """Any of the three male keys adds the males. Default: `mortality`."""
    male_offtake: ByAge[Share] = [0.0]
    """Sales and slaughter of males."""
    male_culling_age: _CullingAge | None = None
    """Default: `culling_age`."""
    fertility: Rates[Annotated[Entry, Field(le=20)]] | None = None
    """The first row of the matrix, instead of field rates."""
    survival: Rates[Survival] | None = None
    """Its subdiagonal; with one value more, the last class stays."""
    livestock_units: Annotated[Positive, Field(le=10)] | None = None
    """UBT a head. Default: 0.7 for cattle, 0.1 for sheep and goats, 1 for camels."""
    target_years: _Years | None = None
    """Ask what restocking recovers the herd within this time."""
    drought: Drought
    """What the drought did."""
    aftermath: Annotated[list[Period], Field(max_length=50)] = []
    """Worse rates in the years after, with or without aid."""
    later_drought: Annotated[list[LaterDrought], Field(max_length=100)] = []
    """Other droughts, with or without aid."""
    aid: Annotated[list[Aid], Field(max_length=20)] = []
    """The measures asked for."""
    prices: Prices = Prices()
    """Without them, reports leave money out."""
    ranges: Ranges = Ranges()
    """How uncertain the rates are."""

    def has_field_rates(self) -> bool:
        return not self.given("fertility", "survival")

    def has_male_rates(self) -> bool:
        return bool(self.given(*_MALE_RATES))

    def classes(self) -> int:
        return (self.culling_age if self.has_field_rates() else len(self.fertility or ())) or 0

    def matrix_rates(self) -> tuple[list[float], list[float]]:
        """The first row, and one survival a class, whichever way the matrix was written."""
        fertility: Any = self.fertility
        survival: Any = self.survival
        if survival and isinstance(survival[0], list):
            survival = [row[index] for index, row in enumerate(survival[1:])] + survival[-1][-1:]
        fertility = fertility[0] if isinstance(fertility[0], list) else fertility
        return fertility, [*survival, 0.0][: len(fertility)]

    @rule
    def _size(self, case: Any) -> Faults:
        if len(self.given("females", "heads")) != 1:
            yield Fault("females", "give either females or heads", "Keep exactly one of the two.")
        elif self.given("heads") and not self.given("females_in_herd", *_MALE_RATES):
            remedy = "Add females_in_herd, or male_offtake with any other rate of the males."
            yield Fault("heads", "does not say how many are females", remedy)

    @rule
    def _one_kind_of_rates(self, case: Any) -> Faults:
        if self.has_field_rates():
            yield from self.require(_FIELD_RATES, "Give field rates, or fertility and survival.")
            return
        yield from self.require(("fertility", "survival"), "A matrix needs both keys.")
        remedy = f"Give {', '.join(_FIELD_RATES)} instead of fertility and survival."
        needing = self.given(*_FIELD_RATES, *_OPTIONAL_RATES, *_MALE_RATES)
        needing += [f"ranges.{key}" for key in self.ranges.bounds() if key != "drought_mortality"]
        for name in ("aftermath", "aid"):
            for index, period in enumerate(getattr(self, name)):
                needing += [f"{name}.{index}.{key}" for key in period.given(*FACTORS)]
        for key in needing:
            yield Fault(key, "needs field rates, but this herd is given as a matrix", remedy)

    @rule
    def _exits(self, case: Any) -> Faults:
        sexes = {"offtake": _exits_by_age(self.mortality, self.offtake)}
        if self.has_male_rates():
            sexes["male_offtake"] = _exits_by_age(
                self.male_mortality or self.mortality, self.male_offtake
            )
        for key, exits in sexes.items():
            if (most := max(exits)) > 1 + 1e-9:
                message = f"mortality and offtake at age {exits.index(most)} add up to {most:g}"
                yield Fault(key, f"{message}, above 1", "Both are shares of the same animals.")

    @rule
    def _breeds(self, case: Any) -> Faults:
        first, last = self.first_parturition_age, self.culling_age
        if first is None or not last or not self.mortality:
            return
        exits = _exits_by_age(self.mortality, self.offtake)
        if first >= last:
            message = f"{first:g} is not below culling_age ({last})"
            yield Fault("first_parturition_age", message, "Write both ages in years.")
        elif any(min(exits[age : age + 2]) > 1 - 1e-9 for age in range(math.floor(first))):
            remedy = "Check mortality and offtake: both are shares, so 1 means every animal."
            yield Fault("mortality", "no female lives to breed", remedy)

    @rule
    def _matrix(self, case: Any) -> Faults:
        faults = list(survival_faults(self.survival or []))
        if self.fertility is None or self.survival is None:
            yield from faults
            return
        size = len(self.fertility)
        faults += size_faults("fertility", self.fertility, size, against="fertility")
        faults += size_faults("survival", self.survival, size, True, against="fertility")
        if not 0 < size <= MOST_AGES:
            faults.append(Fault("fertility", f"has {size} classes", f"Give 1 to {MOST_AGES}."))
        yield from faults or self._matrix_faults()

    def _matrix_faults(self) -> Faults:
        fertility, survival = self.matrix_rates()
        for key, kept in (("fertility", fertility), ("survival", survival)):
            rows = getattr(self, key)
            if rows and isinstance(rows[0], list) and sum(map(sum, rows)) > sum(kept) + 1e-9:
                yield Fault(key, "is not a matrix by age", 'For stages, use model = "leslie".')
        # A matrix by age has one flow a column, so rounding cannot have taken it above 1.
        if max(survival) > 1:
            yield from survival_faults(survival)
        births = [math.prod(survival[:age]) * rate for age, rate in enumerate(fertility)]
        stay = max(survival[-1], 1e-4)
        if not any(births):
            yield Fault("fertility", "no female lives to breed", "Check fertility and survival.")
        elif not births[-1] and sum(b / stay ** (age + 1) for age, b in enumerate(births)) <= 1.001:
            message = "barren old females outlast the breeding herd, which has no stable structure"
            yield Fault("survival", message, "Remove the last value if the oldest are culled.")

    @rule
    def _ages_exist(self, case: Any) -> Faults:
        size, counted = self.classes(), self.drought.survivors
        span = f"the herd has {size} classes, of ages 0 to {size - 1}"
        if size and counted is not None and len(counted) != size:
            message = f"has {len(counted)} values, but {span}"
            yield Fault("drought.survivors", message, "Give one count for each age, 0 if none.")
        if size and len(self.drought.mortality_by_age or ()) > size:
            yield Fault("drought.mortality_by_age", f"is too long: {span}", "Give one an age.")
        for index, aid in enumerate(self.aid if size else ()):
            if max(aid.ages or [0]) >= size:
                yield Fault(f"aid.{index}.ages", f"is too old: {span}", "Choose younger ages.")

    @rule
    def _ranges_hold_the_rates(self, case: Any) -> Faults:
        central = {"mortality_factor": 1, "offtake_factor": 1}
        first_year = {"first_year_mortality": self.mortality[0] if self.mortality else None}
        values: dict[str, Any] = vars(self) | central | first_year
        values["drought_mortality"] = self.drought.mortality
        for key, (low, high) in self.ranges.bounds().items():
            if values.get(key) is not None and not low <= values[key] <= high:
                message = f"does not hold the case's own value, {values[key]:g}"
                yield Fault(f"ranges.{key}", message, "Widen the range, or correct the value.")


class Households(Section):
    count: Positive | None = None
    """The households that live off these herds."""
    people: Positive | None = None
    """The people in them, in all."""
    viability_threshold: Positive | None = None
    """The livestock units a person needs to live off a herd."""
    growth_rate: Annotated[float, Field(ge=-0.1, le=0.1)] = 0.0
    """The yearly growth of these people."""

    @rule
    def _somebody(self, case: Any) -> Faults:
        if self.given("viability_threshold") or not self.given("count"):
            yield from self.require(("people",), "Units per person need it.")


class Valuation(Section):
    years: Annotated[int, Field(ge=1, le=100), WHOLE] = 10
    """The period over which losses are counted."""
    discount_rate: Share = 0.05
    """The yearly rate at which they are discounted."""


class Uncertainty(Section):
    draws: Annotated[int, Field(ge=100), WHOLE] = 10_000
    """How many sets of rates are drawn from the ranges."""
    seed: Annotated[int, Field(ge=0, le=2**32)] = 0
    """The same seed gives the same draws."""

    @rule
    def _limit(self, case: Any) -> Faults:
        if self.draws > DRAWS:
            yield Fault("draws", f"is past the limit of {DRAWS} draws", "10000 is enough.")


class HerdSpec(CaseSpec):
    model: Literal["herd"]
    """The model."""
    currency: Name = "XOF"
    """An ISO code, or a symbol as it should be printed. The default prints as F CFA."""
    herd: Annotated[list[Herd], Field(min_length=1, max_length=12)]
    """One `[[herd]]` a species."""
    observed: Observed | None = None
    """Later counts of all the animals, to compare the path without aid with."""
    households: Households | None = None
    """Who lives off the herds."""
    valuation: Valuation = Valuation()
    """How losses are counted."""
    uncertainty: Uncertainty = Uncertainty()
    """How the ranges are drawn."""

    def warnings(self) -> Iterator[ReportWarning]:
        yield from super().warnings()
        for index, herd in enumerate(self.herd):
            if (size := herd.females or herd.heads or 0) < 2 or (size < 100 and size % 1):
                message = f"herd.{index} has {size:g} animals; a point does not group thousands"
                yield ReportWarning("tiny-herd", message, {"size": size})

    def default_template(self) -> str:
        return "aide" if any(herd.aid for herd in self.herd) else super().default_template()
