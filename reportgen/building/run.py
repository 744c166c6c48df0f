"""One build, from its plan to its record."""

import datetime
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from reportgen.atomic import replace_together
from reportgen.building.folder import held, make_subfolder
from reportgen.building.guard import Guard, cannot_write, input_in_the_way
from reportgen.building.index import INDEX, write_index
from reportgen.building.jobs import Job, Product
from reportgen.building.manifest import MANIFEST, FileRecord, Manifest, Record, sha256, stem_of
from reportgen.building.options import BuildResult, Options, Outcome, Progress, build_time
from reportgen.building.origins import Origins
from reportgen.building.planning import Plan, Target, make_plan, stale_outputs, summary_target
from reportgen.building.pool import LocalPool, Runner, cores
from reportgen.building.pruning import Pruning
from reportgen.building.workers import Workers
from reportgen.case.loading import Case
from reportgen.errors import Problem, ReportgenError
from reportgen.fingerprint import versions
from reportgen.templating import Templates


def run_build(
    sources: Iterable[Path | Case],
    options: Options,
    templates: Templates,
    progress: Progress,
    workers: Workers,
) -> BuildResult:
    plan = make_plan(sources, options, templates)
    # A first build with nothing valid in it leaves no trace.
    nothing = all(t.errors for t in plan.targets) and not (options.output / MANIFEST).exists()
    writes = not (options.dry_run or nothing)
    try:
        with ExitStack() as stack:
            if writes:
                stack.enter_context(held(options.output))
            build = _Build(plan, options, templates, progress, workers, stack, writes)
            try:
                build.carry_out()
            finally:
                build.record()
    except OSError as error:
        if error.filename == str(options.output / INDEX):
            raise ReportgenError(cannot_write(error.filename, error)) from error
        raise ReportgenError(
            f"cannot write in {options.output}: {error.strerror or error}"
        ) from error
    return build.result


def _timestamp() -> str:
    return datetime.datetime.now().astimezone().isoformat(timespec="seconds")


