"""The study of workflow/templates/river.yaml: cut down to what a record is fit for, and written out with comments."""

import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatch
from typing import Any

from hydroepoch.study.config import inline_yaml, load_yaml
from hydroepoch.study.project import ROOT

FILE = ROOT / "workflow/templates/river.yaml"
WIDTH = 120


@dataclass
class Template:
    study: dict[str, Any]
    questions: dict[str, list[str]]

    @classmethod
    def load(cls, records: Mapping[str, str], settings: Mapping[str, Mapping[str, Any]]) -> "Template":
        """With the record of each analysis, and further options for steps that are named as 'analysis/step'."""
        study = load_yaml(FILE)
        del study["comments"]
        study["analyses"] = {name: {"record": records[name], **steps} for name, steps in study["analyses"].items()}
        self = cls(study, study.pop("questions"))
        for name, options in settings.items():
            self.step(name).update(options)
        return self

    def step(self, name: str) -> dict[str, Any]:
        analysis, step = name.split("/")
        return self.study["analyses"][analysis][step]

    def leave_out(self, question: str, *, reason: str | None = None, remedy: str | None = None) -> None:
        """Remove a question's steps and all that reads them.

        Its claims stay only to give the `reason` why the record cannot tell, or the `remedy` by which to ask it.
        """

        def is_gone(*names: str) -> bool:
            return any(fnmatch(name, pattern) for name in names for pattern in self.questions[question])

        study = self.study
        for analysis, steps in study["analyses"].items():
            study["analyses"][analysis] = {
                name: each for name, each in steps.items() if not is_gone(f"{analysis}/{name}")
            }
        study["analyses"] = {
            name: steps for name, steps in study["analyses"].items() if len(steps) > 1 or name == "planning"
        }
        for kind in ("figures", "tables"):
            study[kind] = {name: each for name, each in study[kind].items() if not is_gone(*each["reads"])}
        for key, claim in list(study["claims"].items()):
            for name, case in list(claim["cases"].items()):
                if is_gone(*(f"{case['analysis']}/{read}" for read in claim["reads"])):
                    del claim["cases"][name]
            if claim["cases"]:
                continue
            if reason or remedy:
                check, options = ("not_attempted", {"reason": reason}) if reason else ("not_asked", {"remedy": remedy})
                claim |= {"check": f"answers.{check}", "reads": ["record"], "with": options}
                claim["cases"] = {"Record": {"analysis": "planning"}}
            else:
                del study["claims"][key]
        self._drop_what_is_gone()

    def _drop_what_is_gone(self) -> None:
        study = self.study
        shown = {*study["figures"], *study["tables"]}
        for case in (case for claim in study["claims"].values() for case in claim["cases"].values()):
            if "shown_in" in case:
                case["shown_in"] = [name for name in case["shown_in"] if name in shown]
        for finding in study["findings"]:
            finding["claims"] = [key for key in finding["claims"] if key in study["claims"]]
        study["findings"] = [finding for finding in study["findings"] if finding["claims"]]


def commented_yaml(study: Mapping[str, Any]) -> str:
    return "".join(
        f"{line}\n"
        for line in _lines({key: each for key, each in study.items() if each}, (), load_yaml(FILE)["comments"])
    )


def _lines(entries: Mapping[str, Any], place: tuple[str, ...], comments: Mapping[str, str]) -> Iterator[str]:
    """An entry to a line if it lies deep enough and fits. All passes through YAML's quoting, so text stays text."""
    indent = "  " * len(place)
    for key, value in entries.items():
        opening, inline = f"{indent}{inline_yaml(key)}:", inline_yaml(value)
        too_long = len(opening) + len(inline) >= WIDTH
        if not place and isinstance(value, dict | list):
            yield ""
        if comment := comments.get(".".join([*place, key])):
            yield f"{indent}# {comment}"
        if isinstance(value, dict) and value and (too_long or len(place) < 2):
            yield opening
            yield from _lines(value, (*place, key), comments)
        elif isinstance(value, list) and too_long:
            yield opening
            yield from (f"{indent}  - {inline_yaml(each)}" for each in value)
        elif isinstance(value, str) and too_long and value.isprintable() and value == " ".join(value.split()):
            yield f"{opening} >-"
            lines = textwrap.wrap(value, WIDTH - len(indent) - 2, break_long_words=False, break_on_hyphens=False)
            yield from (f"{indent}  {line}" for line in lines)
        else:
            yield f"{opening} {inline}"
