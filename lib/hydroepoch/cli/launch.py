"""Starting Snakemake on a plan that has been checked."""

import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from hydroepoch.cli.engine import Engine
from hydroepoch.cli.progress import disk_fault, failed_jobs, failure_message, logged, show_progress
from hydroepoch.cli.slurm import refuse_if_queued
from hydroepoch.errors import InputError
from hydroepoch.storage.files import write_json
from hydroepoch.study.config import Configuration
from hydroepoch.study.ownership import RUN_CONFIG, SECOND_LOG, SNAKEMAKE_LOG, take_folder
from hydroepoch.study.plan import Plan
from hydroepoch.study.project import ROOT
from hydroepoch.study.run import REPORT, Run, absent_sources, closing_message, downloadable


def launch(overrides: Mapping[str, Any], engine: Engine, *, on_report: Callable[[], None] = lambda: None) -> int:
    """Run the studies, and return the exit status. `on_report` may print its own lines before the closing ones."""
    overrides = {**overrides, **engine.config}
    plan = Plan(Configuration.load(overrides))
    outdir = plan.settings.outdir
    lock = take_folder(plan)
    try:
        if engine.on_slurm and not engine.only_asks:
            refuse_if_queued(outdir)
        status, output = _run_snakemake(plan, overrides, engine)
        if engine.only_asks:
            return status
        if not status:
            if reported := (outdir / REPORT).exists():
                on_report()
            print(closing_message(plan) if reported else "Done, short of the report.")
            return 0
        failures = failed_jobs(outdir, output)
        if fault := disk_fault(output, failures):
            raise InputError(
                f"The run in {outdir} cannot write its files: {fault}. Finished work is kept, and once that is "
                "mended the same command resumes."
            )
        message = failure_message(outdir, output, failures)
        failed = _failed_studies(plan, failures)
        sound = [str(path) for name, path in plan.configuration.study_files.items() if name not in failed]
        if failed and sound:
            # One failed study must not keep the others from their report.
            reasons = {plan.configuration.studies[name]["title"]: reason for name, reason in failed.items()}
            fewer = {**overrides, "studies": sound, "left_out": plan.settings.values["left_out"] | reasons}
            status, _ = _run_snakemake(Plan(Configuration.load(fewer)), fewer, engine, log=SECOND_LOG)
            if not status:
                message += f"\nThe report on the other {len(sound)} of the studies is {outdir / REPORT}"
        print(message, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. The same command resumes the run.", file=sys.stderr)
        return 130
    finally:
        os.close(lock)


def _run_snakemake(
    plan: Plan, overrides: Mapping[str, Any], engine: Engine, log: str = SNAKEMAKE_LOG
) -> tuple[int, list[str]]:
    """Snakemake's exit status, and its output unless that went to the user."""
    outdir, absent = plan.settings.outdir, absent_sources(plan)
    run = Run(plan, absent - set(downloadable(plan, absent)))
    run.refuse_to_lose_results()
    # Jobs run in the results folder, so every path that they are given is absolute.
    studies = [str(path) for path in plan.configuration.study_files.values()] if plan.settings.values["studies"] else []
    data_dirs = [str(Path(each).expanduser().resolve()) for each in plan.settings.values["data_dirs"]]
    write_json(outdir / RUN_CONFIG, {**overrides, "studies": studies, "outdir": ".", "data_dirs": data_dirs})
    command = [*engine.arguments, "--snakefile", str(ROOT / "Snakefile"), "--nolock", "--configfile", RUN_CONFIG]
    if engine.config:
        command += ["--config", "outdir=."]  # in place of the user's list, which is in the file now
    if not {"-R", "--forcerun", "--report"} & set(engine.extra) and (outdated := run.outdated()):
        command += ["--forcerun", *outdated]

    lines: list[str] = []
    if engine.only_asks:
        process = engine.start_snakemake(command, outdir)
    else:
        (outdir / log).touch()  # if that cannot be done, nothing is started
        reading, writing = os.pipe()
        process = engine.start_snakemake(command, outdir, output=writing)
        os.close(writing)
        with os.fdopen(reading, errors="replace") as output:
            try:
                show_progress(logged(output, outdir / log, lines))
            except KeyboardInterrupt:
                engine.workers.stop()
                output.read()  # it had the same signal, and is clearing up
                raise
    process.join()
    return process.exitcode or 0, lines


def _failed_studies(plan: Plan, failures: Mapping[str, str]) -> dict[str, str]:
    """The studies that a failed job belongs to, each with that job's reason."""
    return {
        study: failures[task]
        for study in plan.configuration.studies
        for task in [*plan.tasks_of(study), f"{study}/claims", f"{study}/study"]
        if task in failures
    }
