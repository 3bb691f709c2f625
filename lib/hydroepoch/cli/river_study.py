"""A study file for a user's own record, with its defaults chosen from that record."""

import hashlib
import re
import shutil
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import xarray as xr

from hydroepoch.cli.template import Template, commented_yaml
from hydroepoch.dynamics.embedding import usual_embedding
from hydroepoch.dynamics.lyapunov import jacobians
from hydroepoch.errors import HydroepochWarning, InputError
from hydroepoch.futures.model import FEWEST_YEARS, MOST_YEARS, too_dry
from hydroepoch.limits import check_size
from hydroepoch.records.recipes import apply_operations
from hydroepoch.series.arrays import as_series
from hydroepoch.series.time_axis import DAYS_A_YEAR, is_dated, label, spans, step_of
from hydroepoch.storage.files import checksum, safe_name, whole_file, write_text
from hydroepoch.study.config import RESERVED, bundled_studies
from hydroepoch.wavelets.bands import decompose

# The years that each question needs before an answer means anything, and the most that a study will take.
NEEDS = {
    "futures": FEWEST_YEARS,
    "cycles": 20,
    "replicas": 20,
    "traces": 2 * FEWEST_YEARS,
    "projection": 60,
    "chaos": 60,
}
FORECAST_STEPS = 50
HINDCAST_STARTS = 60
_STAMP = "# Written by hydroepoch analyze. Edit it, then: hydroepoch run THIS_FILE --outdir DIR  [{}]\n"


@dataclass(frozen=True)
class River:
    """A record, how it was read, and how it is to be made annual."""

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


def study_name(text: str) -> str:
    name = safe_name(text)
    return f"own_{name}" if name in (*RESERVED, *bundled_studies(), "claims", "manifest", "") else name


def _require_unbroken(river: River) -> None:
    record = river.record
    for site in record["site"].values.tolist() if "site" in record.dims else [None]:
        missing = (record if site is None else record.sel(site=site)).isnull().values
        if missing.any():
            raise InputError(
                f"{river.file}: {site or record.name!r} is empty for {spans(record['time'].values, missing)} "
                f"({missing.sum()} of {len(missing)} steps). Wavelet analysis needs an unbroken record: choose a "
                "period with --start and --end, or fill short gaps with --fill."
            )


def _recipes(river: River) -> dict[str, list[dict[str, Any]]]:
    """The operations that give the sites on a monthly or longer step, their total, and that total by year."""
    record, how = river.record, river.how or river.record.attrs.get("how", "mean")
    recipes: dict[str, list[dict[str, Any]]] = {"sites": [], "total": [], "annual": []}
    if is_dated(time := record["time"].values):
        recipes["sites"] = [{"aggregate": {"to": "month", "how": how}}] if step_of(time).kind != "M" else []
        first_month = int(river.options.get("first_month", 10 if river.year == "water_year" else 1))
        if step_of(time).kind == "M":  # a year of seasons can begin only when one of them does
            first_month = (
                first_month - 1 + (int(record["time"].dt.month[0]) - first_month) % int(step_of(time).size)
            ) % 12 + 1
        recipes["annual"] = [{"aggregate": {"to": river.year, "how": how, "first_month": first_month}}]
        river.notes.append(
            f"Each year begins in month {first_month}, and is the {how} of its steps. --year and --how change that."
        )
    if "site" in record.dims:
        recipes["total"] = [{"select": {"site": river.total}} if river.total else {"sum": {}}]
    elif river.total:
        raise InputError("--total names one of several sites. Choose them with --column all, or repeat --column.")
    return recipes


def _embedding(annual: xr.DataArray) -> dict[str, int]:
    """The signal's usual embedding, in no more dimensions than a gauge record can fill."""
    split = decompose(annual, background="red", draws=1)
    signal = split["signal" if split.sizes["band"] else "residual"].values
    dimension, delay = usual_embedding(signal)
    jacobians(signal, min(dimension, 3), delay)  # refuses ties
    return {"dimension": min(dimension, 3), "delay": delay}