class _Build:
    def __init__(
        self,
        plan: Plan,
        options: Options,
        templates: Templates,
        progress: Progress,
        workers: Workers,
        stack: ExitStack,
        writes: bool,
    ) -> None:
        self.plan = plan
        self.options = options
        self.templates = templates
        self.progress = progress
        self.workers = workers
        self.stack = stack
        self.writes = writes
        self.manifest = Manifest(options.output)
        self.origins = Origins(self.manifest)
        self.guard = Guard(self.manifest, self.origins, set(plan.inputs))
        if self.guard.is_input(options.output / MANIFEST):
            raise input_in_the_way(options.output / MANIFEST)
        self.result = BuildResult()
        self.now = build_time()
        self.started = _timestamp()
        self.complete = False
        self.runner: Runner | None = None

    def carry_out(self) -> None:
        if self.manifest.damaged:
            self.result.warnings.append(f"{MANIFEST} was damaged, so every report is built again")
        for batch in self.plan.batches:
            self.result.warnings += [f"{batch.path}: {found.message}" for found in batch.warnings]
        asked = [*self.plan.refused, *self.plan.targets]
        plan = self.plan.without(self._refuse_namesakes(asked))
        self.origins.follow_moves()
        self._mark_former_rows(plan)
        self._make([*plan.refused, *plan.targets])
        records = self.manifest.records
        self._make([summary_target(batch, records, self.templates) for batch in plan.batches])
        if self.options.prune:
            pruning = Pruning(plan, self.manifest, self.origins, self.guard, self.result)
            pruning.run(self.options.dry_run)
        order = {target.name: rank for rank, target in enumerate(asked)}
        self.result.reports.sort(key=lambda outcome: order[outcome.name])
        self.complete = True

    def record(self) -> None:
        last = {"started": self.started, "ended": _timestamp(), "complete": self.complete}
        try:
            self.result.warnings += write_index(
                self.manifest, self.templates, self.guard, dry_run=not self.writes
            )
        finally:
            if self.writes:
                self.manifest.save(last | {"counts": self.result.counts})

    def _refuse_namesakes(self, targets: Sequence[Target]) -> list[Target]:
        """Fail the cases whose name another case holds here, and leave that one's records alone."""
        refused = []
        for target in targets:
            if other := self.origins.namesake(target.stem, target.source):
                message = f"{self.options.output} holds the reports of its namesake {other}"
                remedy = "Rename one of the cases, or build into another folder."
                problem = Problem(message, remedy, str(target.source))
                self._tell(target, "failed", (), errors=(*target.errors, str(problem)))
                refused.append(target)
        return refused

    def _mark_former_rows(self, plan: Plan) -> None:
        """What a case built before is stale until this build finds it current."""
        case_files = plan.case_files()
        stems = case_files.keys() | {target.stem for target in plan.refused}
        names = {target.name for target in plan.targets}
        for name, record in list(self.manifest.records.items()):
            if stem_of(name) not in stems or name in names:
                continue
            record.status = "stale"
            if not record.files:
                del self.manifest.records[name]
            elif source := case_files.get(stem_of(name)):
                self.origins.locate(record, source)

    def _make(self, targets: Sequence[Target]) -> None:
        jobs = []
        pending = {}
        for target in targets:
            record = self._record_of(target)
            if target.errors or not target.case:
                self._fail(target, target.errors)
                continue
            outputs, reason = stale_outputs(target, self.manifest, self.options.force)
            if not outputs:
                self._keep(target, record)
                continue
            clearance = self.guard.inspect(target.source, outputs)
            if clearance.errors:
                self._fail(target, [f"{target.name}: {error}" for error in clearance.errors])
                continue
            record.status = "stale" if record.files else "failed"
            if self.options.dry_run:
                self.result.warnings += clearance.warnings
                self._tell(target, "would-build", outputs, reason=reason)
                continue
            jobs.append(
                Job(target.name, target.case, outputs, self.templates, self.now, target.summary)
            )
            pending[target.name] = target, reason
        if jobs:
            self.progress.planned(len(jobs))
            for job, product in self._runner().run(jobs):
                self._receive(*pending[job.name], product)

    def _record_of(self, target: Target) -> Record:
        record = self.manifest.records.setdefault(target.name, Record(place=target.place))
        # A mistyped path must not pass for the place of the case that made the files.
        if target.case or not record.files:
            self.origins.locate(record, target.source, target.from_python)
        record.summary = target.summary is not None
        return record

    def _runner(self) -> Runner:
        if not self.runner:
            options = self.options
            if options.scheduler:
                from reportgen.building.cluster import Cluster

                self.runner = Cluster(
                    options.scheduler, options.timeout, self.result.warnings.append
                )
            else:
                self.runner = LocalPool(self.workers, options.jobs or cores(), options.timeout)
            self.stack.enter_context(closing(self.runner))
        return self.runner

    def _strict_errors(self, warnings: list[dict[str, str]]) -> list[str]:
        return [f"--strict: {found['message']}" for found in warnings if self.options.strict]

    def _keep(self, target: Target, record: Record) -> None:
        if errors := self._strict_errors(record.warnings):
            self._fail(target, [f"{target.name}: {error}" for error in errors])
            return
        record.status, record.errors = "current", []
        self._tell(target, "unchanged", target.outputs, warnings=tuple(record.warnings))

    def _receive(self, target: Target, reason: str, product: Product) -> None:
        if product.fatal:
            raise ReportgenError(*product.errors)
        errors = product.errors or self._strict_errors(product.warnings)
        if not errors:
            errors = self._write(target, product)
        if errors:
            self._fail(target, [f"{target.name}: {error}" for error in errors], ran=True)
            return
        record = self.manifest.records[target.name]
        written = {
            path: FileRecord(sha256=sha256(content), recipe=target.recipe)
            for path, content in product.files.items()
        }
        current = Record(
            status="current",
            source=record.source,
            origin=record.origin,
            summary=record.summary,
            place=target.place,
            finding=product.finding,
            headline=product.headline,
            recipe=target.recipe,
            inputs=target.inputs,
            versions=versions(),
            warnings=product.warnings,
            built_at=_timestamp(),
            seconds=round(product.seconds, 3),
            files=record.files | written,
        )
        self.manifest.note(target.name, current)
        details = {
            "reason": reason,
            "warnings": tuple(product.warnings),
            "seconds": current.seconds,
        }
        self._tell(target, "built", written, ran=True, **details)

    def _write(self, target: Target, product: Product) -> list[str]:
        # Somebody may have saved a file there while the report was being made.
        clearance = self.guard.inspect(target.source, product.files)
        if clearance.errors:
            return clearance.errors
        files = {self.options.output / path: content for path, content in product.files.items()}
        try:
            for folder in {path.parent for path in files}:
                make_subfolder(folder)
            replace_together(clearance.copied_files() | files)
        except OSError as error:
            return [cannot_write(error.filename or next(iter(files)), error)]
        self.result.warnings += clearance.warnings
        for path in product.files:
            self.guard.hand_over(path, target.name)
        return []

    def _fail(self, target: Target, errors: Sequence[str], ran: bool = False) -> None:
        record = self.manifest.records[target.name]
        record.status, record.errors = "stale" if record.files else "failed", list(errors)
        if self.writes:
            self.manifest.note(target.name, record)
        self._tell(target, "failed", (), ran=ran, errors=tuple(errors))

    def _tell(
        self, target: Target, status: Any, files: Iterable[str], ran: bool = False, **details: Any
    ) -> None:
        paths = tuple(self.options.output / path for path in files)
        outcome = Outcome(target.name, status, paths, summary=target.summary is not None, **details)
        (self.result.summaries if outcome.summary else self.result.reports).append(outcome)
        self.progress.finished(outcome, ran)
