"""Where the workflow's own files are: beside lib/ in a checkout, inside the package once installed."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]
MANUAL_PAGES = ("glossary", "departures")  # of docs/, which the report carries too
