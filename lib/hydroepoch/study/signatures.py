"""The options of a library function, read from its signature.

The source is parsed and not imported, because planning a run should not wait for the numerical libraries to load.
"""

import ast
from dataclasses import dataclass
from functools import cache
from typing import Any

from hydroepoch.study.code_hashes import module_file, source_path

Schema = dict[str, Any]
_JSON_TYPES = {"int": "integer", "float": "number", "bool": "boolean", "str": "string"}


@dataclass(frozen=True)
class Signature:
    arguments: ast.arguments
    options: dict[str, Schema]
    """The JSON schema of each keyword-only argument. It is empty for a type that a study file cannot hold."""
    required: list[str]


@cache
def _names_in(file: str) -> dict[str, Any]:
    """A module's functions and type aliases as syntax, and for each name that it imports from ours, the file."""
    names: dict[str, Any] = {}
    for statement in ast.parse(source_path(file).read_bytes()).body if source_path(file).is_file() else []:
        match statement:
            case ast.FunctionDef(name=name):
                names[name] = statement
            case ast.AnnAssign(ast.Name(name), ast.Name("TypeAlias"), meaning):
                names[name] = meaning
            case ast.ImportFrom(str(module), imported) if module.startswith("hydroepoch."):
                names |= {each.name: module_file(f"{module}.{each.name}") for each in imported}
    return names


def public_functions(file: str) -> list[str]:
    return [name for name, each in _names_in(file).items() if isinstance(each, ast.FunctionDef) and name[0] != "_"]


def signature_of(dotted: str) -> Signature:
    file = module_file(dotted)
    arguments = _names_in(file)[dotted.rpartition(".")[2]].args
    keywords = list(zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True))
    options = {each.arg: _schema(each.annotation, file) for each, _ in keywords}
    return Signature(arguments, options, [each.arg for each, default in keywords if default is None])


def either(first: Schema, second: Schema) -> Schema:
    """A value of either type. Each bound applies only to its own type, so the bounds can stand together."""
    if not first or not second or first.get("type") == second.get("type"):
        return first or second
    types = [each["type"] if isinstance(each["type"], list) else [each["type"]] for each in (first, second)]
    return second | first | {"type": list(dict.fromkeys(types[0] + types[1]))}


def _schema(annotation: ast.expr | None, file: str) -> Schema:
    match annotation:
        case ast.Name(name) if name in _JSON_TYPES:
            return {"type": _JSON_TYPES[name]}
        case ast.Name(name) if meaning := _names_in(file).get(name):
            return _schema(annotation, meaning) if isinstance(meaning, str) else _schema(meaning, file)
        case ast.BinOp(left, ast.BitOr(), right):
            return either(_schema(left, file), _schema(right, file))
        case ast.Subscript(ast.Name("Literal"), ast.Tuple() as choices):
            return {"enum": list(ast.literal_eval(choices))}
        case ast.Subscript(ast.Name("Annotated"), ast.Tuple([kind, ast.Call(keywords=bounds)])):
            return _schema(kind, file) | {str(each.arg): ast.literal_eval(each.value) for each in bounds}
        case ast.Subscript(ast.Name("Sequence" | "Iterable" | "list"), item) | ast.Subscript(
            ast.Name("tuple"), ast.Tuple([item, *_])
        ):
            return {"type": "array", "items": _schema(item, file)}
        case ast.Subscript(ast.Name("Mapping"), ast.Tuple([_, item])):
            return {"type": "object", "additionalProperties": values} if (values := _schema(item, file)) else {}
    return {}
