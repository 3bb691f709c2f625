"""Whole commands in wall time on all cores, beside the first release on that release's study files.

All of it takes about 40 minutes. To time some, name them: TASKS="analyze kwon2007" make bench ARGS=release
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from harness import Row
from hydroepoch.records.downloads import fetch
from hydroepoch.study.config import Configuration

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "5c63a26"
sys.path.append(str(ROOT / "tests/releases"))


def timed(arguments: list[str], environment: dict[str, str], outdir: Path) -> tuple[float, float, float]:
    """Wall and processor seconds from an empty results folder, and the largest peak memory of a job."""
    start, command = time.perf_counter(), [sys.executable, "-m", "hydroepoch", *arguments, "--outdir", str(outdir)]
    used = sum(os.times()[2:4])
    subprocess.run(command, env=environment, cwd=ROOT, check=True, capture_output=True)
    seconds, steps = time.perf_counter() - start, json.loads((outdir / "manifest.json").read_text())["steps"]
    return seconds, sum(os.times()[2:4]) - used, max(step.get("peak_mib", 0) for step in steps.values())


def nodes() -> str:
    catalogue = Configuration.load({})
    settings = catalogue.settings
    return str(fetch(catalogue.files["colorado_natural_flow"], settings.folders, offline=settings.offline))


def rows() -> Iterator[Row]:
    from record import install

    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        # Both are installed from their commits, so that neither pays for compiling its source at every start.
        sides = {commit: install(commit, scratch / commit) for commit in ("HEAD", RELEASE)}
        studies = {path.stem: str(path) for path in (scratch / RELEASE).glob("checkout/config/studies/*.yaml")}
        flow = np.random.default_rng(0).gamma(12, 8, 100).round(2)
        pd.Series(flow, pd.Index(range(1900, 2000), name="year"), name="flow").to_csv(scratch / "gauge.csv")
        tasks = {
            "analyze": ("`analyze`, 100 annual values", ["analyze", str(scratch / "gauge.csv")]),
            "sites": ("`analyze --each-site --quick`, 29 nodes", ["analyze", nodes(), "--each-site", "--quick"]),
            "kwon2007": ("`run kwon2007`", ["run", "--strict", studies["kwon2007"]]),
            "studies": ("`run`, the release's six studies", ["run", "--strict", *sorted(studies.values())]),
        }
        for commit, environment in sides.items():  # each compiles its kernels
            timed(tasks["analyze"][1], environment, scratch / commit / "warm-up")
            timed(["run", "--quick", studies["example"]], environment, scratch / commit / "warm-up")
        for key in os.environ.get("TASKS", " ".join(tasks)).split():
            task, arguments = tasks[key]
            rounds = [
                [timed(arguments, each, scratch / commit / f"{key}{turn}") for commit, each in sides.items()]
                for turn in range(3 if key == "analyze" else 1)
            ]
            (ours, our_work, peak), (theirs, their_work, _) = np.median(rounds, axis=0)
            note = f"processor seconds {our_work:.0f} and {their_work:.0f}" + "; medians of three" * (len(rounds) > 1)
            if arguments[0] == "run":
                compare = ["verify", scratch / "HEAD" / f"{key}0", "--against", scratch / RELEASE / f"{key}0"]
                said = subprocess.run(
                    [sys.executable, "-m", "hydroepoch", *compare], env=sides["HEAD"], capture_output=True
                )
                note += f"; against the release's claims: {said.stdout.decode().splitlines()[-1]}"
            yield Row(task, ours, RELEASE, theirs, peak_mib=peak, note=note)
