"""The one table that ties each model to its schema, its analysis and its templates.

Entries are names, imported on demand, so that a command loads only the model that it needs.
A model's French text is in `templates/models/<name>/`, and its form in `cases/forms/`.
"""

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any


@dataclass(frozen=True)
class Model:
    schema: str
    analysis: str
    template: str

    def load_schema(self) -> Any:
        return resolve_name(f"reportgen.case.{self.schema}")

    def load_analysis(self) -> Any:
        return resolve_name(f"reportgen.analysis.{self.analysis}")


MODELS = {
    "leslie": Model("leslie:LeslieSpec", "leslie.model:analyse", "tipe"),
    "herd": Model("herd:HerdSpec", "herd.model:analyse", "revue"),
    "territory": Model("territory:TerritorySpec", "territory.model:analyse", "note"),
    "predator-prey": Model(
        "predator_prey:PredatorPreySpec", "predator_prey.model:analyse", "bulletin"
    ),
    "growth": Model("growth:GrowthSpec", "growth.model:analyse", "bulletin"),
}