def _starts(series: xr.DataArray, horizon: int) -> dict[str, Any]:
    """Blind starts spread over the record's second half. With seasons, they take each in turn."""
    time, first = series["time"].values, max(len(series) // 2, 30)
    every = max(1, (len(series) - first) // HINDCAST_STARTS)
    while is_dated(time) and (every % 2 == 0 or every % 3 == 0):
        every += 1
    return {"first": label(time, first) if is_dated(time) else time[first].item(), "every": every, "horizon": horizon}


def _records(river: River, name: str, recipes: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, str]]:
    """The study's records, and which of them holds the sites, their total and the annual total."""
    about = f"{river.record.name} {river.record.attrs.get('long_name')}"
    variable = "flow" if re.search("flow|discharge", about, re.IGNORECASE) else "value"
    latest = f"{name}_record"
    read = {"source": f"{name}_file", "read": dict(river.options), "operations": recipes["sites"]}
    records, holders = {latest: {"title": river.title, "variable": variable, **read}}, {"sites": latest}
    for part in ("total", "annual"):
        if recipes[part]:
            derived = {"from": [latest], "operations": recipes[part]}
            latest = f"{name}_{part}"
            records[latest] = {"title": f"{river.title}, {part}", "variable": variable, **derived}
        holders[part] = latest
    return records, holders


def _settle(annual: xr.DataArray, total: xr.DataArray) -> tuple[dict[str, dict[str, Any]], dict[str, str]]:
    """The options of each step that follow from the record, and why it is unfit for some of the questions."""
    settings, seasons = dict[str, dict[str, Any]](), step_of(total["time"].values).seasons
    unfit = {
        question: f"it needs {years} years, and the record has {len(annual)}"
        for question, years in NEEDS.items()
        if len(annual) < years
    }
    if "chaos" not in unfit:
        try:
            settings["annual/lyapunov"] = _embedding(annual)
        except InputError:
            unfit["chaos"] = "too many of its values are tied to measure how neighbouring states part"
    if "futures" not in unfit and (reason := too_dry(annual.values)):
        unfit["futures"] = reason
    if "traces" not in unfit and (reason := too_dry(annual.values[: len(annual) // 2])):
        unfit["traces"] = reason
    if "projection" not in unfit:
        starts = _starts(annual, min(20, len(annual) // 10))
        settings["annual/hindcast"] = starts | {"quick": {"every": 3 * starts["every"]}}
    if len(total) < (needed := max(FORECAST_STEPS, 10 * seasons)):
        unfit["skill"] = f"it needs {needed} steps, and the record has {len(total)}"
    else:
        starts = _starts(total, seasons if seasons > 1 else 5)
        fewer = {"every": 5 * starts["every"]}
        settings["ahead/hindcast"] = starts | {"quick": fewer}
        settings["ahead/forecast"] = {"horizon": starts["horizon"]}
        settings["ahead/forecast_blind"] = starts | {"renew": len(total) // 6, "quick": fewer}  # weighed three times
    settings["ahead/candidates"] = {"max_lag": 6 if seasons > 1 else 3}
    return settings, unfit


def _try_futures(river: River, sites: xr.DataArray) -> str | None:
    """Why the sites give no futures, if they do not. Two are drawn, so that a bad option shows before any job."""
    plain_years = sites.ndim == 1 and not is_dated(sites["time"].values)
    if plain_years and not (river.supply or river.export or "change" in river.futures):
        return None
    from hydroepoch.futures.simulation import simulate_futures
    from hydroepoch.records.exports import check_export
    from hydroepoch.verification.water_supply import supply_from

    years = river.futures.get("years", 50)
    check_size("The futures", 1000 * years * sites[0].size * step_of(sites["time"].values).seasons, "Lower --years.")
    try:
        futures = simulate_futures(sites, members=2, seed=1, **river.futures)
    except InputError as error:
        return str(error).rstrip(".")
    if river.supply:
        supply_from(futures, sites, site=river.total, **river.supply)
    if river.export:
        check_export(futures, format=river.export)
    return None


def _volume_operations(river: River, recipes: Mapping[str, Any]) -> list[dict[str, Any]]:
    """What gives the flow whose volume is forecast. Days stay days, so that those of a part month count too."""
    from hydroepoch.records.volumes import is_volume
    from hydroepoch.verification.season_volume import season_accounts

    units, time = str(river.record.attrs.get("units", "")), river.record["time"].values
    operations, is_rate = recipes["total"], units.endswith("-1")
    if is_dated(time) and step_of(time).length < 0.99 / DAYS_A_YEAR:
        operations = [{"aggregate": {"to": "month", "how": "mean" if is_rate else "sum"}}, *operations]
    season_accounts(apply_operations([river.record], operations), str(river.volume))
    if not (is_rate or is_volume(units) or (river.how or river.record.attrs.get("how")) == "sum"):
        raise InputError(
            f"--volume cannot tell what volume values in {units or 'no stated units'} make. Give --units, such as "
            "m3/s, cfs or GL, or --how sum if each value is the amount in its step."
        )
    return operations


def _study(river: River, name: str, *, predictors: bool) -> dict[str, Any]:
    """All of the study but its sources."""
    _require_unbroken(river)
    recipes = _recipes(river)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", HydroepochWarning)
        sites = apply_operations([river.record], recipes["sites"])
        total = as_series(apply_operations([sites], recipes["total"]), least=2, purpose="A study")
        annual = apply_operations([total], recipes["annual"])
        if len(annual) > MOST_YEARS:
            raise InputError(
                f"it has {len(annual):,} years or steps, but the limit is {MOST_YEARS:,}. Use --start and --end."
            )
        to_flow = _volume_operations(river, recipes) if river.volume else None
        settings, unfit = _settle(annual, total)
        if reason := unfit.get("futures") or _try_futures(river, sites):
            if river.supply or river.export or "change" in river.futures:
                raise InputError(f"it cannot give the futures that --change, --demand and --export need: {reason}.")
            unfit["futures"] = reason
            river.notes.append(f"There are no futures: {reason}.")
    river.notes.extend(dict.fromkeys(str(each.message) for each in caught if each.category is HydroepochWarning))

    records, holders = _records(river, name, recipes)
    site = {"site": river.total} if river.total else {}
    settings |= {"planning/futures": dict(river.futures), "planning/supply": {**river.supply, **site}}
    analysed = {"planning": holders["sites"], "annual": holders["annual"], "ahead": holders["total"]}
    analysed["season"], settings["season/volume"] = holders["total"], {"season": river.volume}
    if to_flow is not None and recipes["sites"]:
        analysed["season"] = f"{name}_flow"
        records[f"{name}_flow"] = records[holders["sites"]] | {"operations": to_flow}
    template = Template.load(analysed, settings)
    if not river.volume:
        template.leave_out("volume", reason=None)
    if site:
        template.study["figures"]["futures"]["with"] = site
    if not river.supply:
        template.leave_out("supply", reason=None)
    if "site" in sites.dims or step_of(total["time"].values).seasons > 1:
        how = recipes["annual"][0]["aggregate"]["how"] if recipes["annual"] else "sum"
        template.step("annual/disaggregate").update(how=how, inputs={"sites": f"records/{holders['sites']}"})
        template.study["tables"]["traces"]["reads"] = ["annual/disaggregate"]
    else:
        del template.study["analyses"]["annual"]["disaggregate"]
    if predictors:
        candidates = f"{name}_predictors"
        records[candidates] = {
            "title": "Candidates",
            "variable": "value",
            "source": candidates,
            "read": {"column": "all"},
        }
        template.step("ahead/candidates")["inputs"] = {"candidates": [f"records/{candidates}"]}
    else:
        template.leave_out("predictors", reason=None)
    for question, reason in unfit.items():
        template.leave_out(question, reason=reason)
    if "cycles" in unfit:
        shown = {
            "make": "spectra.record",
            "reads": [f"records/{holders['total']}"],
            "caption": "The record as it was read.",
        }
        template.study["figures"] = {"record": shown} | template.study.get("figures", {})
    return {"records": records, **template.study}


def _keep_copy(file: Path, folder: Path) -> dict[str, str]:
    """Copy an input beside the study files, so that the results folder holds all that it was made from."""
    sha256, suffix = checksum(file), re.sub(r"[^.\w]", "", file.suffix.lower(), flags=re.ASCII)
    name = f"data/{study_name(file.stem)}_{sha256[:8]}{suffix}"
    if not (folder / name).exists():
        with whole_file(folder / name) as scratch:
            shutil.copyfile(file, scratch)
    return {"file": name, "sha256": sha256, "role": "original", "credit": f"Supplied by the user as {file.name}"}


def _stamped(body: str) -> str:
    return _STAMP.format(hashlib.sha256(body.encode()).hexdigest()[:8]) + body


def write_study(river: River, name: str, folder: Path, *, predictors: Path | None = None) -> Path:
    """Write `name`.yaml in `folder`. A file that the user has edited is never overwritten."""
    try:
        study = _study(river, name, predictors=predictors is not None)
    except InputError as error:
        raise error if str(error).startswith(str(river.file)) else InputError(f"{river.file}: {error}") from None
    path = folder / f"{name}.yaml"
    if path.exists() and (text := path.read_text(encoding="utf-8", errors="replace")) != _stamped(
        text.partition("\n")[2]
    ):
        raise InputError(f"{path} has been edited. Run it with `hydroepoch run`, or delete it to begin afresh.")
    sources = {f"{name}_file": _keep_copy(river.file, folder)}
    if predictors:
        sources[f"{name}_predictors"] = _keep_copy(predictors, folder)
    assumed = river.record.attrs.get("assumptions", "").splitlines()
    summary = " ".join([f"From {river.file.name}.", *assumed, *river.notes])
    heading = {"name": name, "title": river.title, "summary": summary, "seed": 1, "sources": sources}
    write_text(path, _stamped(commented_yaml(heading | study)))
    return path
