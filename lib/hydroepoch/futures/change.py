"""A changed climate: the mean and the standard deviation move gradually, and reach their factors in the last year."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from hydroepoch.errors import InputError, check_between, check_choice
from hydroepoch.limits import Positive

Change: TypeAlias = Mapping[str, Positive]
POWERS = np.geomspace(0.02, 8, 120)


def check_change(change: Change) -> None:
    if not isinstance(change, Mapping):
        raise InputError(f"change must give factors by name, such as {{'mean': 0.9, 'sd': 1.1}}, not {change!r}.")
    for name, factor in change.items():
        check_choice("A name in change", name, ("mean", "sd"))
        check_between(f"The factor for the {name}", factor, 0.1, 10)


def changed(futures: np.ndarray, change: Change, climate: np.ndarray, *, signed: bool) -> np.ndarray:
    """Futures [year, member] under a change, where `climate` is a sample of their values without it.

    Each factor moves in a straight line from 1 in the record's last year, and one that is not given stays 1. An index
    is shifted and stretched. A flow becomes a times flow^b instead, which keeps it above zero and its dry years dry.
    """
    progress = np.arange(1, len(futures) + 1)[:, None] / len(futures)
    mean_factor, sd_factor = (1 + (change.get(name, 1) - 1) * progress for name in ("mean", "sd"))
    mean = climate.mean()
    if signed:
        return mean * mean_factor + (futures - mean) * sd_factor
    raised = (climate.ravel() / mean) ** POWERS[:, None]
    variation = raised.std(axis=1) / raised.mean(axis=1)  # the SD over the mean, which rises with the power
    wanted = climate.std() / mean * sd_factor / mean_factor
    if not variation[0] <= wanted[-1, 0] <= variation[-1]:
        raise InputError(f"Flows like these cannot take the change {dict(change)}. Bring its factors closer together.")
    power = np.exp(np.interp(np.log(wanted), np.log(variation), np.log(POWERS)))
    level = np.interp(power, POWERS, raised.mean(axis=1))
    return mean * mean_factor / level * (futures / mean) ** power
