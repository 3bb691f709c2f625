"""`hydroepoch analyze`: write a study file for a user's record, and run it."""

import shutil
import sys
import warnings
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from hydroepoch.cli.engine import Engine
from hydroepoch.cli.inspect import with_read_options
from hydroepoch.cli.options import Account, Cores, Partition, Profile, Quick
from hydroepoch.errors import HydroepochWarning, InputError, check_choice

SITES_PER_JOB = 3


@with_read_options
def analyze(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Text, a workbook or NetCDF.")],
    options: dict[str, Any],
    outdir: Annotated[Path | None, typer.Option(help="Results folder. [default: results-NAME]")] = None,
    quick: Quick = False,
    each_site: Annotated[bool, typer.Option("--each-site", help="Make one study of each site in the file.")] = False,
    total: Annotated[
        str | None, typer.Option(metavar="SITE", help="The site that the others share in. [default: their sum]")
    ] = None,
    year: Annotated[str, typer.Option(metavar="water|calendar", help="The years that finer steps make up.")] = "water",
    how: Annotated[
        str | None, typer.Option(metavar="sum|mean", help="How steps combine. [default: by the units]")
    ] = None,
    predictors: Annotated[Path | None, typer.Option(metavar="FILE", help="A file of candidate predictors.")] = None,
    years: Annotated[int, typer.Option(min=1, max=5000, help="How many years the futures run.")] = 50,
    change: Annotated[
        str | None, typer.Option(metavar="mean=F,sd=F", help="Factors that the futures reach by their last year.")
    ] = None,
    demand: Annotated[
        str | None,
        typer.Option(
            metavar="AMOUNT", help="Such as '12 m3/s' or 80% of the mean; or twelve, from January, with commas."
        ),
    ] = None,
    capacity: Annotated[
        str | None, typer.Option(metavar="VOLUME", help="Such as '300 GL' or 50% of a year's flow. [default: none]")
    ] = None,
    export: Annotated[
        str | None, typer.Option(metavar="csv|pywr|riverware", help="Write the futures for a model.")
    ] = None,
    volume: Annotated[
        str | None, typer.Option(metavar="MONTHS", help="Forecast the volume of a season, such as Apr-Jul.")
    ] = None,
    cores: Cores = None,
    profile: Profile = "default",
    account: Account = None,
    partition: Partition = None,
) -> None:
    """Draw a thousand futures of your own record, test a supply on them, and forecast the coming season."""
    check_choice("--year", year, ("water", "calendar"))
    check_choice("--how", how or "sum", ("sum", "mean"))
    check_choice("--export", export or "csv", ("csv", "pywr", "riverware"))
    if capacity and not demand:
        raise InputError("--capacity needs --demand, such as --demand 80%.")
    with Engine(cores, profile, account, partition, context.obj or []) as engine:
        from hydroepoch.cli.launch import launch
        from hydroepoch.cli.river_study import study_name
        from hydroepoch.study.ownership import undone_if_refused

        outdir = outdir or Path(f"results-{study_name(file.stem)}{'-quick' * quick}")
        choices: dict[str, Any] = {"year": "year" if year == "calendar" else "water_year", "how": how, "total": total}
        choices["futures"] = {"years": years} | ({"change": _factors(change)} if change else {})
        if demand:
            amounts = [each.strip() for each in demand.split(",")]
            choices["supply"] = {"demand": amounts if len(amounts) > 1 else demand, "capacity": capacity or 0}
        choices |= {"export": export, "volume": None if volume is None else _season(volume)}
        with undone_if_refused(outdir / "studies"):
            studies, skipped = _write_studies(file, options, choices, outdir / "studies", each_site, predictors)
            settings = {"studies": list(map(str, studies)), "outdir": str(outdir), "quick": quick, "left_out": skipped}
            settings["studies_per_job"] = SITES_PER_JOB * (len(studies) > SITES_PER_JOB)
            finish = partial(_finish, [path.stem for path in studies], outdir, export)
            status = launch(settings, engine, on_report=finish)
    for line in _left_out(skipped):
        print(line, file=sys.stderr)
    raise typer.Exit(status)


def _finish(studies: list[str], outdir: Path, export: str | None) -> None:
    from hydroepoch.report.answers import answers_in_text

    if len(studies) == 1:
        print(*answers_in_text(outdir, studies[0], width=min(shutil.get_terminal_size().columns, 100)), "", sep="\n")
    if export:
        _export(studies, outdir, export)


def _export(studies: list[str], outdir: Path, format: Any) -> None:
    from hydroepoch.records.exports import write_traces
    from hydroepoch.storage.netcdf import read_result

    for study in studies:
        futures = read_result(outdir / study / "planning/futures.nc")["futures"]
        folder = write_traces(futures, outdir / study / "exports" / format, format=format)
        print(f"The futures for {format} are in {folder}")


def _season(text: str) -> str:
    from hydroepoch.forecasting.seasons import Season

    try:
        return str(Season.parse(text))
    except InputError as error:
        raise InputError(f"--volume: {error}") from None


def _factors(text: str) -> dict[str, float]:
    from hydroepoch.futures.change import change_factors

    try:
        change = {name.strip(): float(factor) for name, factor in (each.split("=") for each in text.split(","))}
    except ValueError:
        raise InputError(f"--change takes factors such as mean=0.9 or mean=0.9,sd=1.1, not {text!r}.") from None
    change_factors(change)
    return change


def _left_out(reasons: dict[str, str]) -> list[str]:
    return [f"Left out {site!r}: {reason}" for site, reason in reasons.items()]


def _write_studies(
    file: Path, options: dict[str, Any], choices: dict[str, Any], folder: Path, each_site: bool, predictors: Path | None
) -> tuple[list[Path], dict[str, str]]:
    """The study files that were written, and why each other site had to be left out."""
    from hydroepoch.cli.river_records import River
    from hydroepoch.cli.river_study import study_name, write_study
    from hydroepoch.records.reading import read_each, read_record

    warnings.simplefilter("ignore", HydroepochWarning)  # what they say is among the assumptions, printed below
    if predictors:
        read_record(predictors, column="all")  # so that a fault in it shows before any job starts
    if each_site:
        chosen = [(site, {**options, "column": site}, record) for site, record in read_each(file, **options)]
    else:
        site = options["column"] if isinstance(options.get("column"), str) and options["column"] != "all" else ""
        chosen = [(site, options, read_record(file, **options))]

    studies: dict[str, Path] = {}
    skipped, said = {}, set()
    for site, read, record in chosen:
        try:
            if isinstance(record, InputError):
                raise record
            title = (
                record.attrs.get("site_name")
                or site
                or (file.stem if record.ndim > 1 else f"{file.stem}: {record.name}")
            )
            river = River(file, read, record, title, **choices)
            name = study_name(site if each_site else f"{file.stem} {site}".strip())
            name += f"_{len(studies)}" * (name in studies)  # sites that differ only in case
            studies[name] = write_study(river, name, folder, predictors=predictors)
        except InputError as error:
            if len(chosen) == 1:
                raise
            skipped[site] = str(error)
            continue
        for note in [*record.attrs["assumptions"].splitlines(), *river.notes]:
            if note not in said:
                said.add(note)
                print(f"Note: {note}", file=sys.stderr)
    if not studies:
        raise InputError("\n".join(["No site can be analysed.", *_left_out(skipped)]))
    written = studies[name] if len(chosen) == 1 else f"{len(studies)} study files in {folder}"
    print(f"Wrote {written}", file=sys.stderr)
    return list(studies.values()), skipped
