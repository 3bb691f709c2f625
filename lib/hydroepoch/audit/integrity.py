"""Whether the files of a run are as their jobs left them, and whether running again would make them anew."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from hydroepoch import __version__
from hydroepoch.errors import InputError
from hydroepoch.storage.files import checksum, read_json
from hydroepoch.study.code_hashes import code_hash
from hydroepoch.study.config import Configuration, bundled_studies
from hydroepoch.study.job import receipt_path
from hydroepoch.study.plan import Plan
from hydroepoch.study.run import Run, absent_sources


class Problem(NamedTuple):
    kind: str
    subject: str
    detail: str = ""


def _compare(folder: Path, checksums: Mapping[str, str]) -> Iterator[Problem]:
    for file, sha256 in checksums.items():
        if not (folder / file).is_file():
            yield Problem("missing", file)
        elif checksum(folder / file) != sha256:
            yield Problem("changed", file)


def damaged_seal(folder: Path) -> list[Problem]:
    """The manifest and the crate cannot list their own checksums, so the receipt of their job does."""
    try:
        return list(_compare(folder, read_json(folder / receipt_path("manifest"))["outputs"]))
    except (OSError, ValueError, KeyError, TypeError):
        return [
            Problem("changed" if (folder / receipt_path("manifest")).exists() else "missing", receipt_path("manifest"))
        ]


def damaged_files(folder: Path, manifest: Mapping[str, Any]) -> Iterator[Problem]:
    return _compare(folder, {file: entry["sha256"] for file, entry in manifest["files"].items()} | manifest["receipts"])


def unlisted_files(folder: Path, manifest: Mapping[str, Any]) -> list[str]:
    """Results that the manifest does not vouch for, such as those of a step since removed from its study."""
    found = (path.relative_to(folder) for suffix in ("nc", "png", "pdf", "csv") for path in folder.rglob(f"*.{suffix}"))
    return sorted(
        str(path)
        for path in found
        if path.parts[0] not in ("reference", "studies", ".snakemake", "code", "sources")
        and path.parts[1:2] != ("exports",)
        and str(path) not in manifest["files"]
    )


def study_file(folder: Path, manifest: Mapping[str, Any], name: str) -> str | None:
    """The study as `hydroepoch run` would be given it, if it can still be found."""
    study = manifest["studies"][name]
    if study.get("bundled") and name in bundled_studies():
        return name
    places = (folder / "studies" / f"{name}.yaml", Path(study.get("file", "")))
    return next((str(path) for path in places if path.is_file()), None)


def study_today(folder: Path, manifest: Mapping[str, Any], name: str) -> Plan | None:
    """The plan that the study's file gives now."""
    if not (file := study_file(folder, manifest, name)):
        return None
    settings = {
        key: manifest["run"]["config"][key]
        for key in ("quick_limits", "data_dirs", "left_out")
        if key in manifest["run"]["config"]
    }
    return Plan(
        Configuration.load(
            settings | {"studies": [file], "quick": manifest["studies"][name]["quick"], "outdir": str(folder)}
        )
    )


def release_of(step: Mapping[str, Any]) -> str:
    """The version of hydroepoch that ran a step. The first release did not note it."""
    return step["packages"].get("hydroepoch", "0.1.0")


def stale_files(folder: Path, manifest: Mapping[str, Any]) -> Iterator[Problem]:
    """Results whose inputs, code or settings are no longer those that made them, and all that rests on these.

    Another release has other code and other bundled studies, so of its results only the inputs are compared, and the
    settings of the user's own analyses.
    """
    steps, files, reasons = manifest["steps"], manifest["files"], {}
    for name, step in steps.items():
        try:
            same_code = code_hash(*step["code"]["entries"]) == step["code"]["sha256"]
        except OSError:
            same_code = False
        if remade := [file for file, sha256 in step["inputs"].items() if files.get(file, {}).get("sha256") != sha256]:
            reasons[name] = f"{remade[0]} has been made again since"
        elif not same_code and release_of(step) == __version__:
            reasons[name] = "the code of its step has changed"
    for study, facts in manifest["studies"].items():
        of_this_release = release_of(steps[f"{study}/study"]) == __version__
        if facts.get("bundled") and not of_this_release:
            continue
        try:
            if not (plan := study_today(folder, manifest, study)):
                continue
            absent_sources(plan)  # for its check of every source that is here
            run = Run(plan, frozenset(name for name, source in manifest["sources"].items() if source["missing"]))
        except InputError as error:
            yield Problem("changed", f"the configuration or a source of {study}", str(error))
            continue
        for name, task in run.tasks.items():
            if not of_this_release and task.suffixes != (".nc",):
                continue
            if name not in steps:
                yield from (
                    Problem("missing", file, "the study now asks for it") for file in task.outputs if name != "manifest"
                )
            elif not task.same_settings(steps[name]):
                reasons.setdefault(name, "its settings have changed")

    waiting = list(reasons)
    while waiting:
        outputs = steps[waiting.pop()]["outputs"]
        for name, step in steps.items():
            if name not in reasons and (read := outputs.keys() & step["inputs"].keys()):
                reasons[name] = f"it rests on {min(read)}"
                waiting.append(name)
    yield from (
        Problem("stale", file, reason) for name, reason in sorted(reasons.items()) for file in steps[name]["outputs"]
    )
