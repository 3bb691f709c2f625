"""A reservoir on each trace: how often a demand is met, how bad the failures are, and what would end them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.futures.change import MONTHS
from hydroepoch.numerics.compiled import kernel
from hydroepoch.records.volumes import in_volumes, is_rate, step_days, step_edges, units_of, usual_volume
from hydroepoch.series.arrays import SeriesLike, at_sites, pick
from hydroepoch.series.time_axis import months_of, spans
from hydroepoch.storage.netcdf import with_own_time

Amount: TypeAlias = float | str
Demand: TypeAlias = Amount | Sequence[Amount] | Mapping[str, Amount]
SHARES = np.linspace(0.1, 1, 19).round(2)
MEASURES = {
    "reliability": "share of steps in which the demand is met",
    "volume_reliability": "share of the demand that is delivered",
    "worst_shortfall": "largest volume missed in one unbroken failure",
    "longest_failure": "most steps in a row with a shortfall",
    "storage_needed": "least capacity that would never fail",
    "firm_yield": "largest mean demand that this capacity always meets",
}


def water_supply(
    futures: xr.DataArray | SeriesLike | pd.DataFrame,
    *,
    demand: Demand,
    capacity: Amount = 0,
    record: SeriesLike | pd.DataFrame | None = None,
    units: str | None = None,
) -> xr.Dataset:
    """Run a reservoir on each member, and at each site by itself. It starts full, and meets the demand whenever it can.

    `demand` is a number in the flow's units, text such as "12 m3/s" or "5 MAF/year", or a share of the mean flow such
    as "80%". Give twelve of these, from January on or by month, for one that varies. `capacity` is text such as
    "300 GL", a share of a mean year's flow such as "50%", or a number in the result's `units`. Those are by default the
    flow's own if it is a volume, acre-feet for cfs, and m3 for other rates by the second.

    By member, the result has the `reliability` (share of steps met), `volume_reliability`, `worst_shortfall` (the
    volume missed in the worst unbroken failure), `longest_failure` (in steps), `storage_needed` for no failure, and the
    `firm_yield` (in the flow's units). `storage_curve` is the storage needed when the demand is scaled to each `share`
    of the mean flow. With a `record`, the mean is the record's, and each measure is also given for the record alone,
    as `record_reliability` and so on. A record may also take the futures' place.
    """
    flows = {"": _checked(futures, "The flow")} | (
        {} if record is None else {"record_": _checked(record, "The record")}
    )
    sites = [sorted(map(str, each["site"].values)) if "site" in each.dims else [] for each in flows.values()]
    if sites[0] != sites[-1]:
        raise InputError(
            f"The futures are at {', '.join(sites[0]) or 'one site'}, but the record is at "
            f"{', '.join(sites[-1]) or 'one site'}. Select the same sites in both."
        )
    if record is not None and sites[0]:
        flows["record_"] = flows["record_"].sel(site=flows[""]["site"].values)
    flow_units = units_of(flows[""])
    units = usual_volume(flow_units) if units is None else units
    if units.endswith("-1"):
        raise InputError(f"{units} does not give a volume of water. Give the flow in units such as m3/s, cfs or GL.")
    steps = [step_days(each["time"]).mean() for each in flows.values()]
    if max(steps) > 1.1 * min(steps) and not is_rate(flow_units):
        raise InputError("The futures and the record are volumes in steps of different lengths. Aggregate the finer.")
    volumes = {
        name: xr.Variable("time", in_volumes(units_of(each) or flow_units, each["time"], units, what="The flow"))
        for name, each in flows.items()
    }
    # The mean flow as a volume a day, at each site.
    name, basis = list(flows.items())[-1]
    daily = xr.dot(basis.mean("member") if "member" in basis.dims else basis, xr.DataArray(volumes[name]), dim="time")
    daily = (daily / step_days(basis["time"]).sum()).drop_attrs()
    size = _capacity(capacity, daily, units, flows[""]["time"])

    result = xr.Dataset({"capacity": size.assign_attrs(_labels("capacity", units))})
    for prefix, flow in flows.items():
        days = step_days(flow["time"])
        wanted = _demand(demand, flow["time"], daily, flow_units, units)
        scales = xr.DataArray(SHARES, {"share": SHARES}) * daily.clip(0) * days.sum() / wanted.sum("time")
        found, curve = xr.apply_ufunc(
            _operate_all,
            flow, volumes[prefix], wanted, size, scales,
            input_core_dims=[["time"], ["time"], ["time"], [], ["share"]],
            output_core_dims=[["measure"], ["share"]],
            keep_attrs=False,
        )  # fmt: skip
        mean_demand = wanted.sum("time") / in_volumes(flow_units, flow["time"], units, what="The flow").sum()
        found[{"measure": -1}] *= mean_demand
        own_units = ("1", "1", units, "1", units, flow_units)
        for values, (measure, text), unit in zip(
            found.transpose("measure", ...), MEASURES.items(), own_units, strict=True
        ):
            result[prefix + measure] = values.assign_attrs(_labels(text, unit))
        result[f"{prefix}storage_curve"] = curve.assign_attrs(_labels("storage needed", units))
        if not prefix:
            result["demand"] = mean_demand.assign_attrs(_labels("mean demand", flow_units))
            result["demand_share"] = wanted.sum("time") / (daily * days.sum())
        result.attrs[f"{prefix}years"] = round(float(days.sum()) / 365.25, 1)
    return result


def supply_from(
    futures: xr.DataArray, record: xr.DataArray, *, demand: Demand, site: str | None = None, **options: Any
) -> xr.Dataset:
    """`water_supply` beside the record's, at one `site` or from the sum of all."""
    if "site" in futures.dims:
        futures, record = (
            pick(each, site=site) if site else each.sum("site", skipna=False, keep_attrs=True)
            for each in (futures, record)
        )
    return water_supply(futures, demand=demand, record=record, **options)


def _labels(long_name: str, units: str) -> dict[str, str]:
    return {"long_name": long_name} | ({"units": units} if units else {})


def _checked(flow: Any, what: str) -> xr.DataArray:
    if isinstance(flow, xr.DataArray) and {"member", "lead"} <= set(flow.dims) and "time" in flow.coords:
        flow = flow.swap_dims(lead="time")
    if isinstance(flow, xr.DataArray) and {"member", "time"} <= set(flow.dims):
        flow = with_own_time(flow)
    else:
        flow, several = at_sites(flow)
        flow = flow if several else flow.squeeze("site", drop=True)
    if not np.isfinite(flow.values).all():
        missing = ~np.isfinite(flow.transpose("time", ...).values.reshape(flow.sizes["time"], -1)).all(axis=1)
        raise InputError(
            f"{what} has no value for {spans(flow['time'].values, missing)}. A reservoir needs every step."
        )
    return flow


def _amount(given: Any, what: str) -> tuple[float, str | None]:
    """The number, and the units if it is text that has any."""
    found = re.fullmatch(r"\s*(\d*\.?\d+(?:e[-+]?\d+)?)\s*([^\d\s,].*?|1e\d+ .*?)?\s*", str(given), re.IGNORECASE)
    if not found or not np.isfinite(float(found[1])):
        examples = "'12 m3/s' or '80%'" if what == "demand" else "'300 GL' or '50%'"
        raise InputError(
            f"The {what} must be a number of at least 0 with no commas, or text such as {examples}, not {given!r}."
        )
    return float(found[1]), found[2]


def _capacity(capacity: Amount, daily: xr.DataArray, units: str, time: xr.DataArray) -> xr.DataArray:
    number, own = _amount(capacity, "capacity")
    if own == "%":
        return number / 100 * 365.25 * daily.clip(0)
    if own and is_rate(own):
        raise InputError(f"The capacity is a volume, such as '300 GL' or '2 MAF', and not a rate such as {capacity!r}.")
    return xr.DataArray(number * in_volumes(own or units, time, units, what="The capacity")[0])


def _demand(demand: Any, time: xr.DataArray, daily: xr.DataArray, flow_units: str, units: str) -> xr.DataArray:
    """The volume that is wanted in each step."""
    days, month = xr.DataArray(step_days(time), dims="time"), months_of(step_edges(time)[:-1])
    if isinstance(demand, Mapping | pd.Series):
        by_month = {MONTHS.get(key.lower()) if isinstance(key, str) else key: each for key, each in demand.items()}
        demand = [by_month[each] for each in range(1, 13)] if by_month.keys() == set(range(1, 13)) else []
    if np.ndim(demand) and (len(demand) != 12 or days.max() > 31):
        raise InputError("A demand by month needs a value for each of the twelve, and monthly or daily flows.")
    amounts = [_amount(each, "demand") for each in (demand if np.ndim(demand) else ())]
    if len({own is None for number, own in amounts if number}) > 1:
        raise InputError("Some months' demands have units or a % and others do not. Give them to all twelve or none.")

    def volumes(given: Amount) -> xr.DataArray:
        number, own = _amount(given, "demand")
        if own == "%":
            return number / 100 * daily.clip(0) * days
        if own and not is_rate(own) and in_volumes(own, time, units, what="The demand").any():
            raise InputError(f"The demand {given!r} is a volume. Say for how long, as in '{given}/year'.")
        return number * days.copy(data=in_volumes(own or flow_units, time, units, what="The demand"))

    wanted = volumes(demand[0] if np.ndim(demand) else demand)
    for number, each in enumerate(demand if np.ndim(demand) else (), 1):
        wanted = wanted.where(days.copy(data=month) != number, volumes(each))
    if not (wanted.sum("time") > 0).all():
        raise InputError("The demand is zero throughout. If it is a share of the mean flow, that must be above zero.")
    return wanted


def _operate_all(flow: np.ndarray, volume: np.ndarray, wanted: np.ndarray, size: np.ndarray, scales: np.ndarray) -> Any:
    shape = flow.shape[:-1]
    wanted, size = np.broadcast_to(wanted, flow.shape), np.broadcast_to(size, shape)
    scales = np.broadcast_to(scales, (*shape, len(SHARES)))
    found, curve = np.empty((*shape, len(MEASURES))), np.empty(scales.shape)
    for trace in np.ndindex(shape):
        inflow, demand = flow[trace] * volume.ravel(), wanted[trace].astype(float)
        found[trace] = _operate(inflow, demand, float(size[trace]))
        curve[trace] = [_worst_drawdown(inflow, demand, scale)[0] for scale in scales[trace]]
    return found, curve


@kernel()
def _worst_drawdown(inflow: Any, demand: Any, scale: float) -> tuple[float, float]:
    """The sequent peak for so many times the demand, and the demand of the dry spell that sets it."""
    deficit = asked = peak = asked_at_peak = 0.0
    for step in range(len(inflow)):
        deficit += scale * demand[step] - inflow[step]
        asked += demand[step]
        if deficit <= 0:
            deficit = asked = 0.0
        elif deficit > peak:
            peak, asked_at_peak = deficit, asked
    return peak, asked_at_peak


@kernel()
def _operate(inflow: Any, demand: Any, capacity: float) -> tuple[float, float, float, float, float, float]:
    """MEASURES of one trace, with the firm yield as a multiple of the demand."""
    storage, failures, steps, longest = capacity, 0, 0, 0
    missed = event = worst = asked = supplied = 0.0
    for step in range(len(inflow)):
        shortfall = demand[step] - min(max(storage + inflow[step], 0.0), demand[step])
        storage = min(max(storage + inflow[step] - demand[step], 0.0), capacity)
        failed = shortfall > 1e-9 * demand[step]
        steps, event = (steps + 1, event + shortfall) if failed else (0, 0.0)
        failures, missed, longest, worst = failures + failed, missed + shortfall, max(longest, steps), max(worst, event)
        asked, supplied = asked + demand[step], supplied + inflow[step]
    # The firm yield is the least, over all spells, of capacity plus inflow over demand. Each pass finds a worse spell.
    firm = max((capacity + supplied) / asked, 0.0)
    for _ in range(200):
        drawdown, spell_demand = _worst_drawdown(inflow, demand, firm)
        if drawdown <= capacity * (1 + 1e-12) or firm == 0:
            break
        firm = max(firm - (drawdown - capacity) / spell_demand, 0.0) if spell_demand else 0.0
    needed = _worst_drawdown(inflow, demand, 1.0)[0]
    return 1 - failures / len(inflow), 1 - missed / asked, worst, float(longest), needed, firm
