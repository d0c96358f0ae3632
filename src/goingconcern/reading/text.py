"""A user's file as bytes and as text."""

import codecs
import re
from pathlib import Path

from goingconcern.errors import InputError, notify

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def file_and_sheet(name: str | Path) -> tuple[Path, str | None]:
    """Split `plans.xlsx#Final` into a file and its sheet or table, unless a file has that very name."""
    parts = re.fullmatch(r"(?is)(.+?\.(?:xls[xmb]?|ods|xml))#(.+)", str(name))
    return (Path(parts[1]), parts[2]) if parts and not Path(name).exists() else (Path(name), None)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        # A pipe has no size, so the read is bounded too.
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                data = file.read(limit + 1)
            if len(data) <= limit:
                return data
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the file's name and place") from None
    raise InputError(
        f"{path}: larger than the limit of {limit / 1e6:g} MB; split the file or remove what is not needed"
    )


def _unmarked(data: bytes) -> str:
    head = data[:2000]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return "utf-8"


def decode(path: Path, data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None) or _unmarked(data)
    try:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding != "utf-8":
                raise
            if not data.decode("utf-8", "ignore").isascii() and data.count(b"\xc3"):
                line = data.count(b"\n", 0, error.start) + 1
                raise InputError(f"{path}, line {line}: mixes UTF-8 with another encoding; save it as UTF-8") from None
            text = data.decode("cp1252")
            notify(f"{path}: not UTF-8, so read as Windows-1252; if accents look wrong, save it as UTF-8")
    except UnicodeDecodeError:
        text = "\0"
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{path}: not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")
    return text
