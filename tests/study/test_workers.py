"""Jobs run in fresh children of a warm server, which never outlives its run."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from hydroepoch.storage.files import read_json
from hydroepoch.study.workers import CRASHED, Workers
from running import COMMAND, ROOT, SMALL, hydroepoch, result_bytes, write_study

LONG = {"nile": {"record": "nile", "decompose": {"bands": [[4, 8]], "draws": 1_000_000}}}  # minutes of work


@pytest.fixture
def run_script(tmp_path, monkeypatch):
    """Run the body of a script's function as a job. Returns what went wrong, and what the job printed."""
    monkeypatch.chdir(tmp_path)
    workers = Workers.start()

    def run(body):
        (tmp_path / "script.py").write_text(f"import os, numpy\ndef run(job):\n    {body}\n")
        task = {"name": "a", "rule": "b", "parameters": {}, "seed": None, "quick": False}
        task["code"] = {"entries": [str(tmp_path / "script.py")]}
        problem = workers.run([{"task": task, "inputs": [], "outputs": [], "log": "a.log", "benchmark": "a.tsv"}], {})
        return problem, (tmp_path / "a.log").read_text().splitlines()[1:]

    yield run
    workers.stop()


def test_nothing_passes_from_one_job_to_the_next_and_a_crash_fails_one(run_script, tmp_path):
    assert run_script("numpy.pi = 3; print(numpy.pi)") == (None, ["3", "Done."])
    assert run_script("os.kill(os.getpid(), 9)") == (CRASHED, [])
    assert run_script("print(round(numpy.pi, 2))") == (None, ["3.14", "Done."])
    assert run_script("1 / 0")[0].startswith("a.log: ZeroDivisionError")


def test_a_benchmark_measures_its_own_job(run_script, tmp_path):
    def peak(body):
        run_script(body)
        header, row = (line.split("\t") for line in (tmp_path / "a.tsv").read_text().splitlines())
        return float(row[header.index("max_rss")])

    assert peak("numpy.ones(200 * 2**17)") - peak("pass") == pytest.approx(200, abs=10)


def test_a_server_for_one_submission_loads_only_what_its_jobs_use(tmp_path):
    script = "from hydroepoch.storage.netcdf import read_result\nimport sys\ndef run(job): print(*sys.modules)"
    (tmp_path / "script.py").write_text(script)
    task = {"name": "a", "rule": "b", "parameters": {}, "seed": None, "quick": False}
    task["code"] = {"entries": [str(tmp_path / "script.py")]}
    workers = Workers.start(preload=False)
    request = {"task": task, "inputs": [], "outputs": [], "log": "a.log", "benchmark": "a.tsv"}
    assert workers.run([request], {}, str(tmp_path)) is None
    workers.stop()
    assert set((tmp_path / "a.log").read_text().split()) & {"xarray", "matplotlib", "numba"} == {"xarray"}


def running(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.mark.parametrize(("how", "stop"), [("command", "kill"), ("command", "Ctrl-C"), ("snakemake", "kill")])
def test_no_process_outlives_a_run(tmp_path, how, stop):
    study = write_study(tmp_path / "long.yaml", analyses=LONG, figures={}, tables={}, claims={})
    plain = [sys.executable, "-m", "snakemake", "-s", ROOT / "Snakefile", "-c", "1", "--config", f"studies=[{study}]"]
    process = subprocess.Popen(
        [*COMMAND, "run", study] if how == "command" else plain,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (tmp_path / "results/logs/small/nile/decompose.log").exists():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.05)
    others = psutil.Process(process.pid).children(recursive=True)
    assert sum("hydroepoch.study.workers" in each.cmdline() for each in filter(running, others)) == 2
    process.kill() if stop == "kill" else os.killpg(process.pid, signal.SIGINT)
    _, said = process.communicate(timeout=60)
    deadline = time.monotonic() + 60
    while any(map(running, others)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert [each.cmdline() for each in others if running(each)] == []
    if stop == "Ctrl-C":
        assert (process.returncode, said.splitlines()[-1]) == (130, "Stopped. The same command resumes the run.")
        assert "Traceback" not in said


def test_a_module_in_the_users_folder_does_not_replace_ours(finished, tmp_path):
    (tmp_path / "xarray.py").write_text("raise SystemExit")
    hydroepoch("run", SMALL, "--quick", "--outdir", "out", cwd=tmp_path)
    assert result_bytes(tmp_path / "out") == result_bytes(finished)
    assert all(step["peak_mib"] > 0 for step in read_json(tmp_path / "out/manifest.json")["steps"].values())
