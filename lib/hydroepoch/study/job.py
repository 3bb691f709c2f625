"""What every script in scripts/ runs inside: its inputs and parameters, its log, and the provenance of its outputs."""

import importlib
import inspect
import json
import resource
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import redirect_stderr, redirect_stdout
from datetime import timedelta
from functools import cache
from importlib import metadata
from pathlib import Path
from types import UnionType
from typing import TYPE_CHECKING, Any, Union, get_args, get_origin

from hydroepoch import __version__
from hydroepoch.errors import HydroepochWarning, InputError
from hydroepoch.storage.files import checksum, in_words, read_json, write_json
from hydroepoch.study.project import ROOT

if TYPE_CHECKING:
    import xarray as xr

INHERITED = ("title", "data", "credit")
LIBRARIES = ("numpy", "scipy", "pandas", "xarray", "netCDF4", "statsmodels", "numba", "matplotlib")
# The first line of a job's log while it waits on a cluster, and the two ways in which a log ends.
SUBMITTED, DONE, FAILED = "Handed to the cluster by hydroepoch.\n", "Done.\n", "Failed: "
_OUR_FAULT = "This is a fault in hydroepoch; please report it with the log."


def receipt_path(name: str) -> str:
    return f"provenance/{name}.json"


def study_config_path(study: str) -> str:
    """A study's configuration and the path of its file: facts of one run, and so kept apart from the results."""
    return f"logs/{study}/config.json"


@cache
def package_versions() -> dict[str, str]:
    return {"hydroepoch": __version__} | {name: metadata.version(name) for name in LIBRARIES}


warm_up = package_versions


def _unchanged_checksum(file: str) -> str:
    sha256, receipt = checksum(file), Path(receipt_path(file.rpartition(".")[0]))
    if receipt.exists() and read_json(receipt)["outputs"].get(file) != sha256:
        raise InputError(f"{file} has been changed since its job wrote it. Delete it, and run again to remake it.")
    return sha256


class Job:
    """One running job. Paths are relative to the results folder, which is the working directory."""

    def __init__(self, task: Mapping[str, Any], inputs: Sequence[str], context: Mapping[str, Any]) -> None:
        self.task, self.context = task, context
        self.name: str = task["name"]
        self.parameters: dict[str, Any] = task["parameters"]
        self.warnings: list[str] = []
        self.labels: dict[str, str] = {}
        self.provenance = {key: task[key] for key in ("name", "rule", "parameters", "seed", "quick", "code")}
        self.provenance["inputs"] = {file: _unchanged_checksum(file) for file in inputs}

    def load(self, name: str) -> "xr.Dataset":
        """A result by the name of its task. The first one loaded lends its title and credit to the job's own."""
        from hydroepoch.storage.netcdf import read_result

        result = read_result(f"{name}.nc")
        self.labels = self.labels or {key: result.attrs[key] for key in INHERITED if key in result.attrs}
        return result

    def results(self, role: str) -> "list[xr.Dataset]":
        return [self.load(name) for name in self.task["inputs"][role]]

    def write(self, result: "xr.Dataset") -> None:
        from hydroepoch.storage.netcdf import write_result

        attrs = {**self.labels, **result.attrs}
        attrs |= {"history": f"hydroepoch {self.task['rule']}", "provenance": json.dumps(self.provenance)}
        if self.task["quick"]:
            attrs["comment"] = "Quick run: ensembles and grids are shrunk. Do not cite these numbers."
        if self.warnings:
            attrs["warnings"] = "\n".join(self.warnings)
        write_result(result.drop_attrs(deep=False).assign_attrs(attrs), f"{self.name}.nc")

    def write_receipt(self, outputs: Sequence[str]) -> None:
        """Note the outputs' checksums as the job left them, so that a later change cannot pass for its work."""
        receipt = receipt_path(self.name)
        checksums = {path: checksum(path) for path in outputs if path != receipt}
        facts = {"outputs": checksums, "packages": package_versions(), "warnings": self.warnings}
        write_json(receipt, self.provenance | facts)

    def note_warning(self, message: Warning | str, category: type[Warning], *place: Any) -> None:
        print(f"{category.__name__}: {message}")
        if issubclass(category, HydroepochWarning) and str(message) not in self.warnings:
            self.warnings.append(str(message))


def named_function(dotted: str) -> Callable[..., Any]:
    module, _, name = dotted.rpartition(".")
    return getattr(importlib.import_module(module), name)


