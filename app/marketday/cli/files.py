"""Reading the files that commands are given."""

from pathlib import Path
from typing import Any

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_json


def read_json_file(path: Path, most_megabytes: int = 100) -> Any:
    return read_json(read_file(path, most_megabytes))


def read_file(path: Path, most_megabytes: int = 100) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most_megabytes * 2**20 + 1)
    except OSError as error:
        raise Fault("unreadable_file", f"Cannot read this file: {error.strerror}.") from None
    if len(content) > most_megabytes * 2**20:
        raise Fault("too_large", f"A file may hold at most {most_megabytes} MB.")
    return content
