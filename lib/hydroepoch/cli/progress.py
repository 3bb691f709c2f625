"""Reading Snakemake's output: progress while it runs, and what failed once it has ended."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from hydroepoch.study.workers import CRASHED

LOG = "logs/snakemake.log"


def logged(lines: Iterable[str], path: Path) -> Iterator[str]:
    with path.open("w", encoding="utf-8", buffering=1) as log:
        for line in lines:
            log.write(line)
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


def failed_jobs(outdir: Path) -> dict[str, str]:
    """Each failed job, with the last word of its log."""
    failures = {}
    blamed = re.findall(r".*check log file", (outdir / LOG).read_text(encoding="utf-8"))
    for name in re.findall(r"logs/(\S+)\.log\b", "\n".join(blamed)):
        path = outdir / "logs" / f"{name}.log"
        text = path.read_text(encoding="utf-8") if path.exists() else ""
        _, failed, reason = text.rpartition("Failed: ")
        if not text.endswith("Done.\n"):  # a later attempt may have succeeded
            failures[name] = reason.strip() if failed else ""
    # On a cluster a failure is charged to its whole group, even to the jobs that never began.
    return {name: reason for name, reason in failures.items() if reason} or dict.fromkeys(failures, CRASHED)


def failure_message(outdir: Path, failures: Mapping[str, str]) -> str:
    reasons = [f"Error in {name}: {reason}" for name, reason in failures.items()]
    ending = f"The run did not finish. Finished work is kept, and the same command resumes. See {outdir / LOG}"
    return "\n".join([*(reasons or (outdir / LOG).read_text(encoding="utf-8").splitlines()[-12:]), ending])
