"""What the providers of records mean by their headings and codes, where their files do not say.

A provider is known by its headings, or by its first row of data. To add one, add an entry to PROVIDERS.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from hydroepoch.records.request import key


@dataclass(frozen=True)
class Meaning:
    name: str
    units: str = ""
    """Values in such as '0.1 mm' are scaled to whole units."""
    how: str = ""
    trace: int | None = None
    """The code for too little to measure, which counts as 0."""


@dataclass(frozen=True)
class Provider:
    name: str = ""
    headings: tuple[str, ...] = ()
    """Headings that all its files have."""
    first_row: str = ""
    """A pattern that its first row of data fits, with the cells joined by '|'."""
    header: tuple[str, ...] = ()
    """The headings of a format that has none."""
    columns: Mapping[str, Meaning] = field(default_factory=dict)
    """By a pattern of the heading."""
    parameters: Mapping[str, Meaning] = field(default_factory=dict)
    """By the code in a column that says what each row measures."""
    whole_numbers: bool = False
    """Whether the units in `columns` hold only for whole numbers, because other downloads are already converted."""
    main: tuple[str, ...] = ()
    """The headings to prefer when no column is named."""
    flags: tuple[str, ...] = ()
    """Headings of numbers that are no measurements."""
    failed: tuple[str, str] | None = None
    """The heading of a column's flags, with {} for its own, and the pattern of a value that failed a check."""
    revision: str = ""
    """The column whose highest number marks the row to keep for each time."""
    totals: tuple[str, str, str] | None = None
    """The headings of daily rain, of totals over several days, and of the number of those days."""
    first_month: int | None = None

    def meaning(self, heading: str) -> Meaning | None:
        return next(
            (each for pattern, each in self.columns.items() if re.fullmatch(pattern, heading, re.IGNORECASE)), None
        )

    def parameter(self, code: str) -> Meaning | None:
        return self.parameters.get(code) or self.parameters.get(code.zfill(5))  # spreadsheets drop the zeros


USGS_PARAMETERS = {
    "00060": Meaning("discharge", "cfs", "mean"),
    "00065": Meaning("gage height", "ft", "mean"),
    "00010": Meaning("water temperature", "degC", "mean"),
    "00045": Meaning("precipitation", "inch", "sum"),
    "00054": Meaning("reservoir storage", "acre-feet", "mean"),
    "00062": Meaning("reservoir elevation", "ft", "mean"),
    "30208": Meaning("discharge", "m3/s", "mean"),
    "72019": Meaning("depth to water", "ft", "mean"),
}
USGS_STATISTICS = {"00001": "maximum", "00002": "minimum", "00003": "mean", "00006": "sum", "00008": "median"}
GHCN_ELEMENTS = {
    "PRCP": Meaning("precipitation", "0.1 mm", "sum"),
    "SNOW": Meaning("snowfall", "mm", "sum"),
    "SNWD": Meaning("snow depth", "mm", "mean"),
    "TMAX": Meaning("maximum temperature", "0.1 degC", "mean"),
    "TMIN": Meaning("minimum temperature", "0.1 degC", "mean"),
    "TAVG": Meaning("mean temperature", "0.1 degC", "mean"),
    "TOBS": Meaning("temperature at observation", "0.1 degC", "mean"),
    "EVAP": Meaning("pan evaporation", "0.1 mm", "sum"),
    "MDPR": Meaning("multiday precipitation", "0.1 mm", "sum"),
    "WESD": Meaning("water equivalent of snow on the ground", "0.1 mm", "mean"),
    "WESF": Meaning("water equivalent of snowfall", "0.1 mm", "sum"),
    "AWND": Meaning("wind speed", "0.1 m/s", "mean"),
}
_DISCHARGE, _LEVEL = Meaning("discharge", "m3/s", "mean"), Meaning("level", "m", "mean")
_RAIN = Meaning("precipitation", "mm", "sum")
_WATER_OFFICE = {"1": _DISCHARGE, "2": _LEVEL, "6": _DISCHARGE, "3": _LEVEL, "47": _DISCHARGE, "46": _LEVEL}
_FMI_RAIN = r"(Precipitation amount|Sademäärä)\W*mm\W*"
_BOM_RAIN, _BOM_DAYS = "Rainfall amount (millimetres)", "Period over which rainfall was measured (days)"

