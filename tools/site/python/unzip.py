"""Reading the zip that a student brings back. unzip.mjs runs this in the browser."""

import unicodedata
import zipfile
from contextlib import suppress
from typing import Any

LARGEST_MEGABYTES = 200  # unpacked; the whole course is a tenth of this
NAME_IS_UTF8 = 0x800


def name_of(entry: zipfile.ZipInfo) -> str:
    """The entry's name. One that is not flagged is CP437 on Windows, but UTF-8 on a Mac."""
    name = entry.filename
    if not entry.flag_bits & NAME_IS_UTF8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return unicodedata.normalize("NFC", name)  # a Mac writes é as e and an accent


def read_zip(path: str, shown_name: str) -> dict[str, Any]:
    """Return the files as "entries", or else a sentence for the student as "failure"."""
    advice = "Choose the armaedu-work.zip that you downloaded."
    try:
        with zipfile.ZipFile(path) as archive:
            files = [entry for entry in archive.infolist() if not entry.is_dir()]
            if sum(entry.file_size for entry in files) > LARGEST_MEGABYTES * 1e6:
                return {"failure": f"{shown_name} holds over {LARGEST_MEGABYTES} MB. {advice}"}
            entries = [
                {"name": name_of(file), "bytes": archive.read(file), "modified": file.date_time}
                for file in files
            ]
    except Exception:  # each kind of damage, and each decompressor, raises its own error
        return {"failure": f"{shown_name} is not a zip file, or is damaged or locked. {advice}"}
    return {"entries": entries}
