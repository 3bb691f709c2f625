"""Checks of simulated traces against their record. "In range" is between the members' 5th and 95th percentiles."""

from collections.abc import Sequence

import xarray as xr

from hydroepoch.series.arrays import pick
from hydroepoch.verification import comparisons
from hydroepoch.verification.comparisons import QUARTILES, in_range, percentile_in, spectral_error, within
from hydroepoch.verification.verdicts import Finding, number, span

Band = Sequence[float]


def statistics_in_range(verification: xr.Dataset, *, generator: str, statistics: list[str], site: str = "") -> Finding:
    chosen = pick(verification, generator=generator, site=site, statistic=statistics)
    percentiles = percentile_in(chosen["value"], chosen["observed_value"]).values
    obtained = ", ".join(f"{name} {each:.0f}" for name, each in zip(statistics, percentiles, strict=True))
    return Finding(in_range(chosen["value"], chosen["observed_value"]).all(), f"record's percentile: {obtained}")


def outside_quartiles(verification: xr.Dataset, *, generator: str, statistic: str) -> Finding:
    chosen = pick(verification, generator=generator, statistic=statistic)
    members, observed = chosen["value"], chosen["observed_value"]
    obtained = f"{number(observed, 2)} against quartiles {span(*members.quantile(QUARTILES).values, digits=2)}"
    return Finding(not in_range(members, observed, QUARTILES), obtained)


def smaller_spectral_error(verification: xr.Dataset, *, generator: str, baselines: list[str], band: Band) -> Finding:
    own, *others = spectral_error(pick(verification, generator=[generator, *baselines]), band=band).values
    against = ", ".join(f"{name.upper()} {number(error, 2)}" for name, error in zip(baselines, others, strict=True))
    return Finding(own < min(others), f"{number(own, 2)} against {against}")


def spectrum_covered(verification: xr.Dataset, *, generator: str, band: Band | None = None, site: str = "") -> Finding:
    """The record is in range at no fewer periods than all but 5% of the members are."""
    chosen = within(pick(verification, generator=generator, site=site), band)
    power = chosen["global_power"]
    count = int(in_range(power, chosen["observed_global_power"]).sum())
    needed = float(in_range(power, power).sum("period").quantile(0.05))
    return Finding(count >= needed, f"in range at {count} of {chosen.sizes['period']} periods; {number(needed)} needed")


def distribution_kept(verification: xr.Dataset, *, generator: str, site: str = "") -> Finding:
    chosen = pick(verification, generator=generator, site=site)
    distance, limit = chosen["observed_ks_distance"], chosen["ks_distance"].quantile(0.95)
    return Finding(distance < limit, f"KS distance {number(distance, 2)} against a limit of {number(limit, 2)}")


def only_one_keeps_distribution(verification: xr.Dataset, *, generator: str, baseline: str) -> Finding:
    own, other = (distribution_kept(verification, generator=each) for each in (generator, baseline))
    return Finding(own.passed and not other.passed, f"WARM: {own.obtained}. {baseline.upper()}: {other.obtained}")


def loses_power(verification: xr.Dataset, *, generator: str, beyond: float, suffix: str) -> Finding:
    """The generator with `suffix` has under half the power beyond a period."""
    power = pick(verification, generator=[generator, generator + suffix])["global_power"].sel(
        period=slice(beyond, None)
    )
    whole, reduced = power.mean(["member", "period"]).values
    return Finding(reduced < whole / 2, f"{number(100 * reduced / whole, 2)}% of the power remains")


def peak_out_of_range(verification: xr.Dataset, model: xr.Dataset, *, generator: str, band: Band) -> Finding:
    chosen = within(pick(verification, generator=generator), band)
    peak = chosen.isel(period=int(chosen["observed_global_power"].values.argmax()))
    members, observed = peak["global_power"], peak["observed_global_power"]
    percentile = float(percentile_in(members, observed))
    obtained = f"the peak at {number(peak['period'])} is at percentile {percentile:.0f} of AR({model['order'].item()})"
    return Finding(not in_range(members, observed), obtained)


def keeps_timing(verification: xr.Dataset, *, generator: str, plain: str, band: Band) -> Finding:
    own, other = comparisons.timing_correlation(pick(verification, generator=[generator, plain]), band).values
    return Finding(own >= 0.8 and other < 0.5, f"correlation {own:.2f}, and {other:.2f} for plain WARM")


def largest_spectral_error(
    verification: xr.Dataset, *, generator: str, site: str, among: list[str], band: Band
) -> Finding:
    errors = spectral_error(pick(verification, generator=generator, site=among), band=band).to_series()
    return Finding(errors.idxmax() == site, ", ".join(f"{name} {number(error, 2)}" for name, error in errors.items()))


def correction_helps(verification: xr.Dataset, *, generator: str, uncorrected: str) -> Finding:
    chosen = pick(verification, generator=[uncorrected, generator], statistic="variance")
    before, after = (chosen["value"].median("member") / chosen["observed_value"]).values
    return Finding(
        before < 1 and abs(after - 1) < abs(before - 1), f"median variance ratio {before:.2f} without, {after:.2f} with"
    )
