"""The series in a table: one to a column, one for each group of a long table's rows, or one across a year's months."""

import calendar
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from hydroepoch.records.columns import Column, Samples
from hydroepoch.records.formats.accumulations import with_totals_shared
from hydroepoch.records.formats.cells import Cells, cell, spread
from hydroepoch.records.formats.dates import from_fields
from hydroepoch.records.formats.extras import Survey
from hydroepoch.records.formats.grouping import Group, group_rows
from hydroepoch.records.formats.headings import month_number, role, season_start
from hydroepoch.records.formats.layout import Table
from hydroepoch.records.formats.numbers import read_numbers
from hydroepoch.records.formats.providers import Meaning, provider_of
from hydroepoch.records.formats.remarks import declared_marks, legends, stated_units
from hydroepoch.records.formats.timing import Timing, find_timing
from hydroepoch.records.quantities import FLOW, is_plain, is_secondary, quantity
from hydroepoch.records.request import MAX_COLUMNS, Request, key, listed, quoted
from hydroepoch.records.units import split_heading


def table_columns(table: Table, request: Request, *, declared: Sequence[str] = ()) -> list[Column]:
    reader = _Reader(table, request, declared)
    groups = reader.groups
    if len(groups) * max(len(reader.others), 1) > 10 * MAX_COLUMNS:
        raise request.error(
            f"{len(groups):,} sites of {len(reader.others):,} columns are too many. Check --site-column."
        )
    found = [(group, column) for group in groups for column in reader.columns_of(group)]
    if len(groups) > 1:
        _name_by_group(found, coded=bool(reader.provider.parameters))
    return [column for _, column in found]


