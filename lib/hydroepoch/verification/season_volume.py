"""The forecast of a season's volume, with the blind record of such forecasts that decides whether it is issued."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.forecasting.forecasts import RollingSuite
from hydroepoch.forecasting.seasons import Season, SeasonAccounts
from hydroepoch.limits import Count, bounds
from hydroepoch.numerics.seeds import derive_seed
from hydroepoch.records.gaps import known_before
from hydroepoch.records.marks import mostly_filled
from hydroepoch.series.arrays import as_series, values_of
from hydroepoch.series.time_axis import step_of
from hydroepoch.verification.scores import block_resamples, crps, interval_levels

EXCEEDANCES = np.array([10, 30, 50, 70, 90])
TERCILES = ["below normal", "near normal", "above normal"]
FEWEST_FITTED, FEWEST_TRIED = 10, 10  # seasons
RENEW_YEARS, TRIAL_MEMBERS = 10, 200
PURPOSE = "A forecast of a volume"


def season_accounts(record: xr.DataArray, season: str) -> SeasonAccounts:
    """The record's seasons, if they are enough to forecast one and to test that forecast."""
    accounts = SeasonAccounts(as_series(record, purpose=PURPOSE), parsed := Season.parse(season))
    if (whole := max(len(accounts.years) - 1, 0)) < FEWEST_FITTED + FEWEST_TRIED:
        raise InputError(
            f"A forecast of the {parsed} volume needs {FEWEST_FITTED + FEWEST_TRIED} whole seasons, so that it can be "
            f"tested, and the record has {whole}."
        )
    if (measured := len(_seasons_to_try(accounts, mostly_filled(record)))) < FEWEST_TRIED:
        raise InputError(
            f"A forecast of the {parsed} volume needs {FEWEST_TRIED} measured seasons to be tested on, after the first "
            f"{FEWEST_FITTED}. The record has {measured}, since the others were mostly filled. Choose another season."
        )
    return accounts


def _seasons_to_try(accounts: SeasonAccounts, filled: np.ndarray) -> np.ndarray:
    """The seasons that have enough others before them, and that were measured for at least half of their remainder."""
    whole = len(accounts.years) - 1
    part, total = (accounts.remainders(whole, each) for each in (filled.astype(float), np.ones(len(filled))))
    return np.flatnonzero((np.arange(whole) >= FEWEST_FITTED) & (part <= total / 2))


def forecast_volume(
    record: xr.DataArray,
    predictors: Sequence[xr.Dataset] = (),
    *,
    season: str,
    members: Count = 1000,
    years: Annotated[int, bounds(minimum=10)] = 50,
    seed: int | None = None,
) -> xr.Dataset:
    """The `volume` [forecaster, exceedance] of the first `season`, such as "Apr-Jul", that the record does not finish.

    A rate is turned into a volume, and other values are summed. What has already `flowed` is counted, in "climatology"
    as in the "default" forecast, so the skill is that of the remainder alone. The forecast is also made, blind, at the
    same time of each of the last so many `years`. The attribute `issued` is "default" only if the 90% interval of its
    CRPS `skill` in those years lies above zero.
    """
    series = as_series(record, purpose=PURPOSE)
    accounts = season_accounts(record, season)
    outside = xr.Dataset({each.attrs["title"]: values_of(each) for each in predictors})
    # On days, local polynomials would take minutes, to sharpen only the first of the season's many steps.
    local = step_of(series["time"].values).kind == "M"
    forecaster = partial(RollingSuite, horizon=accounts.horizon, predictors=outside, local=local)
    paths = forecaster(first=len(series), members=members)(series, seed).values
    remainders = accounts.still_to_come(-1, paths), accounts.remainder[:-1]
    ensembles = [accounts.flowed[-1] + each for each in remainders]

    totals = (accounts.flowed + accounts.remainder)[:-1]
    lower, median, upper = np.quantile(totals, [1 / 3, 0.5, 2 / 3])
    volume = np.array([np.quantile(each, 1 - EXCEEDANCES / 100) for each in ensembles])
    chance = [
        [np.mean(each < lower), np.mean((lower <= each) & (each <= upper)), np.mean(each > upper)] for each in ensembles
    ]

    def in_units(long_name: str) -> dict[str, str]:
        return {"long_name": long_name} | ({"units": accounts.units} if accounts.units else {})

    share = volume / median if median > 0 else np.full(volume.shape, np.nan)
    result = xr.Dataset(
        {
            "volume": (("forecaster", "exceedance"), volume, in_units(f"{Season.parse(season)} volume")),
            "share": (("forecaster", "exceedance"), share, {"long_name": "share of the median"}),
            "chance": (("forecaster", "tercile"), chance, {"long_name": "chance of the tercile"}),
            "flowed": ((), accounts.flowed[-1], in_units("volume that has already flowed")),
            "median": ((), median, in_units("median of past seasons")),
            "tercile_edge": ("edge", [lower, upper], in_units("terciles of past seasons")),
        },
        coords={
            "forecaster": ["default", "climatology"],
            "exceedance": ("exceedance", EXCEEDANCES, {"long_name": "chance of more", "units": "percent"}),
            "tercile": TERCILES,
        },
    )
    result = result.merge(
        _past_forecasts(series, mostly_filled(record), forecaster, accounts, years, seed), join="exact"
    )
    result["hindcast"].attrs, result["observed"].attrs = in_units("blind forecast"), in_units("observed volume")
    return result.assign_attrs(
        season=str(Season.parse(season)),
        year=int(accounts.years[-1]),
        start=str(accounts.issued.astype("datetime64[D]")),
        begun=int(accounts.begun),
        normals=f"{accounts.years[0]} to {accounts.years[-2]}",
        issued="default" if result["skill_low"] > 0 else "climatology",
    )


