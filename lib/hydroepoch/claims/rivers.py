"""Checks on a whole set of rivers, from the result of the step `pool`."""

from collections.abc import Iterator, Sequence

import xarray as xr

from hydroepoch.series.arrays import pick
from hydroepoch.verification.split_sample import GENERATOR_NAMES
from hydroepoch.verification.verdicts import Finding


def _estimate(pooled: xr.Dataset, name: str, form: str, **labels: str) -> tuple[float, float, float, str]:
    """A measure over all rivers, the ends of its interval, and the three as text."""
    value, low, high = (float(pick(pooled[name + end], part="all", **labels)) for end in ("", "_low", "_high"))
    return value, low, high, f"{value:{form}} (90% interval {low:{form}} to {high:{form}})"


def _answer(passed: bool, text: str, part: str = "", **figures: float) -> Finding:
    return Finding(passed, f"{'Yes' if passed else 'No'}. {text}", part, figures=figures)


def have_cycles(pooled: xr.Dataset) -> Finding:
    share, low, _, text = _estimate(pooled, "cycle_share", ".0%")
    count, tested = int((pooled["p_value"] < 0.05).sum()), int(pooled["p_value"].count())
    return _answer(
        low > 0.05,
        f"{count} of {tested} have one{f', or {text}' if count else ''}, where noise gives 5%.",
        share=share,
        rivers=tested,
    )


def cycles_return(pooled: xr.Dataset) -> Finding:
    _, low, _, text = _estimate(pooled, "return_excess", "+.0%")
    returned, found = int(pooled["returned"].sum()), int(pooled["found"].sum())
    noise = _estimate(pooled, "noise_return_rate", "")[0]
    figures = f"A band comes back in {returned} of {found}, and in {noise:.0%} of red noise."
    # With no return at all, every resample has none too, and the interval would be far too narrow.
    return _answer(
        low > 0,
        f"{figures} The difference is {text}." if returned else figures,
        rate=returned / max(found, 1),
        noise=noise,
    )


def scores_better(pooled: xr.Dataset, *, generator: str, rival: str) -> Finding:
    _, _, high, text = _estimate(pooled, "score_difference", "+.3f", generator=generator, rival=rival)
    own, other = (_estimate(pooled, "score", "", generator=name)[0] for name in (generator, rival))
    return _answer(
        high < 0,
        f"It scores {own:.2f} against {other:.2f}, and lower is better. The difference is {text}.",
        score=own,
        rival=other,
    )


def ranges_hold(pooled: xr.Dataset, *, between: Sequence[float]) -> Iterator[Finding]:
    for generator in pooled["generator"].values.tolist():
        coverage, _, _, text = _estimate(pooled, "coverage", ".0%", generator=generator)
        score = _estimate(pooled, "score", "", generator=generator)[0]
        figures = f"It holds {text} of outcomes, and scores {score:.2f}."
        yield _answer(
            between[0] <= coverage <= between[1],
            figures,
            GENERATOR_NAMES.get(generator, generator),
            coverage=coverage,
            score=score,
        )


def exponent_foretells_skill(pooled: xr.Dataset) -> Finding:
    correlation, _, high, text = _estimate(pooled, "mean_foresight", "+.2f")
    return _answer(
        high < 0,
        f"The mean rank correlation over {int(pooled['foresight'].count())} rivers is {text}.",
        correlation=correlation,
    )


def forecasts_beat(pooled: xr.Dataset, *, forecaster: str, reference: str) -> Finding:
    skill, low, _, text = _estimate(pooled, "forecast_skill", "+.3f", forecaster=forecaster, reference=reference)
    months, sums = (_estimate(pooled, f"{name}_coverage", "", forecaster=forecaster)[0] for name in ("month", "total"))
    local = float(pooled["weight_local"].mean())
    members = float(pooled["members"].sel(forecaster=forecaster).median())
    made_of = (
        f"Local polynomials have {local:.1%} of its weight."
        if forecaster == "default"
        else f"It typically has {members:.0f} members."
    )
    return _answer(
        low > 0,
        f"Its skill is {text}. Its 5-95% range holds {months:.0%} of months and {sums:.0%} of "
        f"{pooled.sizes['lead']}-month sums. {made_of}",
        skill=skill,
        coverage=months,
        local=local,
        members=members,
    )


def months_hold(basin: xr.Dataset, *, between: Sequence[float]) -> Iterator[Finding]:
    """From the step `basin`."""
    for generator in basin["generator"].values.tolist():
        own = basin.sel(generator=generator)
        coverage, drought = float(own["coverage"]), "inside" if own["basin_inside"] else "outside"
        figures = (
            f"It holds {coverage:.0%} of the sites' outcomes, and scores {float(own['score']):.2f}. The drought across "
            f"the basin is {drought} its range."
        )
        name = GENERATOR_NAMES.get(generator, generator)
        yield _answer(between[0] <= coverage <= between[1], figures, name, coverage=coverage, score=float(own["score"]))
