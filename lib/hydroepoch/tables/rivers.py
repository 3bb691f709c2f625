"""Tables of whole sets of rivers, from the results of the step `pool`."""

import pandas as pd
import xarray as xr


def _by_set(tables: list[pd.DataFrame], pooled: tuple[xr.Dataset, ...]) -> pd.DataFrame:
    titles = [each.attrs["title"] for each in pooled]
    return pd.concat(tables, keys=titles, names=["set"]).reset_index()


def scores(*pooled: xr.Dataset) -> pd.DataFrame:
    """Each generator's coverage and score, with their intervals, and its coverage of each statistic."""
    names, tables = [name + end for name in ("coverage", "score") for end in ("", "_low", "_high")], []
    for each in pooled:
        whole = each.sel(part="all", drop=True)
        by_statistic = whole["statistic_coverage"].transpose("generator", "statistic").to_pandas()
        tables.append(whole[names].to_dataframe().join(by_statistic.add_prefix("coverage_of_")).round(3))
    return _by_set(tables, pooled)


def parts(*pooled: xr.Dataset, generator: str) -> pd.DataFrame:
    """One generator's coverage and score on the rivers that it was developed on, and on those held out."""
    tables = [
        each[["coverage", "score"]].sel(generator=generator, drop=True).to_dataframe().round(3) for each in pooled
    ]
    return _by_set(tables, pooled)


def each_river(*pooled: xr.Dataset) -> pd.DataFrame:
    """All that is one number a river, and each generator's coverage of it."""
    tables = []
    for each in pooled:
        single = each[[name for name, variable in each.data_vars.items() if variable.dims == ("site",)]]
        coverage = each["inside"].mean("statistic").transpose("site", "generator").to_pandas()
        tables.append(single.to_dataframe().join(coverage.add_prefix("coverage_of_")))
    return _by_set(tables, pooled)


def left_out(*pooled: xr.Dataset) -> pd.DataFrame:
    """The rivers that a step could not analyse, by reason."""
    tables = []
    for each in pooled:
        reasons = pd.DataFrame({"rivers": each["left_out_site"].values, "reason": each["left_out"].values})
        tables.append(reasons.groupby("reason", sort=False).agg(", ".join))
    return _by_set(tables, pooled)


def basins(*splits: xr.Dataset) -> pd.DataFrame:
    """From the step `basin`: each generator's coverage of each statistic, and where the basin's drought fell."""
    tables = []
    for each in splits:
        by_statistic = each["inside"].mean("site").transpose("generator", "statistic").to_pandas()
        whole = (
            each[["coverage", "score", "basin_rank"]]
            .to_dataframe()
            .rename(columns={"basin_rank": "rank_of_basin_drought"})
        )
        tables.append(whole.join(by_statistic.add_prefix("coverage_of_")).round(3))
    return _by_set(tables, splits)


def forecasts(*pooled: xr.Dataset) -> pd.DataFrame:
    """From the step `contest`: each forecaster's skill against climatology, by lead and over all, and its coverage."""
    tables = []
    for each in pooled:
        chosen = each.sel(reference="climatology", drop=True)
        whole = chosen.sel(part="all", drop=True)
        table = whole["lead_skill"].transpose("forecaster", "lead").to_pandas().add_prefix("lead_")
        table["all_leads"] = whole["forecast_skill"].to_pandas()
        table["held_out_rivers"] = chosen["forecast_skill"].sel(part="held out").to_pandas()
        tables.append(table.join(whole[["month_coverage", "total_coverage"]].to_dataframe()).round(3))
    return _by_set(tables, pooled)
