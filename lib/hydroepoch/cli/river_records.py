"""The series that a user's study works on: filled, summed over sites, made annual and cut to be unbroken."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.records.recipes import apply_operations
from hydroepoch.records.volumes import check_aggregation, is_volume
from hydroepoch.series.time_axis import DAYS_A_YEAR, is_dated, label, runs, step_of

Operations: TypeAlias = list[dict[str, Any]]


@dataclass(frozen=True)
class River:
    """A record, how it was read, and what is asked of it."""

    file: Path
    options: Mapping[str, Any]
    record: xr.DataArray
    title: str
    year: str = "water_year"
    how: str | None = None
    total: str | None = None
    futures: Mapping[str, Any] = field(default_factory=dict)
    supply: Mapping[str, Any] = field(default_factory=dict)
    export: str | None = None
    volume: str | None = None
    notes: list[str] = field(default_factory=list)


@dataclass
class RiverRecords:
    """Records by their part in the study. Each is made here too, so that a fault shows before any job starts."""

    river: River
    study: str
    recipes: dict[str, dict[str, Any]] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    values: dict[str, xr.DataArray] = field(default_factory=dict)

    def add(self, part: str, operations: Operations, *, source: str | None = None, title: str = "") -> None:
        """From the part `source`, or without one from the file. With no operations it is that part itself."""
        if source and not operations:
            self.names[part], self.values[part] = self.names[source], self.values[source]
            return
        river = self.river
        about = f"{river.record.name} {river.record.attrs.get('long_name')}"
        origin: dict[str, Any] = {"source": f"{self.study}_file", "read": dict(river.options)}
        self.names[part] = f"{self.study}_{part}"
        self.values[part] = apply_operations([self.values[source] if source else river.record], operations)
        self.recipes[self.names[part]] = {
            "title": ", ".join(filter(None, [river.title, title])),
            "variable": "flow" if re.search("flow|discharge", about, re.IGNORECASE) else "value",
            **({"from": [self.names[source]]} if source else origin),
            "operations": operations,
        }

    def path(self, part: str) -> str:
        return f"records/{self.names[part]}"


def how_steps_combine(river: River) -> str:
    how, units = river.how or river.record.attrs.get("how"), str(river.record.attrs.get("units", ""))
    if not (river.supply or river.export):
        return how or "mean"
    check_aggregation(units, how, remedy="--demand and --export need --how {}.")
    return how or ("sum" if is_volume(units) else "mean")


def _filling(river: River) -> Operations:
    return [{"fill": {}}] if river.record.isnull().any() else []


def _to_total(river: River) -> Operations:
    if "site" in river.record.dims:
        return [{"select": {"site": river.total}} if river.total else {"sum": {}}]
    if river.total:
        raise InputError("--total names one of several sites. Choose them with --column all, or repeat --column.")
    return []


def _to_years(river: River) -> Operations:
    if not is_dated(time := river.record["time"].values):
        return []
    first_month = int(river.options.get("first_month", 10 if river.year == "water_year" else 1))
    if (step := step_of(time)).kind == "M":  # a year of seasons can begin only when one of them does
        later_by = (int(river.record["time"].dt.month[0]) - first_month) % int(step.size)
        first_month = (first_month - 1 + later_by) % 12 + 1
    how = how_steps_combine(river)
    river.notes.append(
        f"Each year begins in month {first_month}, and is the {how} of its steps. --year and --how change that."
    )
    return [{"aggregate": {"to": river.year, "how": how, "first_month": first_month}}]


def _to_latest_stretch(series: xr.DataArray, *, least: int = 0) -> Operations:
    """A forecast must start from the end. Only if that stretch is under `least` steps does the longest stand in."""
    time, stretches = series["time"].values, runs(series.notnull().values)
    if not stretches or not series.isnull().any():
        return []
    first, last = stretches[-1]
    if last - first + 1 < least:
        return [{"unbroken": {}}]
    start, end = (label(time, each) if is_dated(time) else time[each].item() for each in (first, last))
    return [{"period": {"start": start, "end": end}}]


def river_records(river: River, study: str, *, forecast_steps: int) -> RiverRecords:
    """The parts are these. Where a record has no long gap, several are one.

    record: every site, by month or a longer step, with short gaps filled. unbroken: its longest stretch.
    total, annual: the sites' total over that stretch, and by year. years: every whole year of the total.
    latest: the stretch of the total from which to forecast.
    """
    records, time = RiverRecords(river, study), river.record["time"].values
    by_month = is_dated(time) and step_of(time).kind != "M"
    records.add(
        "record", _filling(river) + [{"aggregate": {"to": "month", "how": how_steps_combine(river)}}] * by_month
    )
    broken, to_total, to_years = bool(records.values["record"].isnull().any()), _to_total(river), _to_years(river)
    records.add("unbroken", [{"unbroken": {}}] if broken else [], source="record", title="longest stretch")
    records.add("total", to_total, source="unbroken", title="total")
    records.add("annual", to_years, source="total", title="annual")
    if not broken:
        records.add("years", [], source="annual")
        records.add("latest", [], source="total")
        return records
    records.add("years", to_total + to_years, source="record", title="every whole year")
    total = apply_operations([records.values["record"]], to_total)
    records.add("latest", to_total + _to_latest_stretch(total, least=forecast_steps), source="record")
    if (end := records.values["latest"]["time"].values[-1]) != total["time"].values[-1]:
        when = label(total["time"].values, int((total["time"].values == end).argmax()))
        river.notes.append(f"The forecast starts after {when}, since the record has no long enough stretch after that.")
    return records


def add_flow(records: RiverRecords) -> None:
    """The part `flow`, whose volume is forecast. Days stay days, so that those of a part month count too."""
    from hydroepoch.verification.season_volume import season_accounts

    river = records.river
    units, time = str(river.record.attrs.get("units", "")), river.record["time"].values
    operations, is_rate = _filling(river) + _to_total(river), units.endswith("-1")
    if is_dated(time) and step_of(time).length < 0.99 / DAYS_A_YEAR:
        operations.append({"aggregate": {"to": "month", "how": "mean" if is_rate else "sum"}})
    records.add("flow", operations + _to_latest_stretch(apply_operations([river.record], operations)))
    season_accounts(records.values["flow"], str(river.volume))
    if not (is_rate or is_volume(units) or how_steps_combine(river) == "sum"):
        raise InputError(
            f"--volume cannot tell what volume values in {units or 'no stated units'} make. Give --units, such as "
            "m3/s, cfs or GL, or --how sum if each value is the amount in its step."
        )
