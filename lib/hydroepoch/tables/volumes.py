"""The forecast of a season's volume, from the result of the step `volume`."""

import pandas as pd
import xarray as xr


def outlook(volume: xr.Dataset) -> pd.DataFrame:
    """The forecast that is issued: its volume at each exceedance, and the chance of each tercile."""
    issued, units = volume.sel(forecaster=volume.attrs["issued"]), volume["volume"].attrs.get("units", "")
    median, (lower, upper) = float(volume["median"]), volume["tercile_edge"].values

    def row(measure: str, amount: float, chance: float | None) -> list[object]:
        share = round(100 * amount / median) if median > 0 else None
        return [measure, float(f"{amount:.4g}"), units, share, None if chance is None else round(100 * chance)]

    rows = [row("more than", float(each), int(each["exceedance"]) / 100) for each in issued["volume"]]
    below, near, above = issued["chance"].values
    rows += [
        row("below normal: under", lower, below),
        row("near normal: around", median, near),
        row("above normal: over", upper, above),
    ]
    if volume.attrs["begun"]:
        rows.append(row("already flowed", float(volume["flowed"]), None))
    table = pd.DataFrame(rows, columns=["outcome", "volume", "units", "percent_of_median", "percent_chance"])
    table = table.astype({"percent_of_median": "Int64", "percent_chance": "Int64"})
    return table.assign(season=f"{volume.attrs['season']} {volume.attrs['year']}", forecast=volume.attrs["issued"])
