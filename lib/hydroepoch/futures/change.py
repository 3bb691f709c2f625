"""A changed climate: the mean and the standard deviation move gradually, and reach their factors in the last year."""

import calendar
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import xarray as xr

from hydroepoch.errors import InputError, check_between, check_choice
from hydroepoch.futures.transforms import is_index
from hydroepoch.limits import Positive

Change: TypeAlias = Mapping[str, Positive | Sequence[Positive] | Mapping[str, Positive | Sequence[Positive]]]
POWERS = np.geomspace(0.02, 4, 120)
MONTHS = {
    name.lower(): number
    for names in (calendar.month_abbr, calendar.month_name)
    for number, name in enumerate(names)
    if name
}


def change_factors(change: Change, *, sites: Sequence[Any] = (), by_month: bool = False) -> np.ndarray:
    """Factors [mean or SD, calendar month, site], which are 1 wherever `change` says nothing."""
    if not isinstance(change, Mapping):
        raise InputError(f"change must give factors by name, such as {{'mean': 0.9, 'sd': 1.1}}, not {change!r}.")
    factors = np.ones((2, 12, max(len(sites), 1)))
    for name, given in change.items():
        check_choice("A name in change", name, ("mean", "sd"))
        _fill(factors[int(name == "sd")], given, f"The factor for the {name}", list(sites))
    if not by_month and np.ptp(factors, axis=1).any():
        raise InputError("A change by month needs a monthly or daily record. Give one factor for the year.")
    return factors


def _fill(factors: np.ndarray, given: Any, what: str, sites: list[Any]) -> None:
    """Set factors [month, site] from a number, twelve numbers from January on, or any of these by month or site."""
    if isinstance(given, xr.DataArray):
        given = given.to_pandas() if given.ndim else given.item()
    if isinstance(given, Mapping | pd.Series | pd.DataFrame):
        for key, own in given.items():
            month = MONTHS.get(key.lower(), 0) if isinstance(key, str) else key
            if key in sites:
                _fill(factors[:, sites.index(key), None], own, f"{what} at {key!r}", [])
            elif len(factors) == 12 and month in range(1, 13):
                _fill(factors[int(month) - 1, None], own, f"{what} in month {month}", sites)
            else:
                choices = f"one of the sites {', '.join(map(repr, sites[:8]))}, or " if sites else ""
                raise InputError(f"{what} is given for {key!r}, which is not {choices}a month such as 4 or 'Apr'.")
    elif np.ndim(given) == 1 and len(given) == len(factors) == 12:
        _fill(factors, dict(zip(calendar.month_abbr[1:], given, strict=True)), what, [])
    elif np.ndim(given):
        raise InputError(f"{what} must be one number, twelve from January on, or numbers by the names of sites.")
    else:
        check_between(what, str(given) if isinstance(given, bool) else given, 0.1, 10)
        factors[:] = given


def described_change(change: Change) -> str:
    return ", ".join(
        f"{name} times {factor:g}" if isinstance(factor, float | int) else f"{name} changed"
        for name, factor in change.items()
    )


def changed(futures: np.ndarray, factors: np.ndarray, climate: np.ndarray, *, years: int) -> np.ndarray:
    """Futures [member, year] under factors for the mean and the SD, where `climate` is a sample of their values.

    Each factor moves in a straight line from 1 in the record's last year. An index is shifted and stretched. A flow
    becomes a times flow^b instead, which keeps it above zero and its dry spells dry.
    """
    if (factors == 1).all():
        return futures
    progress = np.minimum(np.arange(1, futures.shape[1] + 1) / years, 1)
    mean_factor, sd_factor = 1 + (factors[:, None] - 1) * progress
    if is_index(climate):
        return climate.mean() * mean_factor + (futures - climate.mean()) * sd_factor
    climate = climate.clip(0)
    mean = climate.mean()
    if len(np.unique(climate[climate > 0])) < 2:  # then there is no spread to change
        return futures * mean_factor
    knee = np.quantile(climate, 0.99) / mean
    raised = _raised(climate.ravel() / mean, POWERS[:, None], knee)
    variation = raised.std(axis=1) / raised.mean(axis=1)  # the SD over the mean, which rises with the power
    wanted = climate.std() / mean * sd_factor / mean_factor
    # An SD that nobody asked to change stays as near to its own as a month that is mostly dry allows.
    if factors[1] != 1 and not variation[0] <= wanted[-1] <= variation[-1]:
        least, most = variation[[0, -1]] * factors[0] * mean / climate.std()
        raise InputError(
            f"At {factors[0]:g} times the mean, flows like these can have {least:.2g} to {most:.2g} times the SD, and "
            f"not {factors[1]:g}. Give a factor for the SD in that range."
        )
    power = np.exp(np.interp(np.log(wanted), np.log(variation), np.log(POWERS)))
    level = np.interp(power, POWERS, raised.mean(axis=1))
    return mean_factor * (mean / level * _raised(futures.clip(0) / mean, power, knee) + futures.clip(max=0))


def _raised(values: np.ndarray, power: np.ndarray, knee: float) -> np.ndarray:
    """A power, which goes on in a straight line above the `knee` so that rare floods do not explode."""
    return np.minimum(values, knee) ** power + power * knee ** (power - 1) * np.maximum(values - knee, 0)
