#!/usr/bin/env python3
"""Measure how well errors find a missing closing bracket.

From each of a sample of real, indented files with many top-level forms, this removes one random
closing bracket, and compares the error of `caten dump` with where the bracket was.
"""

import argparse
import os
import random
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# The corpus's folders, and their dialects.
DIALECTS = {"r7rs": "scheme", "guile": "guile", "r6rs": "r6rs", "elisp": "elisp"}
LEAST_FORMS = 10
NEAR_LINES = 2

# Brackets, and the things in which a bracket is none. Caten has no say in where the slip is put.
COMMON = r'"(?:\\.|[^"\\])*"|;[^\n]*|\\.|(?P<open>[(\[])|(?P<close>[)\]])'
SCHEME_TOKEN = re.compile(r"#\|.*?\|#|#;|" + COMMON, re.DOTALL)
ELISP_TOKEN = re.compile(r'(?<![\w-])\?[()\[\]";]|' + COMMON, re.DOTALL)


@dataclass(frozen=True)
class Closer:
    offset: int
    form: range
    """The offsets of its top-level form."""


def closers(text: str, dialect: str) -> list[Closer]:
    """The closing brackets, or none if they do not balance."""
    found: list[Closer] = []
    pending: list[int] = []
    depth = start = 0
    for token in (ELISP_TOKEN if dialect == "elisp" else SCHEME_TOKEN).finditer(text):
        if token["open"]:
            start = start if depth else token.start()
            depth += 1
        elif token["close"]:
            pending.append(token.start())
            depth -= 1
            if depth < 0:
                return []
            if depth == 0:
                found += [Closer(at, range(start, token.end())) for at in pending]
                pending.clear()
    return [] if depth else found


def error_of(caten: Path, dialect: str, text: str) -> str:
    command = [str(caten), "dump", "--dialect", dialect, "--encoding", "utf-8"]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    return done.stderr.decode() if done.returncode else ""


def blamed_lines(error: str) -> tuple[int, int | None]:
    """The error's line, and the line at which it says that the bracket belongs."""
    place = re.search(r"--> .*:(\d+):\d+", error)
    assert place, error
    shown = None
    for row in error.splitlines():
        if number := re.match(r" *(\d+) \|", row):
            shown = int(number[1])
        elif "probably missing here" in row:
            return int(place[1]), shown
    # A wrong closer that stands just where the right one belongs needs no hint.
    return int(place[1]), int(place[1]) if "does not close" in error else None


def samples(
    caten: Path, folder: Path, dialect: str, dice: random.Random
) -> Iterator[tuple[Path, str, Closer]]:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    dice.shuffle(paths)
    for path in paths:
        try:
            text = path.read_text(encoding="utf-8")
        except UnicodeDecodeError:
            continue
        found = closers(text, dialect)
        has_many = len({closer.form for closer in found}) >= LEAST_FORMS
        is_indented = len(re.findall(r"\n[ \t]+\(", text)) >= LEAST_FORMS
        if has_many and is_indented and not error_of(caten, dialect, text):
            yield path, text, dice.choice(found)


def judge(caten: Path, dialect: str, text: str, closer: Closer) -> dict[str, bool]:
    def line(offset: int) -> int:
        return 1 + text.count("\n", 0, offset)

    error = error_of(caten, dialect, text[: closer.offset] + text[closer.offset + 1 :])
    placed, hinted = blamed_lines(error) if error else (0, None)
    return {
        "right form": line(closer.form.start) <= placed <= line(closer.form.stop),
        "hint near": hinted is not None and abs(hinted - line(closer.offset)) <= NEAR_LINES,
        "hint exact": hinted == line(closer.offset),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    caten = os.environ.get("CATEN", Path(__file__).parents[2] / "target/release/caten")
    corpus = os.environ.get("CATEN_CORPUS", Path.home() / ".cache/caten-corpus")
    parser.add_argument("--caten", type=Path, default=caten)
    parser.add_argument("--corpus", type=Path, default=corpus)
    parser.add_argument("--files", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()

    dice = random.Random(arguments.seed)
    sources = {
        dialect: samples(arguments.caten, arguments.corpus / folder, dialect, dice)
        for folder, dialect in DIALECTS.items()
    }
    counts: dict[str, Counter[str]] = {name: Counter() for name in [*sources, "all"]}
    while sources and counts["all"]["files"] < arguments.files:
        dialect = min(sources, key=lambda name: counts[name]["files"])
        if not (sample := next(sources[dialect], None)):
            del sources[dialect]
            continue
        path, text, closer = sample
        verdict = judge(arguments.caten, dialect, text, closer)
        if not (verdict["right form"] and verdict["hint near"]):
            print(f"missed: {path}, character {closer.offset}: {verdict}")
        for name in (dialect, "all"):
            counts[name].update({"files": 1} | {key: int(met) for key, met in verdict.items()})
    for name, count in counts.items():
        print(f"{name:8}", ", ".join(f"{key} {number}" for key, number in count.items()))


if __name__ == "__main__":
    main()
