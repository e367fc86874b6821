"""From a path or an upload to sheets, each a list of rows of text."""

import gzip
import io
import os
import re
import zipfile
import zlib
from pathlib import Path
from typing import IO, Any

from .stata import is_stata, read_stata
from .text import FULL_WIDTH, Worksheet, check_area, read_text

MAX_BYTES = 50_000_000
Source = str | os.PathLike[str] | IO[bytes]


def load(source: Source) -> tuple[str, bytes]:
    """Return the file's name and contents, refusing what is too large before reading it."""
    if hasattr(source, "read"):
        name = Path(str(getattr(source, "name", "upload"))).name
        if getattr(source, "seekable", bool)():
            source.seek(0)  # type: ignore[union-attr]  # an upload is read again after a question
        data = source.read(MAX_BYTES + 1)
        data = data.encode() if isinstance(data, str) else data
    elif not isinstance(source, str | os.PathLike):
        raise TypeError(f"Give a path or an open file to read, not a {type(source).__name__}.")
    elif re.match(r"\w{2,}://", str(source)):
        raise ValueError("A web address is not fetched: download the file and give its path.")
    else:
        path = _as_path(os.fspath(source))
        name, data = path.name, _from_disk(path)
    _check_size(len(data))
    return name, data


def _as_path(text: str) -> Path:
    """Return a path as it was meant. Windows' "Copy as path" puts it in quotes."""
    if os.path.exists(text):
        return Path(text)
    if re.search(r"[\x00-\x1f]", text):
        raise ValueError(
            f"There is no file {text!r}. Python reads a backslash and the letter after it, such "
            "as \\t or \\n, as one special character. Put r before the quotes, as in "
            r'r"C:\temp\new.csv", or use forward slashes.'
        )
    return Path(text.strip().strip("\"'")).expanduser()


def _from_disk(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise ValueError(f"'{path}' is a folder: give the path of a file in it.")
        _check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        where = "" if path.is_absolute() else f" (the working folder is '{Path.cwd()}')"
        raise ValueError(f"There is no file '{path}'{where}: check its name and folder.") from None
    except OSError as error:
        raise ValueError(f"'{path}' cannot be opened: {error.strerror}.") from None


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(
            f"The file holds more than the limit of {MAX_BYTES // 10**6} MB, counted unpacked: "
            "download or save only the series that you need."
        )


def sheets(data: bytes, encoding: str | None, decimal: str | None) -> dict[str, Worksheet]:
    """Return a workbook's sheets, an archive's text files, or a text file under the name ''."""
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
            _check_size(len(data))
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            return _workbook(data)
        if not data.startswith(b"PK\x03\x04"):
            return {"": _single(data, encoding, decimal)}
        archive = zipfile.ZipFile(io.BytesIO(data))
        _check_size(sum(member.file_size for member in archive.infolist()))
        names = archive.namelist()
        if any(name.startswith("xl/") for name in names):
            for name in names:
                _check_extent(archive.read(name) if "sheet" in name else b"")
            return _workbook(data)
        texts = [n for n in names if re.fullmatch(r"(?i)(?!__MACOSX).*\.(csv|tsv|txt|dat|dta)", n)]
        if not texts:
            raise ValueError("The archive holds no CSV or text file: unpack it, or save as CSV.")
        return {name: _single(archive.read(name), encoding, decimal) for name in texts}
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError):
        raise ValueError("The file is damaged or locked: download or save it again.") from None


def _single(data: bytes, encoding: str | None, decimal: str | None) -> Worksheet:
    if not is_stata(data):
        return read_text(data, encoding, decimal)
    rows, dates = read_stata(data)
    return Worksheet([list(map(_as_text, row)) for row in rows], ["A Stata data set."], dates=dates)


def _check_extent(xml: bytes) -> None:
    """A sheet is unpacked to a full rectangle, which one stray cell can make enormous."""
    height = max(map(int, re.findall(rb' r="[A-Z]+(\d+)"', xml)), default=0)
    columns = set(re.findall(rb' r="([A-Z]{1,3})\d', xml))
    widths = [sum((c - 64) * 26**i for i, c in enumerate(name[::-1])) for name in columns]
    check_area(height, max(widths, default=0))


def _workbook(data: bytes) -> dict[str, Worksheet]:
    try:
        from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum
    except ModuleNotFoundError:  # as in some distributions for the browser
        raise ValueError("This Python lacks python-calamine: save the workbook as CSV.") from None

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        cells = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            if sheet.typ == SheetTypeEnum.WorkSheet
            else []  # a chart keeps a copy of the numbers that it plots
            for sheet in book.sheets_metadata
        }
    except CalamineError:
        raise ValueError("The file is not a readable workbook: save it as xlsx or CSV.") from None
    return {
        name: Worksheet([[_as_text(cell) for cell in row] for row in rows], notes=[])
        for name, rows in cells.items()
    }


def _as_text(cell: Any) -> str:
    if not isinstance(cell, float):
        return str(cell).strip().translate(FULL_WIDTH)
    text = repr(cell).removesuffix(".0")
    # A fourth decimal keeps the number 1.234 from being taken for a thousand and more.
    return text + "0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", text) else text
