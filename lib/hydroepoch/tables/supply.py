"""Tables of what a reservoir delivers, beside what the record alone would have said."""

import pandas as pd
import xarray as xr

from hydroepoch.verification.water_supply import MEASURES


def _units(supply: xr.Dataset, name: str) -> str:
    units = supply[name].attrs.get("units", "")
    return "" if units == "1" else units


def by_member(supply: xr.Dataset) -> pd.DataFrame:
    table = {"trace": ["record", *(f"member_{member + 1}" for member in range(supply.sizes["member"]))]}
    columns = {name: [float(supply[f"record_{name}"]), *supply[name].values.tolist()] for name in MEASURES}
    units = {"volume_units": _units(supply, "storage_needed"), "yield_units": _units(supply, "firm_yield")}
    return pd.DataFrame(table | columns).assign(**units)


def summary(supply: xr.Dataset) -> pd.DataFrame:
    rows = []
    for name, meaning in MEASURES.items():
        values = [supply[f"record_{name}"].item(), *supply[name].quantile([0.05, 0.5, 0.95]).values]
        rows.append([meaning, _units(supply, name), *(float(f"{value:.4g}") for value in values)])
    return pd.DataFrame(rows, columns=["measure", "units", "the record", "futures: 5%", "median", "95%"])
