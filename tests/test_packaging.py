"""The locks are what they are said to be. CI runs the example on the lowest one."""

import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from running import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def versions(lines):
    """Each package with the one version that its line names, if it names any."""
    requirements = (Requirement(line) for line in lines)
    return {canonicalize_name(each.name): [Version(one.version) for one in each.specifier] for each in requirements}


def locked(name):
    return versions((ROOT / name).read_text().splitlines())


@pytest.mark.parametrize("package", versions(PROJECT["dependencies"]))
def test_the_lowest_lock_tries_each_declared_bound(package):
    (bound,), (tried,) = versions(PROJECT["dependencies"])[package], locked("requirements-lowest.lock")[package]
    assert (tried.major, tried.minor) == (bound.major, bound.minor)
    assert bound <= tried <= locked("requirements.lock")[package][0]


def test_a_run_installs_no_development_tool():
    tools = versions(PROJECT["optional-dependencies"]["dev"]).keys() - {"hydroepoch"}
    assert tools <= locked("requirements-dev.lock").keys()
    assert not tools & locked("requirements.lock").keys()
