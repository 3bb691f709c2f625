"""Starting Snakemake on a plan that has been checked."""

import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hydroepoch.cli.engine import Engine
from hydroepoch.cli.progress import LOG, failed_jobs, failure_message, logged, show_progress
from hydroepoch.errors import InputError
from hydroepoch.storage.files import write_json
from hydroepoch.study.config import Configuration
from hydroepoch.study.locking import lock_folder
from hydroepoch.study.plan import Plan
from hydroepoch.study.project import ROOT
from hydroepoch.study.run import REPORT, Run, absent_sources, closing_message, downloadable


def launch(overrides: Mapping[str, Any], engine: Engine) -> int:
    """Run the studies, and return the exit status."""
    plan = Plan(Configuration.load(overrides))
    lock = lock_folder(plan.settings.outdir)
    try:
        if engine.profile == "slurm" and not engine.only_asks:
            _refuse_if_queued(plan.settings.outdir)
        status = _run_snakemake(plan, overrides, engine)
        if engine.only_asks:
            return status
        if not status:
            print(closing_message(plan) if (plan.settings.outdir / REPORT).exists() else "Done, short of the report.")
            return 0
        failures = failed_jobs(plan.settings.outdir)
        message = failure_message(plan.settings.outdir, failures)
        failed = _failed_studies(plan, failures)
        sound = [str(path) for name, path in plan.configuration.study_files.items() if name not in failed]
        if failed and sound:
            # One failed study must not keep the others from their report.
            reasons = {plan.configuration.studies[name]["title"]: reason for name, reason in failed.items()}
            fewer = {**overrides, "studies": sound, "left_out": plan.settings.values["left_out"] | reasons}
            if not _run_snakemake(Plan(Configuration.load(fewer)), fewer, engine, log="logs/snakemake-rest.log"):
                message += f"\nThe report on the other {len(sound)} of the studies is {plan.settings.outdir / REPORT}"
        print(message, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. The same command resumes the run.", file=sys.stderr)
        return 130
    finally:
        os.close(lock)


def _run_snakemake(plan: Plan, overrides: Mapping[str, Any], engine: Engine, log: str = LOG) -> int:
    outdir, absent = plan.settings.outdir, absent_sources(plan)
    run = Run(plan, absent - set(downloadable(plan, absent)))
    # Jobs run in the results folder, so every path that they are given is absolute.
    studies = [str(path) for path in plan.configuration.study_files.values()] if plan.settings.values["studies"] else []
    data_dirs = [str(Path(each).expanduser().resolve()) for each in plan.settings.values["data_dirs"]]
    write_json(outdir / "logs/config.json", {**overrides, "studies": studies, "outdir": ".", "data_dirs": data_dirs})
    command = [*engine.extra, "--snakefile", str(ROOT / "Snakefile"), "--nolock"]
    command += ["--configfile", "logs/config.json", *engine.arguments()]
    if not {"-R", "--forcerun", "--report"} & set(engine.extra) and (outdated := run.outdated()):
        command += ["--forcerun", *outdated]

    if engine.only_asks:
        process = engine.start_snakemake(command, outdir)
    else:
        reading, writing = os.pipe()
        process = engine.start_snakemake(command, outdir, output=writing)
        os.close(writing)
        with os.fdopen(reading, errors="replace") as output:
            try:
                show_progress(logged(output, outdir / log))
            except KeyboardInterrupt:
                engine.workers.stop()
                output.read()  # it had the same signal, and is clearing up
                raise
    process.join()
    return process.exitcode or 0


def _refuse_if_queued(outdir: Path) -> None:
    """Submissions outlive a launcher that was killed, and would race the new run for the same files."""
    if shutil.which("squeue"):
        queue = subprocess.run(["squeue", "--me", "--noheader", "--format", "%i %Z"], capture_output=True, text=True)
        if jobs := [line.split()[0] for line in queue.stdout.splitlines() if line.partition(" ")[2] == str(outdir)]:
            raise InputError(f"{outdir} is in use by Slurm jobs. Wait for them, or: scancel {' '.join(jobs)}")


def _failed_studies(plan: Plan, failures: Mapping[str, str]) -> dict[str, str]:
    """The studies that a failed job belongs to, each with that job's reason."""
    return {
        study: failures[task]
        for study in plan.configuration.studies
        for task in [*plan.tasks_of(study), f"{study}/claims", f"{study}/study"]
        if task in failures
    }
