"""The results and library functions that a study file names, checked before any job starts."""

from collections.abc import Mapping
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.study.code_hashes import module_file, source_path
from hydroepoch.study.config import suggestion
from hydroepoch.study.signatures import public_functions, signature_of


def resolve(study: Mapping[str, Any], analysis: str | None, reference: str) -> str:
    """The task behind 'step', 'analysis/step', 'analysis/record' or 'records/name'."""
    owner, _, step = reference.rpartition("/")
    if owner == "records":
        return reference
    owner = owner or analysis or ""
    if owner not in study["analyses"]:
        named = f"is sought in {owner!r}, which is no analysis" if owner else "names no analysis"
        raise InputError(f"{reference!r} {named}. {suggestion(owner, study['analyses'])}")
    return f"records/{study['analyses'][owner]['record']}" if step == "record" else f"{study['name']}/{owner}/{step}"


def checked_call(place: str, package: str, function: str, options: Mapping[str, Any], results: int) -> dict[str, Any]:
    """A call of a library function by name, checked against its signature before any job starts."""
    dotted = f"hydroepoch.{package}.{function}"
    known, short = public_functions(module_file(dotted)), function.rpartition(".")[2]
    if not known:
        modules = [path.stem for path in source_path(f"hydroepoch/{package}").glob("[!_]*.py")]
        raise InputError(
            f"{place}: there is no function {function!r}. {suggestion(function.partition('.')[0], modules)}"
        )
    if short not in known:
        raise InputError(f"{place}: there is no function {function!r}. {suggestion(short, known)}")
    signature = signature_of(dotted)
    if unknown := [key for key in options if key not in signature.options]:
        advice = suggestion(unknown[0], signature.options)
        raise InputError(f"{place}: {function} has no option {unknown[0]!r}. {advice}")
    if needed := [key for key in signature.required if key not in options]:
        raise InputError(f"{place}: {function} needs the option {needed[0]!r} under `with`.")
    for key, value in options.items():
        if isinstance(value, str) and signature.options[key].get("type") == "array":
            raise InputError(f"{place}: the option {key!r} is a list. Write [{value}].")
    wanted, arguments = [each.arg for each in signature.arguments.args], signature.arguments
    if results < len(wanted) - len(arguments.defaults) or (results > len(wanted) and not arguments.vararg):
        raise InputError(f"{place}: {function} reads {', '.join(wanted)}, but {results} results are listed.")
    return {"function": dotted, "options": dict(options)}
