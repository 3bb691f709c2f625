"""Excel and OpenDocument workbooks, as cells."""

import datetime
import math
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from hydroepoch.errors import InputError
from hydroepoch.records.formats.cells import Cells, Stored, trimmed
from hydroepoch.records.request import MAX_CELLS, Request, key, listed, quoted

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MAX_UNPACKED_BYTES = 500_000_000
_XML_1904 = re.compile(rb"""date1904=["'](1|true)|null-date[^>]*1904-01-01""")
_XLS_1904 = bytes.fromhex("2200 0200 0100")  # the record DATEMODE: its type, its length, and 1


class Workbook:
    def __init__(self, request: Request) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.request = request
        with self._guarded(), request.path.open("rb") as file:
            self._check_size()
            self.book = CalamineWorkbook.from_filelike(file)  # by content, as the extension may be wrong
            sheets = [sheet for sheet in self.book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
            request.first_day = 1904 if self._counts_from_1904() else 1900
        self.names = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    def cells(self, name: str) -> Cells:
        """One sheet. Case and spaces in its name do not count."""
        found = [name] if name in self.names else [each for each in self.names if key(each) == key(name)]
        if len(found) != 1:
            raise self.request.error(f"there is no sheet {quoted(name)}. --sheet can be {listed(self.names)}.")
        with self._guarded():
            sheet = self.book.get_sheet_by_name(found[0])
            self._check_area(math.prod(last + 1 for last in sheet.end or ()))
            content = sheet.to_python(skip_empty_area=False)
        wanted = self.request.row_range
        values = {line: row for line, row in enumerate(content, 1) if line in wanted and row.count("") < len(row)}
        self._check_dates(values, found[0])
        rows = {line: trimmed([_text(each) for each in row]) for line, row in values.items()}
        comments = {line for line, row in rows.items() if row and re.match(r"#(\s|#|$)", row[0])}
        lines = [line for line, row in rows.items() if row and line not in comments]
        remarks = ["\t".join(rows[line]) for line in sorted(comments)]
        return Cells([rows[line] for line in lines], lines, sheet=found[0], comments=remarks)

    def _counts_from_1904(self) -> bool:
        """Calamine applies this to cells that are formatted as dates, but does not tell it for bare day numbers."""
        if not zipfile.is_zipfile(self.request.path):
            with self.request.path.open("rb") as file:
                return _XLS_1904 in file.read(2**16)
        with zipfile.ZipFile(self.request.path) as archive:
            for name in {"xl/workbook.xml", "content.xml"}.intersection(archive.namelist()):
                with archive.open(name) as part:
                    return bool(_XML_1904.search(part.read(2**20)))
        return False

    def _check_size(self) -> None:
        if not zipfile.is_zipfile(self.request.path):
            self._check_bytes(self.request.path.stat().st_size)
            return
        with zipfile.ZipFile(self.request.path) as archive:
            self._check_bytes(sum(member.file_size for member in archive.infolist()))
            for name in archive.namelist():
                if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):  # calamine bounds the other formats itself
                    self._check_area(_area(archive.read(name)))

    def _check_bytes(self, size: int) -> None:
        if size > MAX_UNPACKED_BYTES:
            raise self.request.error(
                f"the workbook unpacks to {size // 10**6:,} MB, over the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Copy the record to a workbook of its own."
            )

    def _check_area(self, area: int) -> None:
        """Sheets are loaded as full rectangles, so one stray cell far from the rest could exhaust the memory."""
        if area > MAX_CELLS:
            raise self.request.error(
                f"a sheet spans {area:,} cells, over the limit of {MAX_CELLS:,}. Clear any stray cell far from the "
                "table, or copy the record to a workbook of its own."
            )

    def _check_dates(self, rows: Mapping[int, Sequence[object]], sheet: str) -> None:
        """Excel's formats have no dates before 1900. Programs that write them anyway leave what reads as midnight."""
        midnight = datetime.time()
        for at, column in enumerate(zip(*rows.values(), strict=True)):
            if midnight in column and sum(isinstance(value, datetime.date) for value in column) > 2:
                raise self.request.error(
                    "this is a time among dates, which is what Excel's formats make of a date before 1900. "
                    "Write such dates as text, like 1899-12-31, or save the sheet as CSV or ods.",
                    Cells([], list(rows), sheet=sheet).place(column.index(midnight), at),
                )

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic in calamine's Rust is not an Exception
            raise self.request.error(
                f"this cannot be opened as a workbook ({error}). Unpack it if it is an archive, remove any password "
                "and any stray cell far from the table, or save the sheet as CSV."
            ) from None


def _area(sheet: bytes) -> int:
    filled = re.findall(rb'<c r="([A-Z]{1,3})(\d+)"[^>/]*>', sheet)
    letters = max({letters for letters, _ in filled}, key=lambda each: (len(each), each), default=b"")
    width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
    return width * int(filled[-1][1]) if filled else 0


def _text(value: object) -> str:
    if isinstance(value, float):
        return Stored(repr(value).removesuffix(".0"))
    if isinstance(value, datetime.datetime):  # spreadsheets keep times as fractions, so midnight may be just short
        return (min(value, datetime.datetime(9999, 1, 1)) + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value).strip()
