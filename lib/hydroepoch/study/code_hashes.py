"""Which library modules a job uses, and the hash of their text. Both are found without importing them."""

import hashlib
import re
from functools import cache
from pathlib import Path

from hydroepoch.study.project import PACKAGE, ROOT

# The library is formatted by ruff and never imports relatively, so a pattern finds its imports 30 times faster than
# a parser would. A test compares the two.
_IMPORT = re.compile(r"^ *from hydroepoch((?:\.\w+)*) import (\([^)]*\)|.*)", re.MULTILINE)


def source_path(name: str) -> Path:
    """The file behind a name such as 'scripts/run_step.py' or 'hydroepoch/wavelets/bands.py'."""
    return (PACKAGE.parent if name.startswith("hydroepoch/") else ROOT) / name


def module_file(function: str) -> str:
    return function.rpartition(".")[0].replace(".", "/") + ".py"


@cache
def _text(name: str) -> str:
    return source_path(name).read_text(encoding="utf-8")  # text mode, so line endings do not count


@cache
def imported_by(name: str) -> frozenset[str]:
    found: set[str] = set()
    for dotted, names in _IMPORT.findall(_text(name) if name.endswith(".py") else ""):
        stem = "hydroepoch" + dotted.replace(".", "/")
        found.update([f"{stem}.py", *(f"{stem}/{each}.py" for each in re.findall(r"\w+", names))])
    return frozenset(each for each in found if source_path(each).is_file())


def modules_used(*entries: str) -> list[str]:
    """The entry files and every library module that they import, directly or not."""
    used, waiting = set(entries), list(entries)
    while waiting:
        new = imported_by(waiting.pop()) - used
        used |= new
        waiting += new
    return sorted(used)


@cache
def code_hash(*entries: str) -> str:
    listing = "".join(f"{name}\0{_text(name)}\0" for name in modules_used(*entries))
    return hashlib.sha256(listing.encode()).hexdigest()
