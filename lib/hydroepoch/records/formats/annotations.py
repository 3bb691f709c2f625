"""What NOAA's paleoclimatology template, TreeFlow and KNMI's Climate Explorer say about their columns."""

import re

from hydroepoch.records.columns import Column, main_columns
from hydroepoch.records.formats.layout import Table
from hydroepoch.records.request import Request, key, plain


def annotate_noaa(columns: list[Column], table: Table, request: Request) -> None:
    """Lines such as '## flow<tab>streamflow,,,acre-feet,...' give what, material, error and units, in that order."""
    legends = [re.match(r"##\s*(\S+)\s+(.*)", remark) for remark in table.remarks]
    described = {key(found[1]): found[2].split(",") for found in legends if found}
    for column in columns:
        if len(parts := described.get(key(column.name), [])) >= 5:
            column.long_name = plain(parts[0]) or column.long_name
            column.units = plain(parts[3]) or column.units


def annotate_treeflow(columns: list[Column], table: Table, request: Request) -> None:
    """TreeFlow sets a reconstruction beside the shorter gauged record to which it was fitted."""
    main = main_columns(columns)
    kinds = [re.match(r"recon|obs|", key(column.name))[0] for column in main]  # type: ignore[index]
    if sorted(kinds) == ["obs", "recon"] and request.column != "all":
        main[kinds.index("obs")].aside = True


def annotate_explorer(columns: list[Column], table: Table, request: Request) -> None:
    """The Climate Explorer has no header, but a comment such as '# prcp [mm/month] precipitation'."""
    legends = [found for remark in table.remarks if (found := re.match(r"#\s*(\w+) \[([^\]]+)\](.*)", remark))]
    if legends and len(main := main_columns(columns)) == 1 and not any(table.names):
        name, units, description = map(plain, legends[0].groups())
        main[0].name, main[0].long_name, main[0].units = name, description[:80] or name, units
