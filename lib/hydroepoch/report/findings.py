"""Verdicts gathered by claim, counted, and put into plain sentences."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from hydroepoch.verification.verdicts import FAILED, NOT_RUN, PASSED

# By whether a row is a stress test, and whether it is of the method as printed.
KINDS = {(False, True): "literal", (False, False): "ours", (True, True): "stress", (True, False): "our_stress"}
Claim = dict[str, Any]


def _outcome(verdict: str) -> str:
    return "passed" if verdict in PASSED else "failed" if verdict in FAILED else "not_run"


def group_claims(study: Mapping[str, Any], rows: Sequence[Mapping[str, str]]) -> list[Claim]:
    """Rows by claim. Each learns its figures and its kind."""
    claims: dict[str, Claim] = {}
    for row in rows:
        own = [each for each in study["evidence"] if each["id"] == row["id"]]
        check = max(own, key=lambda each: (row["case"].startswith(each["case"]), len(each["case"])))
        kind = KINDS[check["stress"], row["variant"] in ("", *study["literal"])]
        claim = claims.setdefault(
            row["id"], {"id": row["id"], "claim": row["claim"], "where": row["where"], "rows": []}
        )
        claim["rows"].append({**row, "kind": kind, "outcome": _outcome(row["verdict"]), "shown_in": check["shown_in"]})
    for claim in claims.values():
        claim["rules"] = list(dict.fromkeys(row["rule"] for row in claim["rows"]))
        claim["tally"] = tally([claim])
        claim["lead"] = next(kind for kind in ("literal", "stress", "ours", "our_stress") if claim["tally"][kind])
    return list(claims.values())


def tally(claims: Sequence[Claim]) -> dict[str, Counter[str]]:
    return {
        kind: Counter(row["outcome"] for claim in claims for row in claim["rows"] if row["kind"] == kind)
        for kind in KINDS.values()
    }


def _standing(counts: Counter[str]) -> str:
    if not counts["passed"] + counts["failed"]:
        return NOT_RUN if counts else ""
    return "all" if not counts["failed"] else "some" if counts["passed"] else "none"


def summary_sentences(claims: Sequence[Claim]) -> list[tuple[str, list[Claim]]]:
    """Lead-ins, each with the claims that it introduces."""
    openings = {
        ("literal", "all"): "Reproduced in every case",
        ("literal", "some"): "Reproduced in some cases",
        ("literal", "none"): "Not reproduced here",
        ("stress", "all"): "Stress tests that hold",
        ("stress", "some"): "Stress tests that hold in some cases",
        ("stress", "none"): "Stress tests that fail",
    }
    for standing, verb in (("all", "hold"), ("some", "hold in some cases"), ("none", "fail")):
        openings["ours", standing] = f"Claims for our variants that {verb}"
        openings["our_stress", standing] = f"Stress tests of our variants that {verb}"
    sentences = [
        (opening, [claim for claim in claims if claim["lead"] == kind and _standing(claim["tally"][kind]) == standing])
        for (kind, standing), opening in openings.items()
    ]
    sentences.append(
        ("Not run", [claim for claim in claims if all(row["outcome"] == "not_run" for row in claim["rows"])])
    )
    return [(opening, found) for opening, found in sentences if found]
