"""What a check finds, and the rows of claims.csv that follow from it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from hydroepoch.storage.spreadsheets import write_rows

COLUMNS = (
    "study", "id", "case", "variant", "claim", "where", "published", "obtained", "rule", "verdict", "data", "evidence",
)  # fmt: skip
PASSED = ("reproduced", "holds")
FAILED = ("differs", "fails")
NOT_RUN = "not run"


@dataclass(frozen=True)
class Finding:
    passed: Any
    """Whether the claim's rule is met, or None where it could not be applied."""
    obtained: str
    part: str = ""
    """Names one of a claim's several parts, each of which is a row."""
    published: str = ""


def number(value: Any, digits: int = 3) -> str:
    """A value to a few significant digits, in plain notation for all ordinary sizes."""
    return f"{float(f'{float(value):.{digits}g}'):g}"


def span(low: Any, high: Any, *, digits: int = 3) -> str:
    return " to ".join(dict.fromkeys(number(each, digits) for each in (low, high)))


def claim_rows(
    study: str, check: Mapping[str, Any], findings: Finding | Iterable[Finding] | None, *, quick: bool
) -> list[dict[str, str]]:
    ran = findings is not None
    if findings is None:
        findings = Finding(None, f"needs {', '.join(check['lacks'])}")
    rows = []
    for finding in [findings] if isinstance(findings, Finding) else findings:
        verdict = NOT_RUN if finding.passed is None else (PASSED if finding.passed else FAILED)[check["stress"]]
        rows.append(
            {column: check[column] for column in ("id", "variant", "claim", "where", "rule", "data")}
            | {
                "study": study,
                "case": ": ".join(filter(None, [check["case"], finding.part])),
                "published": finding.published or check["published"],
                "obtained": ("quick run: " if quick else "") + finding.obtained,
                "verdict": verdict,
                "evidence": f"{check['reads'][0]}.nc" if ran else "",
            }
        )
    return rows


def judge(
    study: str,
    checks: Sequence[Mapping[str, Any]],
    *,
    function_named: Callable[[str], Callable[..., Any]],
    load: Callable[[str], Any],
    quick: bool,
) -> list[dict[str, str]]:
    """The rows of every check. One that lacks a source is not run."""
    rows = []
    for check in checks:
        results = map(load, check["reads"])
        findings = None if check["lacks"] else function_named(check["function"])(*results, **check["options"])
        rows += claim_rows(study, check, findings, quick=quick)
    return rows


def write_claims(path: str, rows: Iterable[Mapping[str, str]]) -> None:
    write_rows(path, COLUMNS, [[row[column] for column in COLUMNS] for row in rows])
