"""Which files in a results folder a run of ours made. No other file is replaced.

A name proves nothing. A job's receipt holds the checksum of each file that it finished, and its log, which it opens
before it writes anything else, vouches for what it left when it was cut short.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.storage.files import checksum, read_json
from hydroepoch.study.job import FAILED, SUBMITTED, receipt_path, study_config_path
from hydroepoch.study.locking import LOCK, lock_folder
from hydroepoch.study.plan import Plan
from hydroepoch.study.run import DOWNLOADS, Run
from hydroepoch.study.tasks import Task

RUN_CONFIG = "logs/config.json"
SNAKEMAKE_LOG, SECOND_LOG = "logs/snakemake.log", "logs/snakemake-rest.log"
_OF_THE_RUN = (SNAKEMAKE_LOG, SECOND_LOG, DOWNLOADS, "logs/fetch_sources.log", "benchmarks/fetch_sources.tsv")
_BESIDE_THE_MANIFEST = ("ro-crate-metadata.json", "provenance/Snakefile")


class NotOurs(InputError):
    """A run would replace a file that no run made."""


def take_folder(plan: Plan) -> int:
    """Lock the results folder, unless the plan would replace one of the user's files. Returns the lock."""
    folder = plan.settings.outdir
    # Another run's files are in flux, so the lock comes first wherever that creates nothing.
    lock = lock_folder(folder) if os.path.lexists(folder / LOCK) else None
    try:
        check_folder(plan)
    except BaseException:
        if lock is not None:
            os.close(lock)
        raise
    return lock_folder(folder) if lock is None else lock


_held: set[Path] = set()


def hold_folder(plan: Plan) -> None:
    """Take the folder until the process ends. Snakemake reads a module anew for each `use rule`."""
    if plan.settings.outdir not in _held:
        take_folder(plan)
        _held.add(plan.settings.outdir)


@contextmanager
def undone_if_refused(folder: Path) -> Iterator[None]:
    """A run is planned from study files, so these come first. If it is refused, the new ones in `folder` go again."""
    before = {folder, *folder.rglob("*")} if folder.exists() else set()
    try:
        yield
    except NotOurs as refusal:
        for path in sorted({folder, *folder.rglob("*")} - before, reverse=True):
            path.rmdir() if path.is_dir() else path.unlink()
        raise NotOurs(f"{refusal} No new file was left there.") from None


def check_folder(plan: Plan) -> None:
    folder, tasks = plan.settings.outdir, Run(plan, frozenset()).tasks.values()
    if not folder.is_dir():
        return
    foreign: list[str] = []
    used = (folder / LOCK).exists()
    for task in tasks:
        receipt = _receipt(folder, task)
        if receipt:
            _refuse_if_changed(folder, receipt["outputs"])
            # The report's pages come and go with the studies, so one of ours may be older than the receipt.
            unlisted = (file for file in _outputs(task) if file not in receipt["outputs"])
            foreign += [file for file in unlisted if _holds_anything(folder / file) and not _is_page(folder / file)]
        elif not _has_begun(folder, task):
            foreign += [
                file for file in _files(task) if _holds_anything(folder / file) and not _is_timing(folder, file)
            ]
            continue
        used = True
    if not used:
        foreign += [file for file in _OF_THE_RUN if _holds_anything(folder / file)]
    if _holds_anything(folder / RUN_CONFIG) and not _is_run_config(folder / RUN_CONFIG):
        foreign.append(RUN_CONFIG)
    subfolders = sorted({parent for task in tasks for file in _files(task) for parent in Path(file).parents})
    foreign += [str(each) for each in subfolders if os.path.lexists(folder / each) and not (folder / each).is_dir()]
    if names := sorted(set(foreign)):
        shown = ", ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")
        raise NotOurs(
            f"{folder} holds files that hydroepoch did not make, and that this run would replace: {shown}. "
            "Move them, or choose another folder with --outdir."
        )
    for each in [*subfolders, Path(".snakemake")]:
        if (folder / each).is_dir() and not os.access(folder / each, os.W_OK):
            raise InputError(f"{folder / each} is read-only. Make it writable, or choose another folder with --outdir.")


def _outputs(task: Task) -> list[str]:
    return [*task.outputs, *(_BESIDE_THE_MANIFEST if task.name == "manifest" else ())]


def _files(task: Task) -> Iterator[str]:
    yield from _outputs(task)
    yield from (receipt_path(task.name), f"logs/{task.name}.log", f"benchmarks/{task.name}.tsv")
    if task.rule == "summarise_study":
        yield study_config_path(task.parameters["name"])


def _holds_anything(path: Path) -> bool:
    """A folder and a link count, and an empty file, such as a full disk leaves, does not."""
    return os.path.lexists(path) and (path.is_symlink() or path.is_dir() or path.stat().st_size > 0)


def _start_of(path: Path) -> str:
    try:
        with path.open(encoding="utf-8", errors="replace") as file:
            return file.read(1000)
    except OSError:
        return ""


def _receipt(folder: Path, task: Task) -> dict[str, Any] | None:
    try:
        receipt = read_json(folder / receipt_path(task.name))
        ours = receipt["name"] == task.name and "sha256" in receipt["code"] and isinstance(receipt["outputs"], dict)
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return receipt if ours else None


def _has_begun(folder: Path, task: Task) -> bool:
    """Whether the task's log is one of ours. On a full disk it may end anywhere."""
    start = _start_of(folder / f"logs/{task.name}.log")
    opening = f"{task.rule} {task.name}: seed "
    known = start.startswith((opening, SUBMITTED)) or f" {task.name}: seed " in start.partition("\n")[0]
    refused = start.startswith(FAILED) and "since its job wrote it" in start  # as the first release began such a log
    return known or refused or (bool(start) and opening.startswith(start))


def _is_page(path: Path) -> bool:
    return path.is_file() and (page := path.read_bytes()).startswith(b"<!DOCTYPE html>") and b"hydroepoch" in page


def _is_timing(folder: Path, file: str) -> bool:
    """Snakemake removes a job's benchmark after its log, and may have been killed in between."""
    return file.startswith("benchmarks/") and "\tNA" * 5 in _start_of(folder / file)


def _is_run_config(path: Path) -> bool:
    try:
        config = read_json(path)
        return config["outdir"] == "." and {"studies", "data_dirs"} <= config.keys()
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _refuse_if_changed(folder: Path, checksums: dict[str, str]) -> None:
    for file, sha256 in checksums.items():
        if (path := folder / file).exists() and (path.is_dir() or checksum(path) != sha256):
            raise NotOurs(
                f"{path} has been changed since its job wrote it. Move or delete it, and run again to remake it."
            )