class _Reader:
    """A table with all that its provider, its remarks and its content tell of each column."""

    def __init__(self, table: Table, request: Request, declared: Sequence[str]) -> None:
        self.table, self.request, self.labels = table, request, table.labels
        self.provider = provider_of(table.names, table.body.rows[0])
        self.timing = find_timing(table, request, first_month=self.provider.first_month)
        self.groups, keys = group_rows(table, self.timing, self.provider, request)
        self.others = [at for at in range(len(table.names)) if at not in self.timing.columns and at not in keys]
        self.months = _month_columns(table, self.timing, self.others, request)
        # Some agencies write remarks in the header's row, over columns that hold nothing.
        width = max(map(len, table.body.rows))
        self.declared = [*declared, *declared_marks([*table.remarks, *table.names[width:]])]
        survey = Survey(table, self.timing.time, self.groups, self.declared, request)
        self.main, self.minor = self._gauges(survey)
        self.meanings = self._meanings(survey)

    def _named(self, heading: str) -> int | None:
        """The column under one of the provider's headings, however it is spelt."""
        return next((at for at, name in enumerate(self.table.names) if key(name) == key(heading)), None)

    def _gauges(self, survey: Survey) -> tuple[set[int], set[int]]:
        """The columns that may be gauges, and those among them that are never the obvious one."""
        if self.months:
            return set(), set()
        flags = set(map(self._named, self.provider.flags))
        main = {at for at in self.others if at not in flags and not survey.is_extra(at)}
        main = main or set(filter(survey.has_numbers, self.others))  # better a doubtful name than nothing
        preferred = main.intersection(map(self._named, self.provider.main))
        return main, main - preferred if preferred else set(filter(survey.looks_coded, main))

    def _meanings(self, survey: Survey) -> dict[int, Meaning]:
        table, described, meanings = self.table, legends(self.table.remarks, self.table.names), {}
        for at in self.others:
            name, units = split_heading(table.names[at])
            if at + 1 in self.others and role(table.names[at + 1]) == "units":
                units = units or next(filter(None, table.body.column(at + 1)), "")
            told, told_units = described.get(table.names[at], ("", ""))
            meanings[at] = Meaning(told or name or "value", units or table.units[at] or told_units)
            if known := self.provider.meaning(table.names[at]):
                converted = self.provider.whole_numbers and not survey.is_whole(at)
                meanings[at] = Meaning(known.name, how=known.how) if converted else known
        stated = [meanings[at].units for at in self.months or self.main] + [group.units for group in self.groups]
        if any(stated) or any(group.meaning and group.meaning.units for group in self.groups):
            return meanings
        unused = [table.names[at] for at in self.others if not survey.has_numbers(at)]
        if units := stated_units(table.remarks) or stated_units(unused):
            self.request.note(f"The text beside the table gives the units as {quoted(units)}. --units sets others.")
        return {at: replace(each, units=each.units or units) for at, each in meanings.items()}

    def _meaning_in(self, group: Group, at: int) -> Meaning:
        """A column's meaning, with what the group's rows say of their values."""
        own = self.meanings[at]
        has_own_units = own.units and len(self.main - self.minor) > 1
        if at not in self.months and (at not in self.main or has_own_units):
            return own
        own = replace(own, name="value") if at in self.months else own
        told = group.meaning if group.meaning and not quantity(own.name) else own
        name = told.name
        if is_plain(group.label):  # such as 'maximum', or 'discharge maximum'
            name = group.label if name in group.label else f"{group.label} {name}"
        return replace(told, name=name, units=group.units or own.units or (group.meaning or own).units)

    def columns_of(self, group: Group) -> list[Column]:
        whole = np.array_equal(group.rows, np.arange(len(self.timing.time)))
        body = self.table.body if whole else self.table.body.take(group.rows.tolist())
        time, found = self.timing.time[group.rows], []
        if self.months:
            meaning = self._meaning_in(group, min(self.months))
            load = partial(_unfolded, body, time, self.months, partial(self._numbers, body, meaning))
            name = "monthly" if len(self.months) == 12 else "seasonal"
            found.append(Column(name, load, meaning.name, units=meaning.units, how=meaning.how))
        for at in sorted(self.others, key=self.months.__contains__):  # so that lists show an annual column first
            if self.table.names[at] or at in self.main or any(cell(row, at) for row in spread(body.rows)):
                meaning = self.meanings[at] if at in self.months else self._meaning_in(group, at)
                load = partial(self._load, body, time, meaning, at)
                column = Column(self.labels[at], load, meaning.name, units=meaning.units, how=meaning.how)
                column.aside, column.minor, column.aliases = at not in self.main, at in self.minor, (group.site,)
                found.append(column)
        return found

    def _numbers(self, body: Cells, meaning: Meaning, at: int) -> np.ndarray:
        kind = quantity(meaning.name, self.request.units or meaning.units)
        values = read_numbers(body, at, self.labels[at], self.request, declared=self.declared, kind=kind)
        if meaning.trace is not None and (traces := values == meaning.trace).any():
            self.request.note(
                f"{self.provider.name} writes {meaning.trace} for too little to measure, which counts as 0."
            )
            values[traces] = 0
        names = self.table.names
        if self.provider.failed and (flags := self._named(self.provider.failed[0].format(names[at]))) is not None:
            failed = [bool(re.match(self.provider.failed[1], text)) for text in body.column(flags)]
            if count := sum(failed):
                self.request.note(f"Values of {names[at]} that failed a quality check ({count:,}) are read as missing.")
            values[failed] = np.nan
        return values

    def _load(self, body: Cells, time: np.ndarray, meaning: Meaning, at: int) -> Samples:
        def samples(column: int) -> Samples:
            place = partial(body.place, column=column)
            return Samples(
                time, self._numbers(body, meaning, column), place, self.timing.first_month, self.timing.numbered
            )

        own, totals = (
            samples(at),
            [each for name in self.provider.totals or () if (each := self._named(name)) is not None],
        )
        if len(totals) < 3 or at != totals[0] or time.dtype.kind != "M":
            return own
        total, days = map(samples, totals[1:])
        if totals[0] == totals[1]:  # the total stands in place of its last day's rain
            total.values[~(days.values > 1)] = np.nan
            own.values[days.values > 1] = np.nan
        return with_totals_shared(own, total, days, self.request)


