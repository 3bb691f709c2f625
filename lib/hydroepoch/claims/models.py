"""Checks of fitted models."""

from collections.abc import Sequence

import xarray as xr

from hydroepoch.verification.verdicts import Finding, span


def same_order(model: xr.Dataset, *, order: int | Sequence[int]) -> Finding:
    """For a periodic model, every season must have the order."""
    found = model["order"].values.tolist() + ([int(model["ma_order"])] if "ma_order" in model else [])
    wanted = [order] * len(found) if isinstance(order, int) else list(order)
    return Finding(found == wanted, f"{model.attrs['model'].upper()}({', '.join(map(str, found))})")


def component_orders(model: xr.Dataset, *, orders: Sequence[int]) -> Finding:
    found = model["order"].values[:-1]
    inside = (found >= orders[0]) & (found <= orders[1])
    obtained = f"{inside.sum()} of {len(found)} in range; orders {span(found.min(), found.max())}"
    limit = model.attrs["max_order"]
    obtained += f", {(found == limit).sum()} at the search's limit of {limit}"
    if limit <= orders[1]:
        obtained += ", so that none could exceed the range"
    return Finding(inside.mean() > 0.5, obtained, published=span(*orders))
