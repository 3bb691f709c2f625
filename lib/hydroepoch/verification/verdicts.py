"""What a check finds, and the rows of claims.csv that follow from it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.storage.spreadsheets import write_rows

COLUMNS = (
    "study", "id", "case", "variant", "claim", "where", "published", "obtained", "rule", "verdict", "data", "evidence",
    "cause", "explanation", "null", "seeds",
)  # fmt: skip
PASSED = ("reproduced", "holds")
FAILED = ("differs", "fails")
NOT_RUN = "not run"

Row = dict[str, Any]
"""The columns of claims.csv, and beside them `figures`, the numbers that sentences may quote, and `weak`."""


class LackingResultError(InputError):
    """A check asked for something that its results do not have. That is a slip in the study, never chance."""


@dataclass(frozen=True)
class Null:
    """How a claim's rule fares on something that lacks what the claim asserts."""

    model: str
    passed: int
    count: int

    @property
    def makes_weak(self) -> bool:
        return 0 < self.count <= 2 * self.passed

    def __str__(self) -> str:
        if self.count == 1:
            return f"{self.model}: {'passes' if self.passed else 'does not pass'}"
        return f"{self.model}: {self.passed} of {self.count} pass"


@dataclass(frozen=True)
class Finding:
    passed: Any
    """Whether the claim's rule is met, or None where it could not be applied."""
    obtained: str
    part: str = ""
    """Names one of a claim's several parts, each of which is a row."""
    published: str = ""
    figures: Mapping[str, Any] = field(default_factory=dict)
    """Numbers by name, for the report's sentences to quote."""
    null: Null | None = None
    """For a check that has its own null at hand, such as the same rule at every other start."""


def number(value: Any, digits: int = 3) -> str:
    """A value to a few significant digits, in plain notation for all ordinary sizes."""
    return f"{float(f'{float(value):.{digits}g}'):g}"


def span(low: Any, high: Any, *, digits: int = 3) -> str:
    return " to ".join(dict.fromkeys(number(each, digits) for each in (low, high)))


def findings_by_case(
    check: Mapping[str, Any], function_named: Callable[[str], Callable[..., Any]], load: Callable[[str], Any]
) -> Iterator[tuple[str, Finding]]:
    """Apply a check. Each of its findings comes with the `case` of its row."""
    results = [load(name) for name in check["reads"]]
    try:
        found = function_named(check["function"])(*results, **check["options"])
        findings = [found] if isinstance(found, Finding) else list(found)
    except KeyError as error:
        raise LackingResultError(
            f"claims.{check['id']}: its check needs something that {' and '.join(check['reads'])} does not have "
            f"({str(error.args[0])[:60]}). See that `reads` names the right kind of step."
        ) from error
    for finding in findings:
        yield ": ".join(filter(None, [check["case"], finding.part])), finding


def claim_row(study: str, check: Mapping[str, Any], case: str, finding: Finding, *, quick: bool) -> Row:
    return (
        dict.fromkeys(COLUMNS, "")
        | {column: check[column] for column in ("id", "variant", "claim", "where", "rule", "data")}
        | {
            "study": study,
            "case": case,
            "published": finding.published or check["published"],
            "obtained": ("quick run: " if quick else "") + finding.obtained,
            "verdict": NOT_RUN if finding.passed is None else (PASSED if finding.passed else FAILED)[check["stress"]],
            "evidence": "" if check["lacks"] else f"{check['reads'][0]}.nc",
            "figures": {name: float(value) for name, value in finding.figures.items()},
            "weak": False,
        }
    )


def write_claims(path: str, rows: Iterable[Mapping[str, Any]]) -> None:
    """Rows that an earlier release wrote lack the later columns, which stay empty."""
    write_rows(path, COLUMNS, [[row.get(column, "") for column in COLUMNS] for row in rows])
