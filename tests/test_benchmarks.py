"""The benchmarks are too slow for a test, but what they import from the library must be there."""

import ast

from running import ROOT


def test_the_benchmarks_import_only_what_the_library_has():
    nodes = [each for file in ROOT.glob("benchmarks/*.py") for each in ast.walk(ast.parse(file.read_text()))]
    imports = [each for each in nodes if isinstance(each, ast.ImportFrom) and each.module.startswith("hydroepoch")]
    assert imports
    exec("\n".join(map(ast.unparse, imports)), {})
