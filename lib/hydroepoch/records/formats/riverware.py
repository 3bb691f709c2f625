"""RiverWare's output (RDF): for each run its times, one to a line, and then a column of values for each slot."""

from collections.abc import Iterator
from functools import partial

from hydroepoch.records.columns import Column, Samples
from hydroepoch.records.formats.cells import Cells
from hydroepoch.records.formats.dates import read_times
from hydroepoch.records.formats.numbers import read_numbers
from hydroepoch.records.request import Request, plain


def is_rdf(lines: list[str]) -> bool:
    return any(line.strip() == "END_PACKAGE_PREAMBLE" for line in lines[:40])


def read_rdf(lines: list[str], request: Request) -> list[Column]:
    slots = list(_slots(lines, request))
    if not slots:
        raise request.error("this RiverWare file holds no series slot. Add one to its output device.")
    columns = []
    for run, fields, times, values in slots:
        slot, scale = f"{fields.get('object_name', '')}.{fields.get('slot_name', '')}", fields.get("scale", "1")
        name = slot if slots[-1][0] == 1 else f"{run}/{slot}"
        units = f"{'' if scale in ('1', '1.0') else scale} {fields.get('units', '')}".strip()
        columns.append(
            Column(name, partial(_load, times, values, name, request), fields.get("slot_name", ""), units=units)
        )
    return columns


def _slots(lines: list[str], request: Request) -> Iterator[tuple[int, dict[str, str], Cells, Cells]]:
    """The run, description, times and values of each slot that is a series."""
    fields: dict[str, str] = {}
    run, times, block, text = 0, None, Cells([], []), ""
    for number, line in enumerate(lines, 1):
        text = line.strip() or text
        if not line.strip():
            continue
        if text == "END_RUN_PREAMBLE":
            run, times, block = run + 1, None, Cells([], [])
        elif text == "END_SLOT_PREAMBLE":
            times, block = times or block, Cells([], [])
        elif text == "END_COLUMN" and times and "rows" not in fields and len(block.rows) > 1:
            if len(block.rows) != len(times.rows):
                counts = f"{len(block.rows):,} values for {len(times.rows):,} times"
                raise request.error(f"this slot has {counts}. Write the file again.", f"line {number}")
            yield run, dict(fields), times, block
        elif text == "END_SLOT":
            fields = {}
        elif text[0].isalpha() and ":" in text:
            fields[text.partition(":")[0]] = plain(text.partition(":")[2])
        elif not text.startswith("END_"):
            block.rows.append([text])
            block.lines.append(number)
    if text != "END_RUN":
        raise request.error("the RiverWare file is cut short. Write it again.")


def _load(times: Cells, values: Cells, name: str, request: Request) -> Samples:
    return Samples(
        read_times(times.column(0), times.place, request)[0], read_numbers(values, 0, name, request), values.place
    )
