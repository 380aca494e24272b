"""Runs a check over a corpus, as a command."""

import argparse
import gc
import math
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from . import cache, deep, product, sample
from .checks import Dump
from .readers import COMMANDS, CORPUS, ReaderError, Rejected

Check = Callable[[Iterable[Dump]], Iterator[tuple[Path, str]]]

SHOWN = 10


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("reader", choices=COMMANDS)
    parser.add_argument("folder", type=Path, nargs="?", help="default: the reader's corpus")
    parser.add_argument("--max-files", type=int, default=math.inf, metavar="N")
    parser.add_argument("--max-bytes", type=int, default=math.inf, metavar="N", help="in total")
    parser.add_argument("--show-skipped", action="store_true", help="say why files are skipped")
    return parser


def run(options: argparse.Namespace, check: Check) -> int:
    """Gives 0 if all files pass, 1 if not or if there is none, and 2 on trouble."""
    gc.set_threshold(1_000_000)  # Parsed dumps are large and hold no cycles.

    def guarded() -> int:
        try:
            return report(options, check)
        except (ReaderError, OSError) as error:
            print(error, file=sys.stderr)
            return 2

    return deep.run(guarded)


def report(options: argparse.Namespace, check: Check) -> int:
    reader = options.reader
    folder = options.folder or CORPUS / ("sexplib" if reader == "dune" else reader)
    paths = sample.spread(sample.corpus_files(folder), options.max_files, options.max_bytes)
    skipped: list[Path] = []

    def dumps() -> Iterator[Dump]:
        for path, entry in cache.fill(reader, paths).items():
            dump = cache.load(entry)
            if not isinstance(dump, Rejected):
                yield path, dump
                continue
            skipped.append(path)
            if options.show_skipped:
                ours = product.dump(reader, "typed", path)
                verdict = ours.reason if isinstance(ours, Rejected) else "reads it"
                print(f"{path}: skipped: {dump.reason}\n  caten: {verdict}")

    failed = 0
    for path, problem in check(dumps()):
        failed += 1
        if failed <= SHOWN:
            print(f"{path}: {problem}", flush=True)
    compared = len(paths) - len(skipped)
    print(f"{compared - failed} of {compared} files agree ({len(skipped)} skipped)")
    return 0 if compared and not failed else 1
