"""What a reservoir can deliver."""

import xarray as xr
from matplotlib.figure import Figure

from hydroepoch.plots.style import BLACK, RED, axis_label, colour, panels, shared_legend, tint
from hydroepoch.series.unit_names import COUNTED_IN_MILLIONS, quantity


def storage_yield(supply: xr.Dataset) -> Figure:
    """The storage that each yield needs, to get through the horizon in so many of the futures."""
    figure, ((axes,),) = panels(height=3.2)
    share, curves = 100 * supply["share"], supply["storage_curve"]
    on_record = f"Enough for the record's {supply.attrs['record_years']:.0f} years"
    for level, strength in ((0.5, 0.4), (0.9, 0.7), (0.99, 1)):
        line = {"color": tint(colour("futures"), strength), "linewidth": 0.6 + 1.4 * strength}
        axes.plot(share, curves.quantile(level, "member"), label=f"Enough in {level:.0%} of futures", **line)
    axes.plot(share, supply["record_storage_curve"], "--", color=BLACK, label=on_record)
    axes.plot(100 * supply["demand_share"], supply["capacity"], "o", color=RED, clip_on=False, label="Your reservoir")
    # The largest yields need so much in the driest futures that they would hide all the rest.
    top = 1.3 * max(
        float(each.max()) for each in (supply["record_storage_curve"], curves.median("member"), supply["capacity"])
    )
    units = curves.attrs.get("units", "")
    unit = 1e6 if top >= 1e7 and units in COUNTED_IN_MILLIONS else 1
    label = axis_label(curves.assign_attrs(units=f"1e6 {units}") if unit > 1 else curves)
    axes.set(xlabel="Yield (% of the record's mean flow)", ylabel=label, ylim=(0, top or None))
    needing = share[(curves.quantile(0.99, "member") + supply["record_storage_curve"] > 0).values]
    axes.set_xlim(left=min([*needing.values[:1], 100 * supply["demand_share"].item()]) - 10)
    axes.set_title(f"{supply.attrs['title']}: storage for {supply.attrs['years']:.0f} years without a failure")
    axes.yaxis.set_major_formatter(lambda value, _: quantity(value / unit))
    shared_legend(figure)
    return figure
