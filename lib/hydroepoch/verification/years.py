"""Records and futures year by year, as a planner reads them."""

import numpy as np
import xarray as xr

from hydroepoch.series.arrays import pick
from hydroepoch.series.time_axis import step_of


def yearly_means(flow: xr.DataArray, site: str | None) -> xr.DataArray:
    """The mean of each whole year, counted back from the end, at one site or summed over all."""
    if "site" in flow.dims:
        flow = pick(flow, site=site) if site else flow.sum("site", skipna=False, keep_attrs=True)
    if (seasons := step_of(flow["time"].values).seasons) == 1:
        return flow
    flow = flow.isel(time=slice(flow.sizes["time"] % seasons, None)).reset_coords(drop=True)
    yearly = flow.coarsen(time=seasons).reduce(np.mean, keep_attrs=True)
    return yearly.assign_attrs(long_name=f"{flow.attrs['long_name']}, mean of each year")
