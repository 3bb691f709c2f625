"""The jobs that a configuration asks for, and what each rests on."""

import fnmatch
from collections.abc import Iterator, Mapping
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.numerics.seeds import derive_seed
from hydroepoch.records.sources import ROLES
from hydroepoch.study.claims import checks_of, results_read, sentences_of
from hydroepoch.study.code_hashes import module_file
from hydroepoch.study.config import Configuration, suggestion, validate
from hydroepoch.study.references import checked_call, resolve
from hydroepoch.study.tasks import STEP_KINDS, Task
from hydroepoch.study.trial_tasks import trial_task


class Plan:
    def __init__(self, configuration: Configuration) -> None:
        self.configuration = configuration
        self.settings = configuration.settings
        self.quick = self.settings.values["quick"]
        self.tasks: dict[str, Task] = {}
        self.claims: dict[str, list[dict[str, Any]]] = {}
        self.sentences: dict[str, dict[str, Any]] = {}
        self._sources: dict[str, frozenset[str]] = {}
        for name, study in configuration.studies.items():
            try:
                self._add_study(name, study)
            except InputError as error:
                raise InputError(f"{configuration.study_files[name]}: {error}") from None
        if not self.settings.values["studies"]:
            for record in configuration.records:
                self.sources_of(f"records/{record}")

    def sources_of(self, name: str, path: tuple[str, ...] = ()) -> frozenset[str]:
        """The sources behind a task. Asking adds the records on the way to the plan, and checks every reference."""
        if name in path:
            raise InputError(f"{name} depends on itself, through {' and '.join(path[path.index(name) :])}.")
        if name not in self._sources:
            if name.startswith("records/"):
                self.tasks[name] = self._record_task(name.removeprefix("records/"))
            if name not in self.tasks:
                reader = path[-1] if path else "A claim"
                raise InputError(f"{reader} reads {name!r}, which no step makes. {suggestion(name, self.tasks)}")
            task = self.tasks[name]
            own = [task.parameters["source"]["name"]] if "source" in task.parameters else []
            self._sources[name] = frozenset(own).union(*(self.sources_of(each, (*path, name)) for each in task.reads))
        return self._sources[name]

    @property
    def sources(self) -> list[str]:
        return sorted(frozenset().union(*self._sources.values()))

    def source_in(self, study: str, source: str) -> dict[str, Any]:
        """A source's entry. One file can be a paper's own data, and another release of a second paper's."""
        return self.configuration.sources[source] | self.configuration.studies[study].get("data", {}).get(source, {})

    def role_of(self, study: str, names: list[str]) -> str:
        roles = [self.source_in(study, source)["role"] for name in names for source in self.sources_of(name)]
        role = max(roles, key=ROLES.index, default=ROLES[0])
        has_paper = self.configuration.studies[study].get("citation")
        return role if has_paper or role == ROLES[0] else "observed"

    def lineage(self, names: list[str]) -> list[str]:
        """The named tasks and all that they rest on."""
        found = dict.fromkeys(names)
        for name in names:
            found |= dict.fromkeys(self.lineage(self.tasks[name].reads))
        return list(found)

    def tasks_of(self, study: str) -> list[str]:
        """A study's steps, figures and tables, and the records that they or its claims read."""
        own = [task for task in self.tasks if task.startswith(f"{study}/")]
        return self.lineage(own + [read for check in self.claims[study] for read in results_read(check)])

    def depth(self, name: str) -> int:
        """The length of the longest chain of tasks that must come before this one."""
        return max((self.depth(each) + 1 for each in self.tasks[name].reads), default=0)

    def _record_task(self, name: str) -> Task:
        records, sources = self.configuration.records, self.configuration.sources
        if name not in records:
            raise InputError(f"there is no record {name!r}. {suggestion(name, records)}")
        recipe = dict(records[name])
        if source := recipe.get("source"):
            if source not in sources:
                raise InputError(f"record {name!r} names the unknown source {source!r}. {suggestion(source, sources)}")
            recipe["source"] = {"name": source} | {
                key: sources[source][key] for key in ("file", "sha256", "role", "credit")
            }
        parts = [f"records/{each}" for each in recipe.pop("from", [])]
        return Task(f"records/{name}", "build_record", recipe, {"parts": parts})

    def _add_study(self, name: str, study: Mapping[str, Any]) -> None:
        tasks = [task for analysis in study["analyses"] for task in self._step_tasks(name, study, analysis)]
        for folder, rule, package, suffixes in (
            ("figures", "draw_figure", "plots", (".png", ".pdf")),
            ("tables", "write_table", "tables", (".csv",)),
        ):
            for item, entry in study.get(folder, {}).items():
                call = checked_call(
                    f"{folder}.{item}", package, entry["make"], entry.get("with", {}), len(entry["reads"])
                )
                inputs: dict[str, Any] = {"results": [resolve(study, None, each) for each in entry["reads"]]}
                module = (module_file(call["function"]),)
                tasks.append(Task(f"{name}/{folder}/{item}", rule, call, inputs, suffixes, None, self.quick, module))
        self.tasks |= {task.name: task for task in tasks}
        self.claims[name], self.sentences[name] = list(checks_of(study)), sentences_of(study)
        for each in [task.name for task in tasks] + [read for row in self.claims[name] for read in row["reads"]]:
            self.sources_of(each)
        for key in study.get("trials", {}):
            trial = f"{name}/trials/{key}"
            checks = [check for check in self.claims[name] if trial in results_read(check)]
            behind = sorted(self.lineage([read for check in checks for read in check["reads"]]), key=self.depth)
            self.tasks[trial] = trial_task(study, key, checks, [self.tasks[each] for each in behind], quick=self.quick)
        for each in [read for check in self.claims[name] for read in results_read(check)]:
            self.sources_of(each)
        self.tasks |= {each.name: each for task in tasks if task.chunks for each in self._in_chunks(task)}

    def _in_chunks(self, task: Task) -> Iterator[Task]:
        """A job for each chunk of a step's sites, and under the step's own name one that joins their results."""
        by_site, whole, waiting = {}, {}, [task.name]
        while waiting:
            if (each := self.tasks[waiting.pop(0)]).chunks:
                by_site[each.name] = each
                waiting += each.reads
            else:
                whole[each.name] = each
        keys = ("function", "inputs", "parameters", "seed")
        steps = {name: {key: getattr(each, key) for key in keys} for name, each in by_site.items()}
        modules = tuple(dict.fromkeys(module_file(str(each.function)) for each in by_site.values()))
        names = [f"{task.name}/chunk_{number + 1}" for number in range(task.chunks)]
        for number, name in enumerate(names, 1):
            parameters = {"chunk": number, "chunks": task.chunks, "step": task.name, "steps": steps}
            yield Task(
                name,
                task.rule,
                parameters,
                {"whole": list(whole)},
                quick=self.quick,
                modules=modules,
                script="run_chunk",
            )
        joining = "hydroepoch.study.chunks.join_chunks"
        yield Task(
            task.name, "join_chunks", {}, {"parts": names}, quick=self.quick, function=joining, script="run_step"
        )

    def _step_tasks(self, name: str, study: Mapping[str, Any], analysis: str) -> Iterator[Task]:
        steps = {step: options or {} for step, options in study["analyses"][analysis].items() if step != "record"}
        for step, options in steps.items():
            place, stem = f"analyses.{analysis}.{step}", step.partition("_")[0]
            if stem not in STEP_KINDS:
                raise InputError(f"{place}: there is no kind of step {stem!r}. {suggestion(stem, STEP_KINDS)}")
            kind = STEP_KINDS[stem]
            parameters = {key: value for key, value in options.items() if key not in ("inputs", "quick", "chunks")}
            schema = {"additionalProperties": False, "properties": kind["options"], "required": kind["required"]}
            validate(parameters, schema, place)
            validate(parameters | options.get("quick", {}), schema, f"{place}.quick")
            if self.quick:
                caps = self.settings.values["quick_limits"]
                parameters |= {key: min(parameters[key], cap) for key, cap in caps.items() if key in parameters}
                parameters |= options.get("quick", {})
            roles = [*kind["inputs"], *kind["optional"]]
            inputs: dict[str, str | list[str]] = {}
            for role, given in {**kind["inputs"], **options.get("inputs", {})}.items():
                if role not in roles:
                    raise InputError(f"{place} has no input {role!r}. {suggestion(role, roles)}")
                if isinstance(given, str):
                    inputs[role] = resolve(study, analysis, given)
                    continue
                matches = [match for each in given for match in fnmatch.filter(steps, each) or [each]]
                inputs[role] = [resolve(study, analysis, match) for match in matches]
            task = f"{name}/{analysis}/{step}"
            seed = derive_seed(study["seed"], task) if kind["random"] else None
            yield Task(
                task,
                kind["rule"],
                parameters,
                inputs,
                seed=seed,
                quick=self.quick,
                function=kind["function"],
                script="run_step",
                chunks=options.get("chunks", 0),
            )
