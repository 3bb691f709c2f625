"""Whole commands in wall time on all cores, beside the first release on that release's study files."""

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

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "5c63a26"
sys.path.append(str(ROOT / "tests/releases"))


def timed(arguments: list[str], environment: dict[str, str], outdir: Path) -> tuple[float, float]:
    """Seconds from an empty results folder, and the largest peak memory of a job."""
    start, command = time.perf_counter(), [sys.executable, "-m", "hydroepoch", *arguments, "--outdir", str(outdir)]
    subprocess.run(command, env=environment, cwd=ROOT, check=True, capture_output=True)
    seconds, steps = time.perf_counter() - start, json.loads((outdir / "manifest.json").read_text())["steps"]
    return seconds, max(step.get("peak_mib", 0) for step in steps.values())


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
            "kwon2007": ("`run kwon2007`", ["run", "--strict", studies["kwon2007"]]),
            "studies": ("`run`, the release's six studies", ["run", "--strict", *sorted(studies.values())]),
        }
        for commit, environment in sides.items():  # each compiles its kernels
            timed(["run", "--quick", studies["example"]], environment, scratch / commit / "warm-up")
        for key in os.environ.get("TASKS", " ".join(tasks)).split():
            task, arguments = tasks[key]
            ours, theirs = (timed(arguments, each, scratch / commit / key) for commit, each in sides.items())
            compare = ["verify", scratch / "HEAD" / key, "--against", scratch / RELEASE / key]
            said = subprocess.run(
                [sys.executable, "-m", "hydroepoch", *compare], env=sides["HEAD"], capture_output=True
            )
            note = f"verify against the release's run: {said.stdout.decode().splitlines()[-1]}"
            yield Row(task, ours[0], RELEASE, theirs[0], peak_mib=ours[1], note=note)