PROVIDERS = (
    Provider("USGS Water Data", ("monitoring_location_id", "parameter_code"), parameters=USGS_PARAMETERS),
    Provider(
        "USGS",
        ("site_no",),
        columns={rf"(\w+_)?{code}(_00003|_Mean|_00000)?": each for code, each in USGS_PARAMETERS.items()},
        parameters=USGS_PARAMETERS,
    ),
    Provider("Canada's Water Office", ("ID", "PARAM"), parameters=_WATER_OFFICE, flags=("TYPE",)),
    Provider("Canada's Water Office", ("ID", "Parameter/Paramètre"), parameters=_WATER_OFFICE),
    Provider(
        "Canada's HYDAT",
        ("STATION_NUMBER",),
        first_row=r"(^|\|)\d\d[A-Z]{2}\w{3}(\||$)",
        columns={"FLOW": _DISCHARGE, "LEVEL": _LEVEL},
        parameters={"Flow": _DISCHARGE, "Level": _LEVEL},
    ),
    Provider(
        "GHCN-Daily",
        ("STATION", "DATE"),
        first_row=r"(^|\|)(GHCND:)?[A-Z]{2}[01CEMNRSW][\w-]{8}(\||$)",
        columns=GHCN_ELEMENTS,
        whole_numbers=True,
        main=("PRCP",),
        failed=("{}_ATTRIBUTES", r"[^,]*,[A-Z]"),
        totals=("PRCP", "MDPR", "DAPR"),
    ),
    Provider(
        "KNMI",
        ("STN", "YYYYMMDD"),
        columns={
            "RH|RD": Meaning("precipitation", "0.1 mm", "sum", trace=-1),
            "RHX": Meaning("highest hourly precipitation", "0.1 mm", trace=-1),
            "EV24": Meaning("reference evaporation", "0.1 mm", "sum"),
            "T[GNXD]?|T10N?": Meaning("temperature", "0.1 degC", "mean"),
            "F[GFHX]|FH[XN]|FXX|FHVEC": Meaning("wind speed", "0.1 m/s", "mean"),
            "P[GNX]?": Meaning("air pressure", "0.1 hPa", "mean"),
            "SQ": Meaning("sunshine", "0.1 hour", "sum", trace=-1),
            "DR": Meaning("hours with rain", "0.1 hour", "sum"),
            "Q": Meaning("global radiation"),
        },
        whole_numbers=True,
        main=("RH", "RD"),
        flags=("SX", "IX", "WW"),
    ),
    Provider(
        "DWD",
        ("STATIONS_ID", "MESS_DATUM"),
        columns={"RSK?|R1": _RAIN},
        main=("RS", "RSK", "R1"),
    ),
    Provider("Canada's climate stations", ("Total Rain (mm)", "Total Precip (mm)"), main=("Total Precip (mm)",)),
    Provider("Météo-France", ("NUM_POSTE", "AAAAMMJJ"), columns={"RR": _RAIN}, main=("RR",)),
    *(
        Provider("Finland's FMI", headings, columns={_FMI_RAIN: replace(_RAIN, trace=-1)})
        for headings in (
            ("Observation station", "Precipitation amount [mm]"),
            ("Time zone", "Precipitation amount (mm)"),
            ("Sademäärä [mm]",),
        )
    ),
    Provider("Czechia's CHMI", ("DT", "VAL"), main=("VAL",)),
    Provider("Rijkswaterstaat", ("WAARNEMINGDATUM", "NUMERIEKEWAARDE"), main=("NUMERIEKEWAARDE",)),
    Provider("Tuscany's SIR", ("Portata [mc/s]",), columns={r"Portata\W*mc/s\W*": _DISCHARGE}),
    Provider(
        "HidroWeb",
        ("EstacaoCodigo", "NivelConsistencia"),
        columns={
            "Vazao": _DISCHARGE,
            "Cota": Meaning("level", "cm", "mean"),
            "Chuva": _RAIN,
        },
        revision="NivelConsistencia",
    ),
    Provider(
        "Australia's Bureau of Meteorology",
        (_BOM_RAIN, _BOM_DAYS),
        totals=(_BOM_RAIN, _BOM_RAIN, _BOM_DAYS),
        flags=(_BOM_DAYS,),
    ),
    Provider(
        "Hub'Eau",
        ("grandeur_hydro_elab", "resultat_obs_elab"),
        parameters=dict.fromkeys(("QmJ", "QmnJ", "QmM"), Meaning("discharge", "L/s", "mean")),
    ),
    Provider(
        "CAMELS",
        first_row=r"^\d{8}\|\d{4}\|\d\d\|\d\d\|-?\d+\.\d\d\|(A|A:e|A:<|P|P:e|M)$",
        header=("gauge", "year", "month", "day", "flow (cfs)", "flag"),
    ),
    Provider(
        "Poland's IMGW",
        first_row=r"^1[45]\d{7}\|[^|]+\|[^|]+\|\d{4}\|\d\d?\|\d\d?(\|[-\d.]*){3}\|\d\d?$",
        header=(
            *("station", "station label", "river label", "water year", "month code", "day"),
            *("level (cm)", "flow (m3/s)", "temperature (degC)", "month"),
        ),
        first_month=11,
    ),
)


def provider_of(headings: Sequence[str], first_row: Sequence[str]) -> Provider:
    """The provider that a table comes from, or else one without conventions."""
    present, row = set(map(key, headings)) - {""}, "|".join(first_row[:200])[:2000]
    for each in PROVIDERS:
        fits = (
            present in (set(), set(map(key, each.header))) if each.header else present >= set(map(key, each.headings))
        )
        if fits and re.search(each.first_row, row):
            return each
    return Provider()
