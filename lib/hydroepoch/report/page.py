"""The report: one static page that opens with the verdicts and needs no network."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import jinja2

from hydroepoch.report.findings import group_claims, summary_sentences, tally
from hydroepoch.report.rule_graph import rule_graph
from hydroepoch.storage.files import read_json
from hydroepoch.storage.spreadsheets import read_rows
from hydroepoch.study.job import receipt_path
from hydroepoch.study.project import ROOT

TABLE_ROWS = 70  # longer tables are data for other programs, and are only linked


def _study_page(study: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    rows = read_rows(folder / study["name"] / "claims.csv")
    claims = group_claims(study, rows)
    tables = []
    for table in study["tables"]:
        path = folder / study["name"] / "tables" / f"{table['name']}.csv"
        cells = [] if table["lacks"] or path.stat().st_size > 50_000 else read_rows(path)
        tables.append(
            {**table, "rows": cells if len(cells) <= TABLE_ROWS and all(len(row) <= 20 for row in cells) else []}
        )
    return {
        **study,
        "claims": claims,
        "tally": tally(claims),
        "sentences": summary_sentences(claims),
        "tables": tables,
    }


def _heading(name: str) -> str:
    """'Figure 3' for fig03, 'Table 1' for table1, and other names as words."""
    for prefix, word in (("fig", "Figure"), ("table", "Table")):
        if name.startswith(prefix) and name.removeprefix(prefix).isdigit():
            return f"{word} {int(name.removeprefix(prefix))}"
    return name.replace("_", " ").capitalize()


def render_report(studies: Sequence[Mapping[str, Any]], folder: Path, *, left_out: Mapping[str, str]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ROOT / "workflow" / "report"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["heading"] = _heading
    environment.filters["settings"] = lambda values: json.dumps(
        {key: values[key] for key in values if key != "checks"}, ensure_ascii=False
    )
    # Papers come first, by year.
    ordered = sorted(
        studies, key=lambda study: (not study["citation"], study["name"][-4:] if study["citation"] else "")
    )
    pages = [_study_page(study, folder) for study in ordered]
    sources = {source["file"]: source for study in ordered for source in study["sources"]}
    names = dict.fromkeys(name for study in ordered for name in study["tasks"])
    receipts = [read_json(folder / receipt_path(name)) for name in names]
    return environment.get_template("index.html.jinja").render(
        studies=pages,
        left_out=left_out,
        sources=list(sources.values()),
        receipts=receipts,
        rule_graph=rule_graph(receipts),
    )