def call_step(step: Mapping[str, Any], load: "Callable[[str], xr.Dataset]") -> "xr.Dataset":
    """Call a step's function. Each input goes to the argument of its name, or else to the one in its place."""
    function, arguments = named_function(step["function"]), {} if step["seed"] is None else {"seed": step["seed"]}
    parameters = inspect.signature(function).parameters
    wanted = {name: each for name, each in parameters.items() if each.kind is each.POSITIONAL_OR_KEYWORD}
    for (role, names), in_its_place in zip(step["inputs"].items(), wanted.values(), strict=False):
        argument = wanted.get(role, in_its_place)
        arguments[argument.name] = _load_as(argument.annotation, names, load)
    return function(**arguments, **step["parameters"])


def _load_as(kind: Any, names: Any, load: "Callable[[str], xr.Dataset]") -> Any:
    """A Dataset, a sequence of inputs, a pair of a name and an input, or for any other type the result's series."""
    from hydroepoch.series.arrays import series_of

    kind = get_args(kind)[0] if get_origin(kind) in (Union, UnionType) else kind
    if get_origin(kind) is Sequence:
        return [_load_as(get_args(kind)[0], name, load) for name in ([names] if isinstance(names, str) else names)]
    if not isinstance(names, str):
        raise InputError(f"One result is wanted in place of the list {names}. Mend the step's `inputs`.")
    if get_origin(kind) is tuple:
        return Path(names).name, _load_as(get_args(kind)[1], names, load)
    return load(names) if kind.__name__ == "Dataset" else series_of(load(names))


def logged(path: str, work: Callable[[], None]) -> str | None:
    """Do the work with all its output in a log. Returns what went wrong, in one line, if anything did."""
    problem = None
    try:
        with Path(path).open("w", encoding="utf-8", buffering=1) as log, redirect_stdout(log), redirect_stderr(log):
            try:
                work()
            except (InputError, OSError) as error:
                problem = in_words(error)
            except Exception as error:
                traceback.print_exc()
                problem = f"{type(error).__name__}: {error}. {_OUR_FAULT}"
            print(f"{FAILED}{problem}\n" if problem else DONE, end="")
    except OSError as error:  # the log itself cannot be written
        return problem or in_words(error)
    return problem


def _write_benchmark(path: str, seconds: float, processor: float) -> None:
    """In Snakemake's columns. Its own `benchmark` would measure the process that waits, not the one that works."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    row = {"s": f"{seconds:.4f}", "h:m:s": str(timedelta(seconds=int(seconds))), "max_rss": f"{peak:.2f}"}
    row |= dict.fromkeys(("max_vms", "max_uss", "max_pss", "io_in", "io_out"), "NA")
    row |= {"mean_load": f"{100 * processor / seconds:.2f}", "cpu_time": f"{processor:.2f}"}
    Path(path).write_text("\t".join(row) + "\n" + "\t".join(row.values()) + "\n", encoding="utf-8")


def run(
    task: Mapping[str, Any], inputs: list[str], outputs: list[str], log: str, benchmark: str, context: Mapping[str, Any]
) -> str | None:
    """Call the function `run` of the task's script, and write the Dataset that it returns and the job's receipt."""

    def work() -> None:
        started, used = time.perf_counter(), time.process_time()
        print(f"{task['rule']} {task['name']}: seed {task['seed']}, parameters {json.dumps(task['parameters'])[:2000]}")
        job = Job(task, inputs, context)
        path, script = ROOT / task["code"]["entries"][0], dict[str, Any]()
        with warnings.catch_warnings():
            warnings.showwarning = job.note_warning  # type: ignore[assignment]
            exec(compile(path.read_bytes(), path, "exec"), script)
            if (result := script["run"](job)) is not None:
                job.write(result)
        job.write_receipt(outputs)
        _write_benchmark(benchmark, time.perf_counter() - started, time.process_time() - used)

    return logged(log, work)


def run_in_turn(requests: Sequence[Mapping[str, Any]], context: Mapping[str, Any]) -> str | None:
    """Run tasks in their order, passing over those that rest on one that failed. Returns all that went wrong."""
    problems, lost = [], set[str]()
    for request in requests:
        if lost.isdisjoint(request["inputs"]):
            if not (problem := run(**request, context=context)):
                continue
            problems.append(f"{request['log']}: {problem}")
        lost.update(request["outputs"])
    return "\n".join(problems) or None
