"""The two checks. Each yields the files that fail it, with the reason."""

import tempfile
from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest
from pathlib import Path

from . import product
from .match import first_difference, show_line
from .readers import Rejected, read_files

Dump = tuple[Path, bytes]
"""A file, and what the real reader made of it."""

BATCH = 500


def reading(reader: str, dumps: Iterable[Dump]) -> Iterator[tuple[Path, str]]:
    """caten must read what the real reader reads."""
    for path, expected in dumps:
        actual = product.dump(reader, "typed", path)
        if isinstance(actual, Rejected):
            yield path, actual.reason
        elif found := first_difference(expected, actual):
            where = found.path[-280:]
            yield path, f"at {where}\n  expected {found.expected}\n  actual   {found.actual}"


def printing(reader: str, form: str, dumps: Iterable[Dump]) -> Iterator[tuple[Path, str]]:
    """The real reader must read what caten prints as it reads the file itself."""
    remaining = iter(dumps)
    while batch := list(islice(remaining, BATCH)):
        with tempfile.TemporaryDirectory() as scratch:
            copies: dict[Path, Dump] = {}
            for number, (path, expected) in enumerate(batch):
                printed = product.dump(reader, form, path)
                if isinstance(printed, Rejected):
                    yield path, printed.reason
                else:
                    copy = Path(scratch, str(number))
                    copy.write_bytes(printed)
                    copies[copy] = path, expected
            read = read_files(reader, list(copies))
            for (path, expected), actual in zip(copies.values(), read, strict=True):
                if isinstance(actual, Rejected):
                    yield path, f"the real reader rejects what was printed: {actual.reason}"
                elif actual != expected:
                    yield path, first_change(expected, actual)


def first_change(expected: bytes, actual: bytes) -> str:
    pairs = enumerate(zip_longest(expected, actual))
    start = max(0, next(index for index, (old, new) in pairs if old != new) - 60)
    before, after = show_line(expected[start:]), show_line(actual[start:])
    return f"printing changes it\n  before {before}\n  after  {after}"
