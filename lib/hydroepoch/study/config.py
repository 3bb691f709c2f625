"""Loading the settings, the catalogue of sources and records, and study files, each checked against its schema."""

import difflib
import importlib.util
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from operator import getitem
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from hydroepoch.errors import InputError, warn
from hydroepoch.records.sources import Source, offline_by_environment, search_folders
from hydroepoch.study.project import ROOT

RESERVED = ("records", "report", "logs", "benchmarks", "reference", "provenance", "studies")
_PADDED = "!padded"


class _PaddedName(str):
    """Digits with a leading zero, such as a gauge's 01234567, taken for a name until a schema wants a number."""


class _PaddedNumber(int):
    """Two digits with a leading zero, such as the month 04, taken for a number until a schema wants a name."""


def _padded(loader: Any, node: yaml.ScalarNode) -> str | int:
    if node.value[0] in "+-":
        return int(node.value)
    return _PaddedNumber(node.value) if len(node.value) == 2 else _PaddedName(node.value)


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """YAML in which a repeated key is an error, 1e-6 is a number, a date stays text, and nothing is octal."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(problem=f"{key.value!r} appears twice", problem_mark=key.start_mark)
                seen.add(key.value)
                if key.tag == _PADDED:
                    key.tag = "tag:yaml.org,2002:str"
        return super().construct_mapping(node, deep)


class _Dumper(yaml.SafeDumper):
    """Quotes the text that `_Loader` would take for a number."""


for _each in (_Loader, _Dumper):
    _each.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+(\.\d*)?[eE][-+]\d+$"), "-+0123456789")
    for _first in "-+0":  # ahead of YAML's own rule, by which such digits are octal
        _each.yaml_implicit_resolvers[_first].insert(0, (_PADDED, re.compile(r"^[-+]?0[0-9]+$")))
_Loader.add_constructor(_PADDED, _padded)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda loader, node: node.value)


def load_yaml(path: Path) -> Any:
    try:
        return parse_yaml(path.read_bytes(), path)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def parse_yaml(text: bytes, where: object) -> Any:
    try:
        return yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        quoting = "" if "twice" in str(error.problem) else " Text that begins with { or holds ': ' needs quotes."
        raise InputError(f"{where}{line}: {error.problem}. Mend the YAML there.{quoting}") from None
    except yaml.YAMLError:
        raise InputError(f"{where} is not UTF-8 text. Save it as UTF-8.") from None


def inline_yaml(value: Any) -> str:
    """A value as it can stand anywhere in a YAML file, with text quoted where need be."""
    return yaml.dump([value], None, _Dumper, default_flow_style=True, width=2**30, allow_unicode=True, sort_keys=False)[
        1:-2
    ]


def suggestion(name: str, known: Iterable[str]) -> str:
    known = sorted(known)
    if close := difflib.get_close_matches(name, known, n=1):
        return f"Did you mean {close[0]!r}?"
    return f"The choices are {', '.join(known)}." if known else "There is none to choose from."


@cache
def _schema(name: str) -> dict[str, Any]:
    return load_yaml(ROOT / "workflow" / "schemas" / f"{name}.schema.yaml")


def _reread_padded(errors: Iterable[jsonschema.ValidationError], content: Any) -> bool:
    """Give the other reading to each padded value that the schema refuses. Returns whether there was any."""
    found = False
    for error in errors:
        if isinstance(value := error.instance, _PaddedName | _PaddedNumber) and error.absolute_path:
            *parents, last = error.absolute_path
            reduce(getitem, parents, content)[last] = int(value) if isinstance(value, str) else f"{value:02d}"
            found = True
        else:
            found |= _reread_padded(error.context or [], content)
    return found


def validate(content: Any, schema: str | dict[str, Any], where: object) -> None:
    """Raise an InputError for the first fault. Digits with a leading zero become a name or a number, as is wanted."""
    validator = jsonschema.Draft202012Validator(_schema(schema) if isinstance(schema, str) else schema)
    errors = list(validator.iter_errors(content))
    if _reread_padded(errors, content):
        errors = list(validator.iter_errors(content))
    # A misspelt key also makes its right spelling go missing, and the first is the more useful message.
    error = min(errors, key=lambda each: each.validator != "additionalProperties", default=None)
    if error is None:
        return
    message = f"{error.message}."
    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        key = next("null" if key is None else str(key) for key in error.instance if key not in known)
        begun = [each for each in known if each.startswith(f"{key}_")]
        message = f"unknown key {key!r}. {suggestion(begun[0] if len(begun) == 1 else key, known)}"
    elif error.validator in ("anyOf", "oneOf", "pattern", "not") and "description" in error.schema:
        shown = "this" if isinstance(error.instance, dict) else repr(error.instance)
        message = f"{shown} is not {error.schema['description']}."
    place = ".".join(map(str, error.absolute_path))
    raise InputError(f"{where}{', at ' + place if place else ''}: {message}")


def own_settings(shared: Mapping[str, Any]) -> dict[str, Any]:
    """Our keys of a configuration that another workflow shares."""
    known = _schema("config")["properties"]
    for key in shared.keys() - known:
        if close := difflib.get_close_matches(str(key), known, n=1, cutoff=0.75):
            warn(f"hydroepoch passes over the key {key!r}. Did you mean {close[0]!r}?")
    return {key: value for key, value in shared.items() if key in known}


def outdir_as_given(settings: Mapping[str, Any]) -> str:
    return settings["outdir"] or ("results-quick" if settings["quick"] else "results")


@dataclass(frozen=True)
class Settings:
    """config/config.yaml with a run's overrides, and with paths made absolute."""

    values: dict[str, Any]
    outdir: Path
    folders: list[Path]
    offline: bool

    @classmethod
    def load(cls, overrides: Mapping[str, Any]) -> "Settings":
        values = {**load_yaml(ROOT / "config" / "config.yaml"), **overrides}
        # `snakemake --config` leaves these as text.
        for key in ("offline", "strict", "quick"):
            values[key] = {"true": True, "false": False}.get(str(values[key]).lower(), values[key])
        values |= {key: [values[key]] for key in ("studies", "data_dirs") if isinstance(values[key], str)}
        validate(values, "config", "The run's configuration")
        outdir = Path(outdir_as_given(values)).expanduser().resolve()
        return cls(values, outdir, search_folders(values["data_dirs"]), values["offline"] or offline_by_environment())


