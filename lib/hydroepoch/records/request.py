"""A request to read one file: its options, and the assumptions made on the way."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path

from hydroepoch.errors import InputError, check_choice, check_count

FORMATS = ("columns", "month_table", "reclamation", "rdb", "ghcn", "psl", "netcdf")
MAX_TEXT_BYTES = 100_000_000
MAX_LINES = 3_000_000
MAX_CELLS = 20_000_000
MAX_COLUMNS = 20_000


def plain(text: str) -> str:
    """Text on one line, without the control codes that would act on a terminal."""
    text = re.sub(r"\x1b\[[\d;]*[a-zA-Z]", "", unicodedata.normalize("NFC", text))
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\u200b]", " ", text).split())


def key(name: str) -> str:
    """A name without its case, accents, spaces and punctuation, for matching."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def quoted(text: str) -> str:
    return repr(str(text) if len(text) <= 60 else f"{text[:57]}...")


def listed(names: Sequence[str], *, most: int = 12) -> str:
    return ", ".join(map(quoted, names[:most])) + (f" and {len(names) - most} more" if len(names) > most else "")


class Question(InputError):
    """The file can be read in several ways. `answer` is the flag and the value that choose the likeliest."""

    answer: tuple[str, ...] = ()


class TooLong(InputError):
    """The times make more steps than a record may have."""


@dataclass(kw_only=True)
class Request:
    """`read_record` describes the options."""

    path: Path
    column: str | Sequence[str] | None = None
    format: str | None = None
    sheet: str | None = None
    rows: str | None = None
    start: str | int | None = None
    end: str | int | None = None
    fill: int = 0
    duplicates: str | None = None
    units: str | None = None
    missing: str | float | Sequence[str | float] | None = None
    date_column: str | None = None
    site_column: str | None = None
    date_order: str | None = None
    century: int | None = None
    first_month: int | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    notes: dict[str, bool] = field(default_factory=dict, init=False)
    """Each assumption, and whether it calls for a warning."""
    first_day: int = field(default=1900, init=False)
    """The year from which the workbook counts its days."""

    def __post_init__(self) -> None:
        choices = {
            "format": FORMATS,
            "duplicates": ("first", "last", "mean"),
            "date_order": ("dmy", "mdy", "ymd"),
            "decimal": (".", ","),
            "delimiter": (",", ";", "|", "tab", "space"),
            "century": range(1500, 2200, 100),
            "first_month": range(1, 13),
        }
        for name, allowed in choices.items():
            if getattr(self, name) is not None:
                check_choice(name, getattr(self, name), allowed)
        check_count("fill", self.fill, least=0)
        for name in ("sheet", "rows", "units", "date_column", "site_column", "encoding"):
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"{name} must be text, not {getattr(self, name)!r}.")
        if self.rows is not None and not re.fullmatch(r"\d{0,9}-\d{0,9}", self.rows):
            raise InputError(f"rows must be a range such as 12-140, 12- or -140, not {self.rows!r}.")

    @property
    def row_range(self) -> range:
        first, _, last = (self.rows or "-").partition("-")
        return range(int(first or 1), int(last or 10**9) + 1)

    @property
    def missing_marks(self) -> list[str]:
        if self.missing is None:
            return []
        marks = [self.missing] if isinstance(self.missing, str | Real) else self.missing
        return [str(mark).strip() for mark in marks]  # type: ignore[union-attr]

    def note(self, assumption: str, *, doubtful: bool = False) -> None:
        self.notes[assumption] = doubtful

    def error(self, message: str, place: str = "") -> InputError:
        return InputError(f"{self.path}{', ' if place else ''}{place}: {message}")

    def question(self, message: str, *answer: str, place: str = "") -> Question:
        question = Question(str(self.error(message, place)))
        question.answer = answer
        return question
