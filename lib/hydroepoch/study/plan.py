"""The jobs that a configuration asks for: what each reads and writes, with its parameters, seed and code."""

import fnmatch
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.numerics.seeds import derive_seed
from hydroepoch.records.sources import ROLES
from hydroepoch.study.code_hashes import code_hash, module_file
from hydroepoch.study.config import Configuration, load_yaml, suggestion, validate
from hydroepoch.study.project import ROOT
from hydroepoch.study.signatures import Schema, either, public_functions, signature_of


def _step_kind(entry: Mapping[str, Any]) -> dict[str, Any]:
    """An entry of steps.yaml, completed from the signatures of its functions."""
    function, *others = (f"hydroepoch.{name}" for name in [entry["function"], *entry.get("passes_on", [])])
    own, options = signature_of(function), dict[str, Schema]()
    for signature in (own, *map(signature_of, others)):
        for name, schema in signature.options.items():
            if schema and name != "seed":
                options[name] = either(options.get(name, {}), schema)
    derived = {"function": function, "options": options, "required": own.required, "random": "seed" in own.options}
    return {"optional": [], "mem_mb": 600, "minutes": 5, **entry, **derived}


STEP_KINDS = {name: _step_kind(entry) for name, entry in load_yaml(ROOT / "workflow/steps/steps.yaml").items()}


@dataclass(frozen=True)
class Task:
    """One job. Its name is the path of its output under the results folder, without the suffix."""

    name: str
    rule: str
    parameters: dict[str, Any]
    inputs: dict[str, str | list[str]] = field(default_factory=dict)
    suffixes: tuple[str, ...] = (".nc",)
    seed: int | None = None
    quick: bool = False
    modules: tuple[str, ...] = ()
    """Modules that the script loads by name, and so does not import."""
    function: str | None = None
    """The library function of a step."""
    script: str = ""
    """Its name in scripts/, if that is not the rule's."""
    chunks: int = 0
    """Among how many jobs the sites are to be shared, if the step is to run on each."""

    @property
    def reads(self) -> list[str]:
        return [name for each in self.inputs.values() for name in ([each] if isinstance(each, str) else each)]

    @property
    def outputs(self) -> list[str]:
        return [self.name + suffix for suffix in self.suffixes]

    @property
    def description(self) -> dict[str, Any]:
        """All that decides the output but the inputs' content. It is the rule's `param`, so a change reruns the job."""
        entries = [f"scripts/{self.script or self.rule}.py", *self.modules]
        entries += [module_file(self.function)] if self.function else []
        return {
            "name": self.name,
            "rule": self.rule,
            "function": self.function,
            "parameters": self.parameters,
            "inputs": self.inputs,
            "seed": self.seed,
            "quick": self.quick,
            "code": {"entries": entries, "sha256": code_hash(*entries)},
        }

    def same_settings(self, receipt: Mapping[str, Any]) -> bool:
        """Whether a finished job's receipt shows the parameters, seed and size that this task has."""
        # Jobs that gather other files than results take whatever the folder holds, so their inputs may vary.
        gathers = not all(file.endswith(".nc") for file in receipt["inputs"])
        same_inputs = gathers or set(receipt["inputs"]) == {f"{name}.nc" for name in self.reads}
        return same_inputs and all(receipt[key] == getattr(self, key) for key in ("parameters", "seed", "quick"))


