import inspect

import pytest

from hydroepoch.study.job import named_function
from hydroepoch.study.tasks import STEP_KINDS


@pytest.mark.parametrize("name", STEP_KINDS)
def test_a_steps_options_and_inputs_are_those_of_its_function(name):
    kind = STEP_KINDS[name]
    parameters = inspect.signature(named_function(kind["function"])).parameters.values()
    keywords = {each.name for each in parameters if each.kind is each.KEYWORD_ONLY}
    assert keywords - {"seed"} <= kind["options"].keys()
    assert any(each.kind is each.VAR_KEYWORD for each in parameters) == ("passes_on" in kind)
    assert sum(each.kind is each.POSITIONAL_OR_KEYWORD for each in parameters) == len(
        [*kind["inputs"], *kind["optional"]]
    )


def test_types_become_schemas():
    fit, count = STEP_KINDS["fit"]["options"], {"type": "integer", "minimum": 0}
    assert fit["envelope"] == {"enum": ["resampled", "historical", "none"]}
    assert fit["order"] == {"type": ["integer", "array"], "minimum": 0, "items": count}
    assert fit["bands"]["items"] == {
        "type": "array",
        "items": {"type": "number", "minimum": 0},
        "minItems": 2,
        "maxItems": 2,
    }
    assert STEP_KINDS["hindcast"]["required"] == ["methods", "horizon", "first"]
    assert "predictors" not in STEP_KINDS["forecast"]["options"]  # a table, which a study file cannot hold
