"""Reading files beside the first release, how soon a file past the limits is refused, and how well gaps are filled."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import hydroepoch as he
from bench_release import RELEASE, ROOT
from bench_warm import record
from harness import Row, seconds

# Prints the least processor time of several readings, and how the last one ended.
TIMER = """
import sys, warnings
from harness import seconds
from hydroepoch import InputError, read_record
warnings.simplefilter("ignore")
outcome = []
def read():
    try:
        outcome.append(read_record(sys.argv[1], column=sys.argv[2] or None).size)
    except InputError:
        outcome.append("refused")
print(seconds(read, repeats=int(sys.argv[3])), outcome[-1])
"""


def timed(library: Path, path: Path, column: str = "", repeats: int = 5) -> tuple[float, str]:
    code = f"import sys; sys.path[:0] = [{str(library)!r}, {str(ROOT / 'benchmarks')!r}]\n{TIMER}"
    said = subprocess.check_output([sys.executable, "-c", code, path, column, str(repeats)], text=True).split()
    return float(said[0]), said[1]


def flows(days: int, sites: int = 1) -> pd.DataFrame:
    dates = (np.datetime64("1900-01-01") + np.arange(days)).astype(str)
    values = np.random.default_rng(0).gamma(4, 25, (days, sites)).round(2)
    return pd.DataFrame(values, pd.Index(dates, name="date")).add_prefix("gauge")


def written(folder: Path) -> Iterator[tuple[str, Path, str]]:
    """What each file is, its path and the columns to read."""
    century = flows(36_525)
    dated = century.set_axis(pd.to_datetime(century.index))
    century.to_csv(path := folder / "days.csv")
    yield "a century of days, CSV", path, ""
    dated.to_csv(path := folder / "german.csv", sep=";", decimal=",", date_format="%d.%m.%Y")
    yield "the same with day-first dates and decimal commas", path, ""
    rows = "".join(f"USGS\t01234567\t{day}\t{flow}\tA\n" for day, flow in century["gauge0"].items())
    header = "agency_cd\tsite_no\tdatetime\t1_00060_00003\t1_00060_00003_cd\n5s\t15s\t20d\t14n\t10s\n"
    (path := folder / "usgs.rdb").write_text(header + rows)
    yield "the same as USGS RDB", path, ""
    dated.rename_axis("time").to_xarray().to_netcdf(path := folder / "days.nc")
    yield "the same as NetCDF", path, ""
    flows(3653, 100).to_csv(path := folder / "wide.csv")
    yield "ten years of days at 100 sites, wide", path, "all"
    flows(3653, 20).rename_axis(columns="site").stack().rename("flow").to_csv(path := folder / "long.csv")
    yield "ten years of days at 20 sites, long", path, "all"
    century[:100].set_axis(pd.RangeIndex(1900, 2000, name="year")).to_csv(path := folder / "years.csv")
    yield "100 annual values", path, ""


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder, ours = Path(name), ROOT / "lib"
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE, "lib"])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        for what, path, column in written(folder):
            (own, count), (theirs, their_count) = (timed(each, path, column) for each in (ours, folder / "lib"))
            assert count == their_count != "refused"
            yield Row(f"Reading {what}", own, RELEASE, theirs)

        longest = flows(1_100_000)
        longest[:1_000_000].to_csv(path := folder / "longest.csv")
        reading, count = timed(ours, path, repeats=1)
        assert count == "1000000"
        yield Row("Reading 1,000,000 days", reading, RELEASE, timed(folder / "lib", path, repeats=1)[0])
        longest.to_csv(path)
        refusing, outcome = timed(ours, path, repeats=2)
        assert outcome == "refused"
        yield Row("Refusing 1,100,000 days", refusing, "reading 1,000,000", reading)
        yield from hidden_stretches()


def hidden_stretches() -> Iterator[Row]:
    """Each stretch of the Delaware at Trenton is hidden once, and filled in four ways."""
    gauges = record("delaware_daily").to_pandas()
    true, others = gauges["USGS-01463500"], gauges.drop(columns="USGS-01463500")
    for length in (30, 91, 365):
        filled = pd.DataFrame(np.nan, true.index, ["line", "season", "alone", "donors"])
        for turn in range(8):
            gappy = true.mask(hidden := np.arange(len(true)) // length % 8 == turn)
            fills = [
                gappy.interpolate(limit_direction="both"),
                gappy.groupby(gappy.index.day_of_year).transform("mean"),
                he.fill_gaps(gappy),
                he.fill_gaps(gappy, donors=others),
            ]
            filled[hidden] = np.column_stack(fills)[hidden]
        errors, volumes = (filled.sub(true, axis=0) ** 2).mean() ** 0.5, filled.sum() / true.sum()
        note = "; ".join(f"{name}: RMSE {errors[name]:.0f}, volume {volumes[name]:.3f}" for name in filled)
        yield Row(f"Filling gaps of {length} days", seconds(partial(he.fill_gaps, gappy, donors=others)), note=note)