def _name_by_group(found: list[tuple[Group, Column]], *, coded: bool) -> None:
    """Name each series by what tells it from the others: its site, what it measures, and its column."""
    many_sites = len({group.site for group, _ in found}) > 1
    main = {column: group for group, column in found if not column.aside}
    one_column = len({column.name for column in main}) == 1
    # A site stands for its mean flow, so that "all" does not mix flows with levels.
    flows = {column for column, group in main.items() if group.label and column.quantity == FLOW}
    flows = {column for column in flows if not is_secondary(column.long_name)} or flows
    for column in main if flows and (coded or many_sites) else []:
        column.aside = column not in flows
    several = len({group.label for column, group in main.items() if not column.aside}) > 1
    for group, column in found:
        parts = [
            (group.site or "unnamed") if many_sites else "",
            group.label if column.aside or several or not many_sites else "",
            "" if one_column and column in main else column.name,
        ]
        column.aliases = (column.name, group.site)
        column.name = "/".join(filter(None, parts)) or column.name


def _month_columns(table: Table, timing: Timing, others: list[int], request: Request) -> dict[int, int]:
    """In a table of one year a row: for each month's or season's column, its months since January of that year."""
    annual = timing.time.dtype.kind == "i" and not timing.numbered and request.format != "columns"
    names = {at: split_heading(table.names[at])[0] for at in others}
    months = {at: month for at, name in names.items() if (month := month_number(name))}
    numbered = {at: int(found[1]) for at, name in names.items() if (found := re.fullmatch(r"[Mm]?(\d\d?)", name))}
    seasons = {at: start - 1 for at, name in names.items() if (start := season_start(name)) is not None}
    if not months and sorted(numbered.values()) == list(range(1, 13)):
        months = numbered
    unnamed = not any(names.values()) and len(others) in (12, 13)
    if annual and not months and (unnamed or (request.format == "month_table" and len(others) >= 12)):
        months = dict(zip(others, range(1, 13), strict=False))
        if request.first_month:
            months = {at: (month + request.first_month - 2) % 12 + 1 for at, month in months.items()}
        if request.format is None:
            request.note("The 12 columns after the year are taken as its months. If they are sites: --format columns.")
    if annual and sorted(months.values()) == list(range(1, 13)):
        order = list(months.values())
        order = order[::-1] if (order[0] - order[1]) % 12 == 1 else order
        in_turn = all((month - order[0]) % 12 == at for at, month in enumerate(order))
        first = request.first_month or (order[0] if in_turn and order[0] > 1 else timing.first_month) or 1
        if first > 1:
            request.note(
                f"Each row begins in {calendar.month_name[first]} of the year before the one that names it. "
                "--first-month 1 keeps all months in that year."
            )
        return {at: month - 1 - 12 * (month >= first > 1) for at, month in months.items()}
    if annual and len(seasons) == 4 and set(np.diff(sorted(seasons.values()))) == {3}:
        request.note("Seasons are northern ones, and belong to the year of their middle month.")
        return seasons
    if request.format == "month_table":
        raise request.error("this is not a table of a year and its 12 months to a row. Leave out --format.")
    if annual and len(months) >= 9:
        absent = [calendar.month_abbr[month] for month in range(1, 13) if month not in months.values()]
        request.note(f"Each month is a series of its own, as {listed(absent) or 'a single set'} was not found.")
    return {}


def _unfolded(body: Cells, years: np.ndarray, months: dict[int, int], numbers: Callable[[int], np.ndarray]) -> Samples:
    columns = sorted(months, key=months.__getitem__, reverse=bool(years[0] > years[-1]))
    counts = (12 * years[:, None] + [months[at] for at in columns]).ravel()
    values = np.stack([numbers(at) for at in columns], axis=1).ravel()

    def place(sample: int) -> str:
        return body.place(sample // len(columns), columns[sample % len(columns)])

    return Samples(from_fields(counts // 12, counts % 12 + 1), values, place)
