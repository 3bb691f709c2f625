"""Reading Snakemake's output: progress while it runs, and what failed once it has ended."""

import errno
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from hydroepoch.study.job import DONE, FAILED, SUBMITTED
from hydroepoch.study.ownership import SNAKEMAKE_LOG
from hydroepoch.study.workers import CRASHED

NOTICE = "hydroepoch: "  # begins a line of Snakemake's output that is for the user
NEVER_BEGAN = "it never began."


def logged(lines: Iterable[str], path: Path, kept: list[str]) -> Iterator[str]:
    """Pass the lines on, and keep them in a list as well as in the log, for which the disk may have no room."""
    with path.open("wb", buffering=0) as log:
        for line in lines:
            kept.append(line)
            with suppress(OSError):
                log.write(line.encode())
            yield line


def show_progress(lines: Iterable[str]) -> None:
    """A bar on a terminal, and elsewhere a line for each tenth of the jobs."""
    console = Console(stderr=True)
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as progress:
        bar, tenths = progress.add_task("planning", total=None), -1
        for line in lines:
            if found := re.match(r"\s+wildcards: task=(\S+)", line):
                progress.update(bar, description=found[1])
            elif found := re.match(r"(\d+) of (\d+) steps", line):
                done, total = int(found[1]), int(found[2])
                progress.update(bar, completed=done, total=total)
                if not console.is_terminal and tenths != (tenths := 10 * done // total):
                    print(f"{done} of {total} jobs done", file=sys.stderr, flush=True)
            elif line.startswith("Nothing to be done"):
                console.print("Nothing to be done: every result is up to date.")
            elif NOTICE in line:
                console.out(line.partition(NOTICE)[2].rstrip(), highlight=False)


def failed_jobs(outdir: Path, output: Sequence[str]) -> dict[str, str]:
    """Each failed job, with the last word of its log."""
    reasons, guesses = {}, {}
    for name in re.findall(r"\blogs/(\S+)\.log\b", "".join(line for line in output if "check log file" in line)):
        path = outdir / "logs" / f"{name}.log"
        text = path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""
        if text.endswith(DONE):  # a later attempt succeeded
            continue
        if FAILED in text:
            reasons[name] = text.rpartition(FAILED)[2].strip()
        else:
            guesses[name] = NEVER_BEGAN if text in ("", SUBMITTED) else CRASHED
    # On a cluster a failure is charged to its whole group, even to the jobs that never began.
    return reasons or guesses


def disk_fault(output: Sequence[str], failures: Mapping[str, str]) -> str | None:
    """The system's words for a disk that takes no more. It fails every job alike, and Snakemake too."""
    said = "".join([*output, *failures.values()])
    return next((words for words in map(os.strerror, (errno.ENOSPC, errno.EDQUOT, errno.EROFS)) if words in said), None)


def failure_message(outdir: Path, output: Sequence[str], failures: Mapping[str, str]) -> str:
    names_by_reason: dict[str, list[str]] = {}
    for name, reason in failures.items():
        names_by_reason.setdefault(reason, []).append(name)
    lines = [
        f"Error in {first}{f' and {len(others)} more' if others else ''}: {reason}"
        for reason, (first, *others) in names_by_reason.items()
    ]
    refusals = [line.rstrip() for line in output if line.startswith("Error: ")]
    ending = (
        f"The run did not finish. Finished work is kept, and the same command resumes. See {outdir / SNAKEMAKE_LOG}"
    )
    return "\n".join([*(lines or refusals or [line.rstrip() for line in output[-12:]]), ending])
