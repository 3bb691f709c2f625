"""The kinds of step, and one job of a plan: what it reads and writes, with its parameters, seed and code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from hydroepoch.study.code_hashes import code_hash, module_file
from hydroepoch.study.config import load_yaml
from hydroepoch.study.project import ROOT
from hydroepoch.study.signatures import Schema, either, signature_of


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
    further_outputs: tuple[str, ...] = ()

    @property
    def reads(self) -> list[str]:
        return [name for each in self.inputs.values() for name in ([each] if isinstance(each, str) else each)]

    @property
    def outputs(self) -> list[str]:
        return [*(self.name + suffix for suffix in self.suffixes), *self.further_outputs]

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
