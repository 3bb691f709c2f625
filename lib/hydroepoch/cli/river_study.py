"""A study file for a user's own record, with its defaults chosen from that record."""

import hashlib
import itertools
import re
import shutil
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import xarray as xr

from hydroepoch.cli.river_records import River, RiverRecords, add_flow, how_steps_combine, river_records
from hydroepoch.cli.template import Template, commented_yaml
from hydroepoch.dynamics.embedding import usual_embedding
from hydroepoch.dynamics.lyapunov import jacobians
from hydroepoch.errors import HydroepochWarning, InputError
from hydroepoch.futures.model import FEWEST_YEARS, MOST_YEARS, too_dry
from hydroepoch.limits import check_size
from hydroepoch.records.gaps import FEWEST_VALUES
from hydroepoch.records.marks import mostly_filled
from hydroepoch.series.arrays import as_series
from hydroepoch.series.time_axis import is_dated, label, step_of, takes_each_season
from hydroepoch.series.unit_names import step_noun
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


def study_name(text: str) -> str:
    name = safe_name(text)
    return f"own_{name}" if name in (*RESERVED, *bundled_studies(), "claims", "manifest", "") else name


def _embedding(annual: xr.DataArray) -> dict[str, int]:
    """The signal's usual embedding, in no more dimensions than a gauge record can fill."""
    split = decompose(annual, background="red", draws=1)
    signal = split["signal" if split.sizes["band"] else "residual"].values
    dimension, delay = usual_embedding(signal)
    jacobians(signal, min(dimension, 3), delay)  # refuses ties
    return {"dimension": min(dimension, 3), "delay": delay}


