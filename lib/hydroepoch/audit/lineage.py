"""The lineage of a result, back to its sources."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.storage.files import checksum, read_json
from hydroepoch.study.job import receipt_path


def embedded_provenance(path: Path) -> dict[str, Any]:
    """What a NetCDF file or a figure says of itself, wherever it has been copied to."""
    try:
        if path.suffix == ".nc":
            import netCDF4

            with netCDF4.Dataset(path) as file:
                return json.loads(file.getncattr("provenance"))
        # PNG and PDF both hold it as plain text, PDF with its brackets and backslashes escaped.
        text = path.read_bytes().decode("latin-1")
        text = text[text.index('{"name": ') :]
        return json.JSONDecoder().raw_decode(re.sub(r"\\([()\\])", r"\1", text) if path.suffix == ".pdf" else text)[0]
    except (OSError, ValueError, AttributeError):
        return {}


def _receipt(folder: Path | None, file: str) -> dict[str, Any] | None:
    try:
        task = "report/index" if file.startswith("report/") else file.rpartition(".")[0]  # one job writes every page
        return read_json(folder / receipt_path(task)) if folder else None
    except (OSError, ValueError):
        return None


def _facts(step: Mapping[str, Any]) -> list[str]:
    parameters = dict(step["parameters"])
    source = parameters.pop("source", None)
    settings = json.dumps(parameters, ensure_ascii=False)
    seed = "" if step["seed"] is None else f", seed {step['seed']}"
    facts = [f"by {step['rule']}, code {step['code']['sha256'][:12]}{seed}{', quick run' * step['quick']}"]
    if parameters:
        facts.append(f"with {settings if len(settings) < 600 else settings[:300] + ' ... (the manifest has the rest)'}")
    if source:
        facts += [
            f"source {source['file']} ({source['role']}), sha256 {source['sha256']}",
            f"credit: {source['credit']}",
        ]
    return facts


def _tree(folder: Path | None, file: str, sha256: str, step: Mapping[str, Any] | None, seen: set[str]) -> Iterator[str]:
    state = ""
    if folder:
        state = (
            "  [missing]"
            if not (folder / file).is_file()
            else "  [changed since]"
            if checksum(folder / file) != sha256
            else ""
        )
    yield f"{file}  {sha256[:12]}{state}{'  (as above)' * (file in seen)}"
    if file in seen or step is None:
        return
    seen.add(file)
    yield from (f"{'│' if step['inputs'] else ' '} {fact}" for fact in _facts(step))
    for index, (name, read) in enumerate(step["inputs"].items(), start=1):
        first, rest = ("└── ", "    ") if index == len(step["inputs"]) else ("├── ", "│   ")
        maker = _receipt(folder, name)
        if maker and maker["outputs"].get(name) != read:
            maker = None  # that job made a later file of this name, and says nothing of the one that was read
        for number, line in enumerate(_tree(folder, name, read, maker, seen)):
            yield (rest if number else first) + line


def explain(path: Path) -> str:
    if not path.is_file():
        raise InputError(f"{path} is not a file. Name a figure, table or NetCDF file of a run.")
    path = path.resolve()
    for folder in path.parents:
        file = path.relative_to(folder).as_posix()
        if (step := _receipt(folder, file)) and file in step["outputs"]:
            return "\n".join(_tree(folder, file, step["outputs"][file], step, set()))
    if not {"rule", "parameters", "seed", "quick", "code", "inputs"} <= (step := embedded_provenance(path)).keys():
        raise InputError(f"{path} is not in a results folder, and holds no provenance of its own.")
    lines = _tree(None, path.name, checksum(path), step, set())
    return "\n".join([*lines, "This file is outside its results folder, so only its own step is known."])
