"""Print one table of every benchmark, or of those named: python benchmarks/run.py wavelets warm"""

import importlib
import os
import sys
from pathlib import Path

from harness import Row


def cells(row: Row) -> list[str]:
    return [
        row.task,
        f"{row.seconds:.3g}",
        row.peer,
        f"{row.peer_seconds:.3g}" if row.peer_seconds else "",
        f"{row.peer_seconds / row.seconds:.1f}" if row.peer_seconds else "",
        f"{row.growth:.1f}" if row.growth else "",
        f"{row.peak_mib:.0f}" if row.peak_mib else "",
        row.note,
    ]


def main() -> None:
    for library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):  # before any of them loads
        os.environ[f"{library}_NUM_THREADS"] = "1"
    names = sys.argv[1:] or sorted(
        path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
    )
    print("| Task | Seconds | Peer | Peer's seconds | Times faster | Time at 10 × size | Peak MiB | Note |")
    print("|---|--:|---|--:|--:|--:|--:|---|")
    for name in names:
        for row in importlib.import_module(f"bench_{name}").rows():
            print(f"| {' | '.join(cells(row))} |", flush=True)


if __name__ == "__main__":
    main()
