"""Which files a build should leave, and which of them are stale."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from reportgen.building.index import INDEX
from reportgen.building.jobs import JSON, XLSX
from reportgen.building.manifest import MANIFEST, Manifest, Record, sha256, stem_of
from reportgen.building.options import Options
from reportgen.case.batch import Batch, Refusal, load_batch
from reportgen.case.loading import Case
from reportgen.errors import InputError, Problem
from reportgen.fingerprint import versions
from reportgen.templating import Templates


@dataclass(frozen=True)
class Target:
    """A set of files that is replaced together: a case's, a row's, or a summary's."""

    name: str
    source: Path
    place: str = ""
    case: Case | None = None
    outputs: dict[str, str] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)
    errors: tuple[str, ...] = ()
    summary: tuple[dict[str, Any], ...] | None = None
    from_python: bool = False
    """Whether it was given as a `Case`, which says nothing of its file's other rows."""

    @cached_property
    def recipe(self) -> str:
        return sha256(repr((self.inputs, versions())).encode())

    @property
    def stem(self) -> str:
        return stem_of(self.name)


@dataclass
class Plan:
    targets: list[Target] = field(default_factory=list)
    batches: list[Batch] = field(default_factory=list)
    """The cases with `[each]`, which get a summary."""
    refused: list[Target] = field(default_factory=list)
    """The case files that could not be read at all."""
    inputs: list[Path] = field(default_factory=list)
    """Every file that the build reads, or would read if its cases were sound."""

    def claims(self) -> Iterator[tuple[str, Path]]:
        """Each file to leave in the folder, with its case."""
        for target in self.targets:
            yield from ((path, target.source) for path in target.outputs)
        for batch in self.batches:
            yield from ((path, batch.path) for path in summary_outputs(batch))

    def case_files(self) -> dict[str, Path]:
        """By stem, the cases that were read whole, so that all of their rows are known."""
        return {target.stem: target.source for target in self.targets if not target.from_python}

    def without(self, targets: Iterable[Target]) -> "Plan":
        """The plan less the cases of these targets, whose inputs stay protected."""
        cases = {(target.stem, target.source) for target in targets}
        return Plan(
            [target for target in self.targets if (target.stem, target.source) not in cases],
            [batch for batch in self.batches if (batch.path.stem, batch.path) not in cases],
            [target for target in self.refused if (target.stem, target.source) not in cases],
            self.inputs,
        )


def make_plan(sources: Iterable[Path | Case], options: Options, templates: Templates) -> Plan:
    plan = Plan(inputs=[Path(templates.folder, name) for name in templates.overrides])
    for source in sources:
        if isinstance(source, Case):
            path = Path(source.path or source.file_name)
            target = _target(source, path, options, templates)
            plan.targets.append(replace(target, from_python=True))
            plan.inputs += [path, *map(Path, source.input_files)]
            continue
        plan.inputs.append(source)
        try:
            batch = load_batch(source, None if options.templates else templates, plan.inputs)
        except InputError as error:
            plan.refused.append(Target(source.stem, source, errors=tuple(map(str, error.problems))))
            continue
        plan.targets += [_target(entry, source, options, templates) for entry in batch.entries]
        plan.batches += [batch] if batch.each else []
    _refuse_collisions(plan)
    return plan


def _target(entry: Case | Refusal, source: Path, options: Options, templates: Templates) -> Target:
    if isinstance(entry, Refusal):
        return Target(entry.name, source, entry.place, errors=tuple(map(str, entry.problems)))
    spec, place = entry.spec, entry.spec.place.name or ""
    names = options.templates or spec.report.templates or [spec.default_template()]
    refusals = filter(None, (templates.refusal(name, spec.model) for name in names))
    if errors := tuple(str(Problem(*refusal, file=str(source))) for refusal in refusals):
        return Target(entry.name, source, place, errors=errors)
    outputs = {f"{entry.name}-{name}.pdf": name for name in names} | {entry.name + JSON: JSON}
    outputs |= {entry.name + XLSX: XLSX} if options.xlsx else {}
    inputs = entry.input_hashes | {"templates": templates.digest}
    return Target(entry.name, source, place, entry, outputs, inputs)


def summary_outputs(batch: Batch) -> dict[str, str]:
    return {f"{batch.path.stem}-summary.pdf": "note", f"{batch.path.stem}-summary{XLSX}": XLSX}


def summary_target(batch: Batch, records: dict[str, Record], templates: Templates) -> Target:
    """A failed row is named in the summary, without its outdated figures."""
    places = []
    for entry in batch.entries:
        record = records.get(entry.name) or Record()
        headline = record.headline if record.status == "current" else None
        places.append({"name": record.place, "file": Path(entry.name).name, "headline": headline})
    case = batch.cases[0]
    shared = (case.source, case.logo, case.spec.report, case.spec.start_year)
    inputs = {"rows": sha256(repr((places, shared)).encode()), "templates": templates.digest}
    name, outputs = f"{batch.path.stem}/_summary", summary_outputs(batch)
    return Target(name, batch.path, "", case, outputs, inputs, summary=tuple(places))


def _refuse_collisions(plan: Plan) -> None:
    """Case is ignored, as it is by the file systems of Windows and macOS."""
    owners: dict[str, object] = {MANIFEST: "the build's own record", INDEX: "the build's own index"}
    problems = {}
    for path, source in plan.claims():
        if (owner := owners.get(path.casefold())) is not None:
            message = f"would write {path}, and so would {owner}"
            problems[source, owner] = Problem(message, "Rename one of the cases.", str(source))
        owners[path.casefold()] = source
    if problems:
        raise InputError(problems.values())


def stale_outputs(target: Target, manifest: Manifest, force: bool) -> tuple[dict[str, str], str]:
    """The files to make again, and why. Content decides, never a date."""
    record = manifest.records.get(target.name)
    if force or not record or not record.files:
        return target.outputs, "forced" if force else "never built"
    if record.recipe != target.recipe:
        changed = [key for key, digest in target.inputs.items() if record.inputs.get(key) != digest]
        return target.outputs, f"{', '.join(changed) or 'versions'} changed"
    stale = {
        path: kind
        for path, kind in target.outputs.items()
        if not (file := record.files.get(path))
        or file.recipe != target.recipe
        or not manifest.intact(path, file)
    }
    return stale, "output missing, altered or outdated" if stale else ""
