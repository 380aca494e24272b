#!/usr/bin/env python3
"""Checks that the real reader reads what caten prints as it reads the file itself."""

import sys

from kit import checks, corpus

if __name__ == "__main__":
    parser = corpus.arguments(__doc__)
    parser.add_argument("--format", choices=["sexpr", "pretty"], default="sexpr")
    options = parser.parse_args()
    reader, form = options.reader, options.format
    sys.exit(corpus.run(options, lambda dumps: checks.printing(reader, form, dumps)))
