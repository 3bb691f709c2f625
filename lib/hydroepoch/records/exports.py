"""Traces as planning models read them: plain CSV, Pywr's tables of scenarios, and RiverWare's trace folders."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError, check_choice
from hydroepoch.records.units import standard_units
from hydroepoch.records.volumes import in_volumes, is_rate, is_volume, step_days, step_edges, units_of, usual_volume
from hydroepoch.series.time_axis import is_dated, later, years_of
from hydroepoch.storage.files import safe_name
from hydroepoch.storage.netcdf import with_own_time
from hydroepoch.storage.spreadsheets import read_rows, write_rows

Format: TypeAlias = Literal["csv", "pywr", "riverware"]
INDEX = "hydroepoch-sites.csv"
PYWR_YEARS = (1678, 2261)  # the years that its dates can hold
MAX_FILES = 200_000


def write_traces(traces: xr.DataArray, folder: str | Path, *, format: Format = "csv", units: str | None = None) -> Path:
    """Write traces [member, time] or [member, time, site] into a new folder, which appears whole or not at all.

    - "csv": a file for each site, with a row for each time and a column for each member.
    - "pywr": the same with a column of dates, and as rates: a volume in each step, month or year becomes one a day.
    - "riverware": the folders trace1, trace2 and so on, each with a file SITE.inflow for each site.

    `units`, such as "Ml/day" or "cfs", converts the flows first. hydroepoch-sites.csv gives each site's file and units.
    A folder that is already there is replaced only if it holds nothing but an earlier export.
    """
    if not isinstance(traces, xr.DataArray) or set(with_own_time(traces).dims) - {"site"} != {"member", "time"}:
        raise InputError(
            "traces must be a DataArray [member, time] or [member, time, site], as simulate_futures gives."
        )
    traces, folder = with_own_time(traces), Path(folder).resolve()
    if "site" not in traces.dims:
        traces = traces.expand_dims("site") if "site" in traces.coords else traces.expand_dims(site=["flow"])
    factor, written = check_export(traces, format=format, units=units)
    if not np.isfinite(traces.values).all():
        raise InputError("The traces have missing or infinite values. Drop those members.")
    if format == "riverware" and (count := traces.sizes["member"] * traces.sizes["site"]) > MAX_FILES:
        raise InputError(f"That would be {count:,} files, but the limit is {MAX_FILES:,}. Write fewer members.")
    check_replaceable(folder)

    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=f".{folder.name}.") as scratch:
        (new := Path(scratch) / "new").mkdir()
        files = list(_file_names(traces["site"].values, ".inflow" if format == "riverware" else ".csv"))
        for file, site in zip(files, traces.transpose("site", "time", "member"), strict=True):
            write = _write_riverware if format == "riverware" else _write_table
            write(new / file, site.values * factor[:, None], traces["time"], written if format != "csv" else None)
        rows = [
            (str(site), file, written, traces.sizes["member"])
            for site, file in zip(traces["site"].values, files, strict=True)
        ]
        write_rows(new / INDEX, ["site", "file", "units", "members"], rows)
        if folder.exists():
            shutil.move(folder, Path(scratch) / "old")
        new.rename(folder)
    return folder


def check_replaceable(folder: Path) -> None:
    if not folder.exists():
        return
    if not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a new folder.")
    ours = {INDEX, *(row["file"] for row in read_rows(folder / INDEX))} if (folder / INDEX).is_file() else set()
    for path in folder.rglob("*"):
        if not path.is_dir() and re.sub(r"^trace\d+/", "", path.relative_to(folder).as_posix()) not in ours:
            raise InputError(f"{path} is not part of an export, and would be lost. Name a new folder.")


def check_export(traces: xr.DataArray, *, format: str, units: str | None = None) -> tuple[np.ndarray, str]:
    """The factor for each step and the units that are written. It reads only the times and units of the traces."""
    check_choice("format", format, Format)
    if format == "csv" and units is None:
        return np.ones(traces.sizes["time"]), str(traces.attrs.get("units", ""))
    time, own = traces["time"], units_of(traces)
    years, days = years_of(step_edges(time)), step_days(time)
    first, last = PYWR_YEARS if format == "pywr" else (1800, 9999)
    if format != "csv" and not first <= years[0] <= years[-2] <= last:
        raise InputError(
            f"The traces run from {years[0]} to {years[-2]}, but {format} holds dates from {first} to {last}. Give the "
            "record its real years, or shorten the horizon."
        )
    if format == "pywr":
        by_other_steps = is_rate(own) and not (standard_units(own) or own).endswith((" s-1", " day-1"))
        if units is None and not (is_volume(own) or by_other_steps):
            return np.ones(len(time)), own
        units = units or f"{usual_volume(own)} day-1"
        if not is_rate(units):
            raise InputError(f"Pywr wants a rate, such as 'Ml/day', and not {units!r}.")
    name = units
    if format == "riverware":
        units, name = _riverware_units(units or own, days.mean())
    volume = usual_volume(str(units))
    return in_volumes(own, time, volume, what="The flow") / in_volumes(str(units), time, volume, what="units"), str(
        name
    )


def _riverware_units(units: str, days: float) -> tuple[str, str]:
    """The nearest units that RiverWare knows, as we spell them and as it does."""
    if "acre" not in usual_volume(units).lower() and usual_volume(units).lower() not in ("af", "maf", "kaf", "taf"):
        return "m3 s-1", "cms"
    step = {1: "day", 30: "month", 31: "month", 365: "year", 366: "year"}.get(round(days))
    return ("acre_foot", f"acre-ft/{step}") if step and not is_rate(units) else ("ft3 s-1", "cfs")


def _file_names(sites: np.ndarray, suffix: str) -> Iterator[str]:
    taken = {INDEX}
    for number, site in enumerate(sites, 1):
        name = f"{safe_name(str(site))}{suffix}"
        name = f"{number}-{name}" if name in taken else name  # sites that differ only in case
        taken.add(name)
        yield name


def _write_table(path: Path, values: np.ndarray, time: xr.DataArray, rate: str | None) -> None:
    """By the traces' own labels, or for rates by the date on which each step begins."""
    dates = step_edges(time)[:-1] if rate is not None else time.values
    whole_days = is_dated(dates) and (dates == dates.astype("datetime64[D]")).all()
    labels = np.datetime_as_string(dates, unit="D" if whole_days else "m") if is_dated(dates) else dates
    header = ["time" if rate is None else "date", *(f"member_{member + 1}" for member in range(values.shape[1]))]
    row = ",".join(["%s", *["%.7g"] * values.shape[1]]) + "\n"
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join(header) + "\n")
        file.writelines(row % (label, *each.tolist()) for label, each in zip(labels, values, strict=True))


def _write_riverware(path: Path, values: np.ndarray, time: xr.DataArray, units: str | None) -> None:
    """RiverWare names a step by the midnight that ends it."""
    end = later(step_edges(time)[1].astype("datetime64[D]"), -1).item()
    header = f"start_date: {end.year}-{end.month}-{end.day} 24:00\nunits: {units}\n"
    for number, trace in enumerate(values.T, 1):
        (folder := path.parent / f"trace{number}").mkdir(exist_ok=True)
        (folder / path.name).write_text(header + "%.7g\n" * len(trace) % tuple(trace.tolist()), encoding="utf-8")
