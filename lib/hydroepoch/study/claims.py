"""The claims of a study file as checks to apply, and its sentences by their place in the report."""

from collections.abc import Iterator, Mapping
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.study.config import suggestion
from hydroepoch.study.references import checked_call, resolve

Entry = Mapping[str, Any]


def checks_of(study: Entry) -> Iterator[dict[str, Any]]:
    """One check for each case and variant of each claim. A case overrides its claim, and a variant its case."""
    for key, claim in study.get("claims", {}).items():
        for case, own in claim["cases"].items():
            entry = _overridden(claim, {"analysis": own} if isinstance(own, str) else own)
            variants = entry.get("variants", [""])
            for variant in variants:
                changes = variants[variant] if isinstance(variants, Mapping) else None
                yield {"id": key, "case": case} | _check(study, f"claims.{key}", _overridden(entry, changes), variant)


def _overridden(entry: Entry, changes: Entry | None) -> dict[str, Any]:
    changes = changes or {}
    options = {**entry.get("with", {}), **changes.get("with", {})}
    causes = [*changes.get("causes", []), *entry.get("causes", [])]
    return {**entry, **changes, "with": options, "causes": causes}


def _check(study: Entry, place: str, entry: Entry, variant: str) -> dict[str, Any]:
    shown = [*study.get("figures", {}), *study.get("tables", {})]
    if unknown := [name for name in entry.get("shown_in", []) if name not in shown]:
        raise InputError(f"{place}: no figure or table is named {unknown[0]!r}. {suggestion(unknown[0], shown)}")
    null_model = dict(entry.get("null_model", {}))
    if "trial" in null_model:
        null_model = _trial(study, place, null_model["trial"])
    elif "name" in null_model:
        null_model = {"name": null_model["name"]} | _call(study, place, _overridden(entry, null_model), variant)
    return {
        "variant": variant,
        "stress": entry.get("stress", False),
        "shown_in": entry.get("shown_in", []),
        "null_model": null_model,
        "seeds": _trial(study, place, entry["seeds"]) if entry.get("seeds") else {},
        "causes": entry["causes"],
        **{column: str(entry.get(column, "")) for column in ("claim", "where", "published", "rule", "data")},
        **_call(study, place, entry, variant),
    }


def _call(study: Entry, place: str, entry: Entry, variant: str) -> dict[str, Any]:
    reads = [resolve(study, entry.get("analysis"), each.replace("{variant}", variant)) for each in entry["reads"]]
    options = {name: variant if value == "{variant}" else value for name, value in entry["with"].items()}
    options = {name: value for name, value in options.items() if name not in entry.get("without", [])}
    return {"reads": reads} | checked_call(place, "claims", entry["check"], options, len(reads))


def _trial(study: Entry, place: str, name: str) -> dict[str, Any]:
    if name not in (trials := study.get("trials", {})):
        raise InputError(f"{place}: there is no trial {name!r}. {suggestion(name, trials)}")
    return {"name": trials[name]["name"], "reads": [f"{study['name']}/trials/{name}"]}


def results_read(check: Entry) -> list[str]:
    """All that a check, its null and its seeds read."""
    return [name for part in (check, check["null_model"], check["seeds"]) for name in part.get("reads", [])]


def sentences_of(study: Entry) -> dict[str, list[Entry]]:
    places = {key: study.get(key, []) for key in ("headline", "conclusion")}
    for number, finding in enumerate(study.get("findings", [])):
        if unknown := [key for key in finding["claims"] if key not in study.get("claims", {})]:
            raise InputError(f"findings: there is no claim {unknown[0]!r}. {suggestion(unknown[0], study['claims'])}")
        places[f"findings/{number}"] = finding.get("shows", [])
    for folder in ("figures", "tables"):
        places |= {f"{folder}/{name}": entry.get("shows", []) for name, entry in study.get(folder, {}).items()}
    return {place: sentences for place, sentences in places.items() if sentences}