class Plan:
    def __init__(self, configuration: Configuration) -> None:
        self.configuration = configuration
        self.settings = configuration.settings
        self.quick = self.settings.values["quick"]
        self.tasks: dict[str, Task] = {}
        self.claims: dict[str, list[dict[str, Any]]] = {}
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

    def role_of(self, names: list[str]) -> str:
        sources = [source for name in names for source in self.sources_of(name)]
        return max((self.configuration.sources[each]["role"] for each in sources), key=ROLES.index, default=ROLES[0])

    def lineage(self, names: list[str]) -> list[str]:
        """The named tasks and all that they rest on."""
        found = dict.fromkeys(names)
        for name in names:
            found |= dict.fromkeys(self.lineage(self.tasks[name].reads))
        return list(found)

    def tasks_of(self, study: str) -> list[str]:
        """A study's steps, figures and tables, and the records that they or its claims read."""
        own = [task for task in self.tasks if task.startswith(f"{study}/")]
        return self.lineage(own + [read for check in self.claims[study] for read in check["reads"]])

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
                call = _call(f"{folder}.{item}", package, entry["make"], entry.get("with", {}), len(entry["reads"]))
                inputs: dict[str, Any] = {"results": [_resolve(study, None, each) for each in entry["reads"]]}
                module = (module_file(call["function"]),)
                tasks.append(Task(f"{name}/{folder}/{item}", rule, call, inputs, suffixes, None, self.quick, module))
        self.tasks |= {task.name: task for task in tasks}
        self.claims[name] = [row for key, claim in study.get("claims", {}).items() for row in _cases(study, key, claim)]
        for each in [task.name for task in tasks] + [read for row in self.claims[name] for read in row["reads"]]:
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
                    inputs[role] = _resolve(study, analysis, given)
                    continue
                matches = [match for each in given for match in fnmatch.filter(steps, each) or [each]]
                inputs[role] = [_resolve(study, analysis, match) for match in matches]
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


def _resolve(study: Mapping[str, Any], analysis: str | None, reference: str) -> str:
    """The task behind 'step', 'analysis/step', 'analysis/record' or 'records/name'."""
    owner, _, step = reference.rpartition("/")
    if owner == "records":
        return reference
    owner = owner or analysis or ""
    if owner not in study["analyses"]:
        raise InputError(f"{reference!r} names no analysis. {suggestion(owner, study['analyses'])}")
    return f"records/{study['analyses'][owner]['record']}" if step == "record" else f"{study['name']}/{owner}/{step}"


def _call(place: str, package: str, function: str, options: Mapping[str, Any], results: int) -> dict[str, Any]:
    """A call of a library function by name, checked against its signature before any job starts."""
    dotted = f"hydroepoch.{package}.{function}"
    known, short = public_functions(module_file(dotted)), function.rpartition(".")[2]
    if short not in known:
        raise InputError(f"{place}: there is no function {function!r}. {suggestion(short, known)}")
    signature = signature_of(dotted)
    if unknown := [key for key in options if key not in signature.options]:
        advice = suggestion(unknown[0], signature.options)
        raise InputError(f"{place}: {function} has no option {unknown[0]!r}. {advice}")
    if needed := [key for key in signature.required if key not in options]:
        raise InputError(f"{place}: {function} needs the option {needed[0]!r} under `with`.")
    wanted, arguments = [each.arg for each in signature.arguments.args], signature.arguments
    if results < len(wanted) - len(arguments.defaults) or (results > len(wanted) and not arguments.vararg):
        raise InputError(f"{place}: {function} reads {', '.join(wanted)}, but {results} results are listed.")
    return {"function": dotted, "options": dict(options)}


def _cases(study: Mapping[str, Any], key: str, claim: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """One check for each case and variant of a claim. A case may override what the claim gives for all."""
    for case, own in claim["cases"].items():
        entry = {**claim, **({"analysis": own} if isinstance(own, str) else own)}
        for variant in entry.get("variants", [""]):
            reads = [
                _resolve(study, entry.get("analysis"), each.replace("{variant}", variant)) for each in entry["reads"]
            ]
            options = {**claim.get("with", {}), **entry.get("with", {})}
            options = {name: variant if value == "{variant}" else value for name, value in options.items()}
            shown = [*study.get("figures", {}), *study.get("tables", {})]
            if unknown := [name for name in entry.get("shown_in", []) if name not in shown]:
                raise InputError(
                    f"claims.{key}: no figure or table is named {unknown[0]!r}. {suggestion(unknown[0], shown)}"
                )
            yield {
                "id": key,
                "case": case,
                "variant": variant,
                "stress": entry.get("stress", False),
                "reads": reads,
                "shown_in": entry.get("shown_in", []),
                **{column: str(entry.get(column, "")) for column in ("claim", "where", "published", "rule")},
                **_call(f"claims.{key}", "claims", entry["check"], options, len(reads)),
            }
