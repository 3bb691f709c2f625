"""Telling a file's format from its content, since names and extensions often mislead."""

import copy
from dataclasses import replace

import numpy as np

from hydroepoch.errors import InputError
from hydroepoch.limits import MAX_STEPS
from hydroepoch.records.columns import Column, choose, likely_columns
from hydroepoch.records.formats import (
    annotations,
    ghcn,
    json_tables,
    netcdf,
    psl,
    reclamation,
    riverware,
    usgs,
    workbook,
)
from hydroepoch.records.formats.cells import Cells
from hydroepoch.records.formats.decoding import read_lines
from hydroepoch.records.formats.delimited import split_lines
from hydroepoch.records.formats.folded import unfolded
from hydroepoch.records.formats.layout import NoTable, find_table, side_by_side
from hydroepoch.records.formats.providers import provider_of
from hydroepoch.records.formats.tables import table_columns
from hydroepoch.records.grid import on_grid
from hydroepoch.records.request import Request, TooLong, listed


def find_columns(request: Request) -> list[Column]:
    """The series in the requested file."""
    try:
        if request.path.exists() and not request.path.is_file():
            raise request.error("this is a folder or a stream. Give the path of a file.")
        with request.path.open("rb") as file:
            signature = file.read(8)
        is_workbook = signature.startswith(workbook.SIGNATURES)
        if request.sheet is not None and not is_workbook:
            raise request.error("this is not a workbook, so it has no sheets. Leave out --sheet.")
        if signature.startswith(netcdf.SIGNATURES) or request.format == "netcdf":
            return netcdf.read_netcdf(request)
        if is_workbook:
            return _from_workbook(request)
        lines = read_lines(request)
    except OSError as error:
        raise request.error(f"the file cannot be read: {error.strerror or error}.") from None
    if request.format == "ghcn" or (request.format is None and ghcn.is_ghcn(lines)):
        return ghcn.read_ghcn(lines, request)
    if riverware.is_rdf(lines):
        return riverware.read_rdf(lines, request)
    if json_tables.is_json(lines):
        return _from_cells(json_tables.json_cells(lines, request), request)
    if len(lines) > MAX_STEPS // 5:
        _check_length(lines, request)
    _check_one_series(lines, request)
    return _from_cells(split_lines(lines, request), request)


def _check_length(lines: list[str], request: Request) -> None:
    """Refuse at once a record with too many steps, which a few stretches of its lines are enough to show."""
    trial, head = copy.deepcopy(request), 500
    firsts = np.linspace(head, len(lines) - 30, 50).astype(int)
    numbers = [*range(head), *(firsts[:, None] + np.arange(30)).ravel().tolist()]
    try:
        cells = split_lines([lines[number] for number in numbers], trial)
        text = lines.copy()
        text[:head] = cells.text[:head]
        cells = replace(cells, lines=[numbers[line - 1] + 1 for line in cells.lines], text=text)
        columns = _from_cells(cells, trial)
        chosen = choose(columns, trial)[0] if request.column else likely_columns(columns)
        # Sites may be read one by one, so each must be too long by itself.
        for column in chosen:
            try:
                on_grid({column.name: column.load()}, trial)
            except TooLong:
                if column is chosen[-1]:
                    raise
            else:
                return
    except TooLong:
        raise
    except InputError:
        return  # the whole file decides


def _check_one_series(lines: list[str], request: Request) -> None:
    """ZRXP files may hold several series one after another, and only their comments tell them apart."""
    if "|*|" in "".join(lines[:5]):
        starts = [
            number
            for number, line in enumerate(lines, 1)
            if line[:1] == "#" and lines[max(number - 2, 0)][:1].isdigit()
        ]
        if starts and any(line[:1].isdigit() for line in lines[starts[0] :]):
            rows = f"{request.row_range.start}-{starts[0] - 1}"
            raise request.question(
                "another series begins here. Choose one with --rows.", "--rows", rows, place=f"line {starts[0]}"
            )


def _from_cells(cells: Cells, request: Request) -> list[Column]:
    readers = {
        "reclamation": (reclamation.is_reclamation, reclamation.read_reclamation),
        "rdb": (usgs.is_rdb, usgs.read_rdb),
        "psl": (psl.is_psl, psl.read_psl),
    }
    for name, (fits, read) in readers.items():
        if request.format in (name, None) and fits(cells):
            return read(cells, request)
    if request.format in (*readers, "ghcn"):
        raise NoTable(request, f"this is not laid out as the format {request.format!r}. Leave out --format.")
    table = find_table(unfolded(_with_header(cells, request), request), request)
    parts = [table_columns(part, request) for part in side_by_side(table, request)]
    columns = [column for part in parts for column in part]
    if len({column.name for column in columns}) < len(columns):
        for number, part in enumerate(parts, 1):
            for column in part:
                column.name = f"{number}/{column.name}"
    for annotate in (annotations.annotate_noaa, annotations.annotate_treeflow, annotations.annotate_explorer):
        annotate(columns, table, request)
    return columns


def _with_header(cells: Cells, request: Request) -> Cells:
    """The cells under their provider's headings, if they are in a known format that has none."""
    provider = provider_of([], cells.rows[0] if cells.rows else [])
    asked = str(request.column)
    if not provider.header or request.format or request.date_column or request.site_column or "column " in asked:
        return cells
    request.note(f"The columns are taken as those of {provider.name}: {', '.join(provider.header)}.")
    return replace(cells, rows=[list(provider.header), *cells.rows], lines=[0, *cells.lines], rearranged=True)


def _from_workbook(request: Request) -> list[Column]:
    """The sheet asked for, or else Reclamation's monthly totals, or else the only sheet that holds a record."""
    book = workbook.Workbook(request)
    if request.sheet is not None:
        return _from_cells(book.cells(request.sheet), request)
    names = [name for name in book.visible if reclamation.is_monthly_total(name)] or book.visible
    found, failures, before = {}, [], dict(request.notes)
    for name in names:
        request.notes = dict(before)
        try:
            columns = _from_cells(book.cells(name), request)
        except NoTable as error:
            failures.append(error)
            continue
        found[name] = (columns, request.notes)
    if not found and len(failures) == 1:
        raise failures[0]
    if not found:
        raise request.error(f"none of the sheets {listed(names)} holds times beside numbers. --sheet tells why not.")
    found = {name: each for name, each in found.items() if not all(column.aside for column in each[0])} or found
    if len(found) > 1:
        raise request.question(
            f"the sheets {listed(list(found))} each hold a record. Choose one with --sheet.",
            "--sheet",
            next(iter(found)),
        )
    ((name, (columns, request.notes)),) = found.items()
    if others := [each for each in book.visible if each != name]:
        request.note(f"The sheet {name!r} is read. --sheet chooses among the others: {listed(others)}.")
    return columns
