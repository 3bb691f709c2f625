"""Reading a record from a file: telling its format, choosing its series and labelling the result."""

import copy
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import xarray as xr

from hydroepoch.errors import HydroepochWarning, InputError
from hydroepoch.records.clocks import without_summer_time
from hydroepoch.records.codes import without_guessed, without_stated
from hydroepoch.records.columns import Column, Samples, choose, likely_columns
from hydroepoch.records.formats import archives
from hydroepoch.records.formats.detection import find_columns
from hydroepoch.records.grid import on_grid, step_name
from hydroepoch.records.quantities import quantity
from hydroepoch.records.request import Request, listed, quoted
from hydroepoch.records.units import aggregation, standard_units, whole_units
from hydroepoch.series.time_axis import is_dated


def read_record(
    path: str | Path,
    *,
    column: str | Sequence[str] | None = None,
    format: str | None = None,
    sheet: str | None = None,
    rows: str | None = None,
    start: str | int | None = None,
    end: str | int | None = None,
    fill: int = 0,
    duplicates: str | None = None,
    units: str | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    date_column: str | None = None,
    site_column: str | None = None,
    date_order: str | None = None,
    century: int | None = None,
    first_month: int | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> xr.DataArray:
    """Read a series [time], or several [time, site], from text, JSON, a workbook or NetCDF.

    The format and layout are told from the content. Annual series are labelled by whole years and finer ones by the
    date on which each step begins. Gaps stay as NaN, with a warning. `attrs["assumptions"]` lists all that was
    assumed, one to a line; `units`, and `how` ("sum" or "mean"), are set where the file tells them. What is ambiguous
    raises an InputError that names the option which settles it.

    Args:
        column: A name; or for [time, site] a list of names, "all", or a pattern such as "*/flow".
            Without it the obvious series is read, such as the flow beside a stage and a flag.
        format: "columns", "month_table", "reclamation", "rdb", "ghcn", "psl" or "netcdf".
        sheet: The sheet of a workbook.
        rows: The lines or rows that hold the table and its header, such as "12-140".
        start, end: The period to keep, both included, such as 1950 or "1950-10".
        fill: The longest gap, in steps, to fill by a straight line.
        duplicates: Which of different values for one time to keep: "first", "last" or "mean".
        units: The units of the values, in place of the file's. Nothing is converted.
        missing: Numbers or words that mark a missing value. They replace the guess at codes such as -9999.
        date_column: The column of dates or years.
        site_column: The column that names the site of each row.
        date_order: "dmy", "mdy" or "ymd", for dates such as 01/02/03.
        century: The century of the earliest date, such as 1900, where years have two digits.
        first_month: The month in which the file's years begin: 10 for US water years.
        decimal: The decimal mark, "." or ",".
        delimiter: ",", ";", "|", "tab" or "space".
        encoding: The encoding of a text file, such as "cp1251".
    """
    request = Request(**{**locals(), "path": Path(path)})
    record = _assemble(*choose(find_columns(request), request), request)
    for note, doubtful in request.notes.items():
        if doubtful:
            warnings.warn(f"{request.path.name}: {note}", HydroepochWarning, stacklevel=2)
    return record


def read_source(path: Path, **options: Any) -> xr.DataArray:
    """As `read_record`, and also the files that only a recipe can describe."""
    if reader := archives.READERS.get(options.get("format", "")):
        return reader(path, **{name: value for name, value in options.items() if name != "format"})
    if unknown := [name for name in ("sites", "origin") if name in options]:
        raise InputError(f"{path}: `{unknown[0]}` applies only to the formats {', '.join(archives.READERS)}.")
    return read_record(path, **options)


def read_each(path: str | Path, **options: Any) -> Iterator[tuple[str, xr.DataArray | InputError]]:
    """Each chosen series by itself: its name, and its record or what bars it.

    With none chosen it is the obvious series, or else every likely one. Nothing warns: `attrs["warnings"]` has those
    of the assumptions that `read_record` warns of.
    """
    request = Request(path=Path(path), **options)
    columns = find_columns(request)
    if request.column is None and len(chosen := likely_columns(columns)) > 1:
        taken = set(chosen)
        if others := [each.name for each in columns if each not in taken]:
            request.note(f"Not read unless named with --column: {listed(others)}.")
    else:
        chosen, _ = choose(columns, request)
    shared = copy.copy(request.notes)
    for column in chosen:
        request.notes = copy.copy(shared)
        try:
            record = _assemble([column], False, request)
            record.attrs["warnings"] = "\n".join(note for note, doubtful in request.notes.items() if doubtful)
            yield column.name, record
        except InputError as error:
            yield column.name, error


def _assemble(columns: list[Column], many: bool, request: Request) -> xr.DataArray:
    record = on_grid({column.name: _samples(column, request) for column in columns}, request)
    step = step_name(record["time"]).removeprefix("water ")
    described = [_describe(column, step, request) for column in columns]
    attrs = {name: value for name, value in described[0].items() if all(value == each[name] for each in described)}
    if "units" not in attrs:
        request.note("The series differ in their units, so the record has none.")
    attrs = {"long_name": "value", **attrs, "assumptions": "\n".join(request.notes)}
    record.attrs = {name: value for name, value in attrs.items() if value or name == "assumptions"}
    if many:
        if any(column.site_name for column in columns):
            record.coords["site_name"] = ("site", [column.site_name for column in columns])
        return record.rename(record.attrs["long_name"])
    if columns[0].site_name:
        record.attrs["site_name"] = columns[0].site_name
    return record.isel(site=0).drop_vars("site").rename(columns[0].name)


def _samples(column: Column, request: Request) -> Samples:
    """A column's samples in standard time and whole units, with NaN in place of codes."""
    samples = column.load()
    values = without_stated(samples.values, request.missing_marks, request)
    if request.missing is None and not samples.vetted:
        kind = quantity(column.long_name or column.name, request.units or column.units)
        values = without_guessed(values, column.name, kind, request)
    divisor, _ = whole_units(column.units)
    if divisor > 1 and whole_units(request.units or "")[0] == 1:
        request.note(
            f"{quoted(column.name)} is given in {standard_units(column.units)}, so it is divided by {divisor}."
        )
        values = values / divisor
    by_clock = is_dated(samples.time) and request.duplicates is None
    return replace(
        samples, values=values, time=without_summer_time(samples.time, request) if by_clock else samples.time
    )


def _describe(column: Column, step: str, request: Request) -> dict[str, str]:
    name, written = column.long_name or column.name, request.units or whole_units(column.units)[1]
    units = standard_units(written, step=step) or (written if request.units or column.udunits else "")
    if written and not units:
        request.note(f"The units {quoted(written)} are not known, and are left out. --units sets them.")
    return {"long_name": name, "units": units, "how": column.how or aggregation(name, written, step=step)}
