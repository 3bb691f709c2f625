"""The job of a trial, which does the steps behind some checks many times over, in memory."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.numerics.seeds import derive_seed
from hydroepoch.study.claims import Entry
from hydroepoch.study.code_hashes import module_file
from hydroepoch.study.config import suggestion, validate
from hydroepoch.study.signatures import public_functions
from hydroepoch.study.tasks import STEP_KINDS, Task

NULL_RECORDS = "hydroepoch.verification.null_records"
QUICK_DRAWS = 2


def trial_task(study: Entry, key: str, checks: Sequence[Entry], behind: Sequence[Task], *, quick: bool) -> Task:
    """`behind` is all that the checks rest on, with each task after its inputs."""
    name, trial, place = f"{study['name']}/trials/{key}", study["trials"][key], f"trials.{key}"
    replace = _null_records(trial, behind, place)
    steps = _steps_to_repeat(trial, behind, replace, place, quick=quick)
    if not steps and not replace:
        raise InputError(f"{place} would change nothing. Name it under `seeds` in a claim that has a random step.")
    repeated = [step.partition("/")[2] for step in steps]
    for pattern in trial.get("with", {}):
        if not any(fnmatchcase(step, pattern) for step in repeated):
            raise InputError(f"{place}.with: it repeats no step {pattern!r}. {suggestion(pattern, repeated)}")
    needed = {read for check in checks for read in check["reads"]}
    needed |= {read for task in behind if task.name in steps for read in task.reads}
    keys = ("id", "case", "variant", "function", "reads", "options")
    parameters = {
        "checks": [{each: check[each] for each in keys} for check in checks],
        "steps": steps,
        "replace": replace,
        "count": min(trial["count"], QUICK_DRAWS) if quick else trial["count"],
    }
    functions = [*replace.values(), *(each["function"] for each in [*checks, *steps.values()])]
    inputs: dict[str, Any] = {"results": sorted(needed.difference(steps))}
    modules = tuple(sorted({module_file(each) for each in functions}))
    seed = derive_seed(study["seed"], name)
    return Task(name, "run_trial", parameters, inputs, seed=seed, quick=quick, modules=modules)


def _null_records(trial: Entry, behind: Sequence[Task], place: str) -> dict[str, str]:
    """For each record that the trial replaces, the function that makes its stand-in."""
    replace, kinds = {}, public_functions(module_file(f"{NULL_RECORDS}.any"))
    for record, kind in trial.get("replace", {}).items():
        if not any(task.name == f"records/{record}" for task in behind):
            raise InputError(f"{place}: no claim that names this trial rests on a record {record!r}.")
        if kind not in kinds:
            raise InputError(f"{place}: there is no null record {kind!r}. {suggestion(kind, kinds)}")
        replace[f"records/{record}"] = f"{NULL_RECORDS}.{kind}"
    return replace


def _steps_to_repeat(
    trial: Entry, behind: Sequence[Task], replace: Mapping[str, str], place: str, *, quick: bool
) -> dict[str, Any]:
    """The steps that rest on a replaced record or, if there is none, on a random step."""
    steps: dict[str, Any] = {}
    for task in behind:
        step = task.name.partition("/")[2] if task.function else ""
        changes = any(each in steps or each in replace for each in task.reads) or (not replace and task.seed)
        kept = step and any(fnmatchcase(step, pattern) for pattern in trial.get("keep", []))
        if not changes or kept or task.name in replace:
            continue
        if not task.function or task.chunks:
            raise InputError(f"{place} cannot do {task.name} again. Replace that record, or `keep` that step.")
        options = [values for pattern, values in trial.get("with", {}).items() if fnmatchcase(step, pattern)]
        schema = {"additionalProperties": False, "properties": STEP_KINDS[_kind_of(step)]["options"]}
        for each in options:
            validate(each, schema, f"{place}.with, for {step}")
        parameters = dict(ChainMap(*options, task.parameters)) | (task.parameters if quick else {})
        steps[task.name] = {"function": task.function, "inputs": task.inputs, "seed": task.seed}
        steps[task.name]["parameters"] = parameters
    return steps


def _kind_of(step: str) -> str:
    return step.rpartition("/")[2].partition("_")[0]