def _past_forecasts(
    series: xr.DataArray,
    filled: np.ndarray,
    forecaster: Callable[..., RollingSuite],
    accounts: SeasonAccounts,
    years: int,
    seed: int | None,
) -> xr.Dataset:
    """Blind forecasts of the latest whole seasons, and their skill against the climatology that was known then."""
    tried = _seasons_to_try(accounts, filled)[-years:]
    starts = accounts.starts[tried].tolist()
    renew = int(accounts.starts[tried[0]] - accounts.starts[tried[0] - RENEW_YEARS])
    rolling = forecaster(first=starts[0], renew=renew, members=TRIAL_MEMBERS)
    quantiles, errors = [], []
    for at, start in zip(tried, starts, strict=True):
        past = known_before(series, start, filled)
        remainder = accounts.still_to_come(at, rolling(past, derive_seed(seed, f"volume:{start}")).values)
        quantiles.append(accounts.already_flowed(at, past.values) + np.quantile(remainder, 1 - EXCEEDANCES / 100))
        # Last year's season may end within the week that begins here.
        climatology = accounts.remainders(at, np.append(past.values, series.values[start]))
        errors.append([crps(each, accounts.remainder[at]) for each in (remainder, climatology)])
    # Blocks of two, since wet and dry years come in runs.
    drawn = np.vstack([np.arange(len(tried)), block_resamples(len(tried), block=2, resamples=999, seed=seed)])
    own, reference = np.array(errors)[drawn].sum(axis=1).T
    skill = 1 - np.divide(own, reference, out=np.ones(len(own)), where=reference > 1e-12)  # a dry remainder leaves none
    low, high = np.quantile(skill[1:], interval_levels(len(tried) / 2))
    observed, hindcast = (accounts.flowed + accounts.remainder)[tried], np.array(quantiles)
    inside = (hindcast[:, -1] <= observed) & (observed <= hindcast[:, 0])
    about = {"long_name": "CRPS skill against climatology"}
    return xr.Dataset(
        {
            "hindcast": (("year", "exceedance"), hindcast),
            "observed": ("year", observed),
            "coverage": ((), inside.mean(), {"long_name": "share of seasons between 90% and 10% exceedance"}),
            **{f"skill{end}": ((), value, about) for end, value in (("", skill[0]), ("_low", low), ("_high", high))},
        },
        coords={"year": ("year", accounts.years[tried], {"long_name": "year in which the season ends"})},
    )