@dataclass(frozen=True)
class Configuration:
    """Everything that a run is planned from."""

    settings: Settings
    studies: dict[str, dict[str, Any]]
    study_files: dict[str, Path]
    sources: dict[str, dict[str, Any]]
    records: dict[str, dict[str, Any]]
    files: dict[str, Source]

    @classmethod
    def load(cls, overrides: Mapping[str, Any]) -> "Configuration":
        self = cls(Settings.load(overrides), {}, {}, {}, {}, {})
        for kind in ("sources", "records"):
            path = ROOT / "config" / f"{kind}.yaml"
            self._add_catalogue({kind: load_yaml(path)}, path)
        for study in self.settings.values["studies"] or bundled_studies():
            self._add_study(study_path(study))
        return self

    def _add_study(self, path: Path) -> None:
        study = load_yaml(path)
        validate(study, "study", path)
        name = study["name"]
        if name in RESERVED:
            raise InputError(f"{path}: a study cannot be named {name!r}, which is a folder of every run. Rename it.")
        if self.study_files.setdefault(name, path) != path:
            raise InputError(f"{path} and {self.study_files[name]} both name their study {name!r}. Rename one.")
        self.studies[name] = study
        self._add_catalogue(study, path)

    def _add_catalogue(self, content: Mapping[str, Any], path: Path) -> None:
        for kind, known in (("sources", self.sources), ("records", self.records)):
            entries = content.get(kind, {})
            validate(entries, kind, path)
            for name, entry in entries.items():
                if known.setdefault(name, entry) != entry:
                    raise InputError(f"{path}: there is already another of the {kind} named {name!r}. Rename this one.")
        for name, entry in content.get("sources", {}).items():
            folder = (
                None if "url" in entry else _package_folder(entry["package"]) if "package" in entry else path.parent
            )
            self.files[name] = Source(entry["file"], entry["sha256"], entry.get("url"), folder)


def _package_folder(package: str) -> Path | None:
    spec = importlib.util.find_spec(package)
    return Path(spec.origin).parent if spec and spec.origin else None


def bundled_studies() -> list[str]:
    return sorted(path.stem for path in (ROOT / "config" / "studies").glob("*.yaml"))


def study_path(study: str) -> Path:
    """The file of a study given by its name or its path."""
    if study in bundled_studies():
        return ROOT / "config" / "studies" / f"{study}.yaml"
    if Path(study).suffix.lower() in (".yaml", ".yml"):
        return Path(study).expanduser().resolve()
    raise InputError(f"{study!r} is neither a study nor a YAML file. {suggestion(study, bundled_studies())}")
