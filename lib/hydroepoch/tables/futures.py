"""Tables of what a model of futures learned, and of the split-sample test."""

import pandas as pd
import xarray as xr

from hydroepoch.verification.split_sample import GENERATOR_NAMES


def learned(model: xr.Dataset) -> pd.DataFrame:
    """The median of each learned quantity, with its 5th and 95th percentiles."""
    shown = [model[name] for name in ("mean", "hurst", "lag1", "cycle_period") if model[name].notnull().all()]
    rows = [[each.attrs["long_name"], *(float(f"{value:.4g}") for value in each.values)] for each in shown]
    rows.append(["chance of a cycle", None, round(float(model["cycle_probability"]), 2), None])
    return pd.DataFrame(rows, columns=["quantity", "5%", "median", "95%"])


def ranking(split: xr.Dataset) -> pd.DataFrame:
    """The generators from best to worst."""
    table = split[["coverage", "score", "behind", "behind_low", "behind_high"]].to_dataframe()
    table.columns = ["coverage", "score", "behind the best by", "90% interval, from", "to"]
    return table.sort_values("score").rename(index=GENERATOR_NAMES).round(2).reset_index()