def _first_start(series: xr.DataArray) -> int:
    return max(len(series) // 2, 30)


def _starts(series: xr.DataArray, horizon: int, *, fewer: int) -> dict[str, Any]:
    """Blind starts spread over the record's second half, and so many times `fewer` for a quick run."""
    time, first, filled = series["time"].values, _first_start(series), mostly_filled(series)

    def suits_seasons(every: int) -> bool:
        return not is_dated(time) or takes_each_season(every)

    def scores_each_lead(every: int) -> bool:
        """Gaps may recur in step with the starts."""
        return not any(filled[first + lead :: every].all() for lead in range(horizon))

    usual = next(filter(suits_seasons, itertools.count(max(1, (len(series) - first) // HINDCAST_STARTS))))
    every, quick = (
        next((each for each in range(most, 1, -1) if suits_seasons(each) and scores_each_lead(each)), 1)
        for most in (usual, fewer * usual)
    )
    when = label(time, first) if is_dated(time) else time[first].item()
    return {"first": when, "every": every, "horizon": horizon, "quick": {"every": quick}}


def _too_filled(series: xr.DataArray, end: int) -> str | None:
    """Why no blind test can start from `end`, if none can."""
    measured = int((~mostly_filled(series)[:end]).sum())
    return f"only {measured} steps before its first blind start were measured" if measured < FEWEST_VALUES else None


def _steps_to_forecast(record: xr.DataArray) -> int:
    """The fewest steps, of a month or longer, from which forecasts can be made and tested."""
    step = step_of(time := record["time"].values)
    return max(FORECAST_STEPS, 10 * (12 if is_dated(time) and step.kind != "M" else step.seasons))


def _settle(
    annual: xr.DataArray, years: xr.DataArray, total: xr.DataArray
) -> tuple[dict[str, dict[str, Any]], dict[str, str]]:
    """The options of each step that follow from the record, and why it is unfit for some of the questions.

    The futures have all whole `years`, and the other questions the unbroken `annual` ones.
    """
    settings, seasons = dict[str, dict[str, Any]](), step_of(total["time"].values).seasons
    whole, unfit = int(years.count()), dict[str, str]()
    for question, needed in NEEDS.items():
        if (has := whole if question == "futures" else len(annual)) < needed:
            unfit[question] = f"it needs {needed} years{' without a break' * (has < whole)}, and the record has {has}"
    if "chaos" not in unfit:
        try:
            settings["annual/lyapunov"] = _embedding(annual)
        except InputError:
            unfit["chaos"] = "too many of its values are tied to measure how neighbouring states part"
    if "futures" not in unfit and (reason := too_dry(years.values)):
        unfit["futures"] = reason
    if "traces" not in unfit and (reason := too_dry(annual.values[: len(annual) // 2])):
        unfit["traces"] = reason
    if len(total) < (needed := _steps_to_forecast(total)):
        unfit["skill"] = f"it needs {needed} steps, and the record has {len(total)}"
    for question, series, end in (
        ("traces", annual, len(annual) // 2),
        ("projection", annual, _first_start(annual)),
        ("skill", total, _first_start(total)),
    ):
        if question not in unfit and (reason := _too_filled(series, end)):
            unfit[question] = reason
    if "projection" not in unfit:
        settings["annual/hindcast"] = _starts(annual, min(20, len(annual) // 10), fewer=3)
    if "skill" not in unfit:
        settings["ahead/hindcast"] = starts = _starts(total, seasons if seasons > 1 else 5, fewer=5)
        settings["ahead/forecast"] = {"horizon": starts["horizon"]}
        settings["ahead/forecast_blind"] = starts | {"renew": len(total) // 6}  # weighed three times
    settings["ahead/candidates"] = {"max_lag": 6 if seasons > 1 else 3}
    return settings, unfit


def _try_futures(river: River, records: RiverRecords) -> str | None:
    """Why the sites give no futures, if they do not. Two are drawn, so that a bad option shows before any job."""
    sites = records.values["record"]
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
        supply_from(futures, records.values["unbroken"], site=river.total, **river.supply)
    if river.export:
        check_export(futures, format=river.export)
    return None


def _study(river: River, name: str, *, predictors: bool) -> dict[str, Any]:
    """All of the study but its sources."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", HydroepochWarning)
        records = river_records(river, name, forecast_steps=_steps_to_forecast(river.record))
        as_series(records.values["total"], least=2, purpose="A study")
        if (years := len(records.values["years"])) > MOST_YEARS:
            raise InputError(
                f"it has {years:,} years or steps, but the limit is {MOST_YEARS:,}. Use --start and --end."
            )
        if river.volume:
            add_flow(records)
        settings, unfit = _settle(*(records.values[part] for part in ("annual", "years", "latest")))
        if reason := unfit.get("futures") or _try_futures(river, records):
            if river.supply or river.export or "change" in river.futures:
                raise InputError(f"it cannot give the futures that --change, --demand and --export need: {reason}.")
            unfit["futures"] = reason
            river.notes.append(f"There are no futures: {reason}.")
    read = river.record.attrs.get("assumptions", "").splitlines()
    river.notes.extend(dict.fromkeys(str(each.message) for each in caught if each.category is HydroepochWarning))
    river.notes.extend(
        each for each in records.values["unbroken"].attrs.get("assumptions", "").splitlines() if each not in read
    )

    template = _filled_template(records, settings)
    if predictors:
        candidates = f"{name}_predictors"
        read_all = {"source": candidates, "read": {"column": "all"}}
        records.recipes[candidates] = {"title": "Candidates", "variable": "value", **read_all}
        template.step("ahead/candidates")["inputs"] = {"candidates": [f"records/{candidates}"]}
    else:
        template.leave_out("predictors")
    if not river.volume:
        template.leave_out("volume")
    if not river.supply:
        template.leave_out("supply", remedy="Add --demand and --capacity, as in --demand 80% --capacity 100%.")
    for question, reason in unfit.items():
        template.leave_out(question, reason=reason)
    if "futures" in unfit:
        del template.study["headline"]
    return {"records": records.recipes, **template.study}


def _filled_template(records: RiverRecords, settings: Mapping[str, dict[str, Any]]) -> Template:
    """The template with this river's records and choices, before any question is taken out."""
    river, names = records.river, records.names
    site = {"site": river.total} if river.total else {}
    analysed = {
        "planning": "record",
        "annual": "annual",
        "ahead": "latest",
        "season": "flow" if river.volume else "latest",
    }
    chosen = {
        "planning/futures": dict(river.futures),
        "planning/supply": {**river.supply, **site},
        "season/volume": {"season": river.volume},
    }
    template = Template.load({analysis: names[part] for analysis, part in analysed.items()}, {**settings, **chosen})
    figures, claims = template.study["figures"], template.study["claims"]
    claims["record"]["with"] = {"file": river.file.name}
    claims["assumed"]["with"] = {"notes": list(river.notes)}
    figures["forecast_skill"]["with"]["step"] = step_noun(records.values["latest"]["time"].values)
    if site:
        figures["futures"]["with"], claims["futures"]["with"] = dict(site), dict(site)
    if names["unbroken"] != names["record"]:
        figures["record"]["reads"].append(records.path("unbroken"))
        template.step("planning/supply")["inputs"] = {"record": records.path("unbroken")}
        template.step("annual/posterior")["inputs"] = {"record": records.path("years")}
    if "site" in river.record.dims or step_of(records.values["total"]["time"].values).seasons > 1:
        how = how_steps_combine(river) if is_dated(river.record["time"].values) else "sum"
        template.step("annual/disaggregate").update(how=how, inputs={"sites": records.path("unbroken")})
        template.study["tables"]["traces"]["reads"] = ["annual/disaggregate"]
    else:
        del template.study["analyses"]["annual"]["disaggregate"]
    return template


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
    heading = {"name": name, "title": river.title, "seed": 1, "sources": sources}
    write_text(path, _stamped(commented_yaml(heading | study)))
    return path
