"""Files laid out as providers write them, each beside its right reading. They are read where they lie."""

import csv
import json

import pytest

from conftest import ROOT, skip_or_fail
from hydroepoch.cli.inspect import inspect_file
from hydroepoch.records.reading import read_record

INPUTS = ROOT / "../shared/inputs"
TABLE = INPUTS / "expected.csv"
ROWS = list(csv.DictReader(TABLE.read_text("utf-8").splitlines())) if TABLE.exists() else []

pytestmark = pytest.mark.filterwarnings("ignore::hydroepoch.errors.HydroepochWarning")


@pytest.fixture(autouse=True)
def sample_files():
    if not ROWS:
        skip_or_fail("the sample files are not in ../shared/inputs")


@pytest.mark.parametrize("row", ROWS, ids=[f"{row['file']} {row['column']}".strip() for row in ROWS])
def test_each_file_is_read_as_expected(row, capsys):
    inspect_file(INPUTS / row["file"], {"column": row["column"] or None}, as_json=True)
    report = json.loads(capsys.readouterr().out)
    fields = ("step", "start", "end", "count", "missing")
    assert {name: str(report[name]) for name in fields} == {name: row[name] for name in fields}
    assert report["mean"] == pytest.approx(float(row["mean"]), rel=1e-6)
    assert (report["units"] or "") == row["units"]
    assert not [each for each in report["warnings"] if "Check" in each or "--missing" in each]


@pytest.mark.parametrize("file", ["wide_leftover_times.csv", "netcdf_ragged.nc"])
def test_all_gives_only_the_gauges(file):
    assert read_record(INPUTS / file, column="all")["site"].values.tolist() == ["upper", "lower"]


@pytest.mark.parametrize(
    ("file", "column", "units", "count"),
    [
        ("canada_flow_then_level.csv", "level", "m", 731),
        ("canada_flow_and_level.csv", "Value", "m3 s-1", 1095),
        ("usgs_daily.json", "gage height", "ft", 366),
        ("usgs_daily.json", "09999901", "ft3 s-1", 366),
        ("one_value_mean_max_min.csv", "Maximum", "m3 s-1", 730),
        ("ghcn_access.csv", "TMAX", "degC", 730),
        ("day_by_year.csv", "1992", None, 366),
    ],
)
def test_the_other_series_can_be_named(file, column, units, count):
    record = read_record(INPUTS / file, column=column)
    assert (record.attrs.get("units"), record.size) == (units, count)
