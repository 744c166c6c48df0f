"""How a report states the factors of an aftermath or of a measure."""

from dataclasses import dataclass

from reportgen.case.schemas.herd_parts import Period

# From here on, "multiplied by 2.5" is clearer than "up by 150 %".
_MULTIPLIED_FROM = 2


@dataclass(frozen=True)
class RateChange:
    rate: str
    """`parturition`, `mortality` or `offtake`."""
    factor: float

    @property
    def direction(self) -> str:
        """`multiplied`, `up` or `down`."""
        if self.factor >= _MULTIPLIED_FROM:
            return "multiplied"
        return "up" if self.factor > 1 else "down"

    @property
    def size(self) -> float:
        """The rise or the fall, as a share of the usual rate."""
        return abs(self.factor - 1)


def rate_changes(period: Period) -> list[RateChange]:
    changes = [
        RateChange("parturition", period.parturition_factor),
        RateChange("mortality", period.mortality_factor),
        RateChange("offtake", period.offtake_factor),
    ]
    return [change for change in changes if change.factor != 1]
