"""Sentences whose numbers come from the rows of claims.csv, and that stand only while those rows bear them out.

A sentence has a text to `say`, and conditions `when` it may be said. Both name rows as `id/case/variant`, with `*` for
any letters. docs/claims.md has the whole notation.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.verification.verdicts import FAILED, NOT_RUN, PASSED, Row, number

_PLACEHOLDER = re.compile(r"\{(?P<figure>\w+)(?::(?P<format>[^\s}]+))?(?: of (?P<rows>[^}]+))?\}")
_HOW_MANY = r"(?:(?P<how_many>some|most|no) )?"
_ON_VERDICT = re.compile(_HOW_MANY + r"(?P<rows>.+) (?P<verdict>reproduced|differs|holds|fails|weak|strong)")
_ON_FIGURE = re.compile(_HOW_MANY + r"(?P<figure>\w+)(?: of (?P<rows>.+?))? (?P<side>[<>]) (?P<bound>.+)")
_VERDICTS = tuple(zip(PASSED, FAILED, strict=True))  # of a paper's claims, and of stress tests


class UnfoundedError(Exception):
    """The rows do not bear a sentence out. The message says why."""


class UnknownNameError(UnfoundedError):
    """A sentence names a row or a figure that is not there, which is most likely a slip of the pen."""


@dataclass(frozen=True)
class Evidence:
    rows: Sequence[Row]
    literal: Sequence[str]
    """The variants meant where none is named."""
    own: Row | None = None
    """The row that the sentence is about, if there is one. It supplies the parts that a name leaves empty."""

    def matches(self, row: Row, name: str) -> bool:
        claim, case, variant = [*name.split("/", 2), "", ""][:3]
        if self.own and not claim:
            same = {"id": True, "case": not case, "variant": not variant}
            if any(row[column] != self.own[column] for column, wanted in same.items() if wanted):
                return False
        elif not variant or variant == "literal":
            variant = "literal"
        if variant == "literal" and row["variant"] not in ("", *self.literal):
            return False
        return (
            _fits(claim, row["id"])
            and (_fits(case, row["case"]) or _fits(case, row["case"].partition(": ")[0]))
            and (variant == "literal" or _fits(variant, row["variant"]))
        )

    def named(self, name: str | None) -> list[Row]:
        if not (rows := [row for row in self.rows if self.matches(row, name or "")]):
            raise UnknownNameError(f"no row is named {name!r}")
        if any(row["verdict"] == NOT_RUN for row in rows):
            raise UnfoundedError(f"{name or 'its claim'} was not run")
        return rows

    def values(self, figure: str, name: str | None) -> list[float]:
        rows = self.named(name)
        passed = sum(row["verdict"] in PASSED for row in rows)
        counts = {"passed": passed, "failed": len(rows) - passed, "count": len(rows)}
        if figure in counts:
            return [counts[figure]]
        if lacking := [row["figures"] for row in rows if figure not in row["figures"]]:
            raise UnknownNameError(f"{name or 'its row'} has no figure {figure!r}, only {sorted(lacking[0])}")
        values = [row["figures"][figure] for row in rows]
        if any(map(math.isnan, values)):
            raise UnfoundedError(f"{figure} of {name or 'its row'} is not a number")
        return values

    def holds(self, condition: str) -> bool:
        if found := _ON_FIGURE.fullmatch(condition):
            bounds, below = self._bound(found["bound"]), found["side"] == "<"
            values = self.values(found["figure"], found["rows"])
            met = [value < min(bounds) if below else value > max(bounds) for value in values]
        elif found := _ON_VERDICT.fullmatch(condition):
            rows = self.named(found["rows"])
            for words, others in (_VERDICTS, _VERDICTS[::-1]):
                if found["verdict"] in words and all(row["verdict"] in others for row in rows):
                    raise InputError(f"{condition!r} can never change: those rows are {others[0]!r} or {others[1]!r}.")
            met = [found["verdict"] in _standing(row) for row in rows]
        else:
            raise InputError(f"{condition!r} is no condition. Write one like 'K3/CET differs' or 'error of K4 < 0.5'.")
        share = sum(met) / len(met)
        return {None: share == 1, "most": share > 0.5, "some": share > 0, "no": share == 0}[found["how_many"]]

    def _bound(self, text: str) -> list[float]:
        try:
            return [float(text)]
        except ValueError:
            figure, _, name = text.partition(" of ")
            return self.values(figure, name)

    def _quoted(self, placeholder: re.Match[str]) -> str:
        figure, style, name = placeholder.groups()
        if figure == "tally":
            return f"{self.values('passed', name)[0]} of {self.values('count', name)[0]}"
        if figure in ("obtained", "published", "null", "seeds"):
            return "; ".join(dict.fromkeys(row[figure].removeprefix("quick run: ") for row in self.named(name)))
        values = self.values(figure, name)
        try:
            ends = [format(end, style) if style else number(end) for end in (min(values), max(values))]
        except ValueError:
            raise InputError(f"{placeholder[0]} has no format for a number. Write one like .2f or .0%.") from None
        return " to ".join(dict.fromkeys(re.sub(r"^-(?=[0.]+%?$)", "", end) for end in ends))

    def say(self, sentence: Mapping[str, Any]) -> str:
        """The sentence with its numbers. Raises UnfoundedError if it may not be said."""
        text = " ".join(sentence["say"].split())
        if stray := re.search(r"\{[^}]*\}?", _PLACEHOLDER.sub("", text)):
            raise InputError(f"{stray[0]!r} quotes nothing. Write it like {{tally of K4}} or {{error:.2f of K4}}.")
        for condition in sentence.get("when", []):
            if not self.holds(condition):
                raise UnfoundedError(f"it is not so that {condition}")
        return _PLACEHOLDER.sub(self._quoted, text)


def _fits(patterns: str, text: str) -> bool:
    return not patterns or any(fnmatchcase(text, each) for each in patterns.split("|"))


def _standing(row: Row) -> tuple[str, ...]:
    return (row["verdict"], "weak" if row["weak"] else "strong") if row["verdict"] in PASSED else (row["verdict"],)
