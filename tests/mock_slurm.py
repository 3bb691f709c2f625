"""Stand-ins for Slurm's commands. Each is a line of shell, and notes how it was called."""

import os

TRIAL = 'case "$*" in *--test-only*) exit 0;; esac'
REFUSAL = "sbatch: error: Batch job submission failed: Invalid account or account/partition combination specified"
REFUSE = f"echo '{REFUSAL}' >&2; exit 1"
ACCEPT = f"{TRIAL}; echo 7"
COMMANDS = {
    "sacctmgr": "echo lab",
    "sshare": "echo lab",
    "sinfo": "echo 'test*'",
    "squeue": "",
    "sacct": "",
    "scancel": "",
    "scontrol": "echo 'MinJobAge = 300 sec'",
    "sbatch": REFUSE,
}


def listing(*rows):
    """A squeue that gives these rows when it is asked about a run's jobs."""
    quoted = " ".join(f"'{row}'" for row in rows)
    return f'case "$*" in *--name*) printf "%s\\n" {quoted};; esac'


class MockSlurm:
    def __init__(self, folder, monkeypatch):
        self.folder = folder
        folder.mkdir()
        self.set(**COMMANDS)
        monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")

    def set(self, **commands):
        for name, body in commands.items():
            (self.folder / name).write_text(f'#!/bin/sh\necho "$*" >> "$0.calls"\n{body}\n')
            (self.folder / name).chmod(0o755)

    def calls(self, name):
        path = self.folder / f"{name}.calls"
        return path.read_text().splitlines() if path.exists() else []

    @property
    def submissions(self):
        return [call for call in self.calls("sbatch") if "--test-only" not in call]
