"""Dumps files with dune. The protocol is described in kit/readers.py.

`dune format-dune-file` reads the file and writes it with no block strings and few escapes, which
leaves only brackets, atoms and plain strings to pick out here.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator

TOKEN = re.compile(rb';.*|[()]|"(?:[^"\\%]|%\{[^}]*\}|%|\\.)*"|[^\s()";]+', re.MULTILINE)
ESCAPE = re.compile(rb"%\{[^}]*\}|\\([0-9]{3}|.)")
LETTERS = {b"n": b"\n", b"t": b"\t", b"b": b"\b", b"r": b"\r"}
ESCAPED_VARIABLE = re.compile(rb"\\%\{")

Node = dict[str, "str | list[Node]"]


def unescape(match: re.Match[bytes]) -> bytes:
    if match[1] is None:
        return match[0]
    return bytes([int(match[1])]) if match[1].isdigit() else LETTERS.get(match[1], match[1])


def string(token: bytes) -> Node:
    if not ESCAPED_VARIABLE.search(token):
        try:
            return {"string": ESCAPE.sub(unescape, token[1:-1]).decode()}
        except UnicodeDecodeError:
            pass
    return {"opaque": token.decode()}


def items(tokens: Iterator[bytes]) -> Iterator[Node]:
    for token in tokens:
        if token == b")":
            return
        if token == b"(":
            yield {"list": list(items(tokens))}
        elif token.startswith(b'"'):
            yield string(token)
        elif not token.startswith(b";"):
            yield {"symbol": token.decode()}


def main() -> None:
    for line in sys.stdin:
        command = ["dune", "format-dune-file", line.rstrip("\n")]
        result = subprocess.run(command, capture_output=True, check=False)
        if result.returncode or result.stderr:
            print("#rejected", ascii(result.stderr[-200:]), flush=True)
            continue
        for datum in items(iter(TOKEN.findall(result.stdout))):
            print(json.dumps(datum))
        print("#ok", flush=True)


if __name__ == "__main__":
    main()
