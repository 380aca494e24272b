#!/usr/bin/env python3
"""Checks that caten reads each file of a corpus as the real reader does."""

import sys

from kit import checks, corpus

if __name__ == "__main__":
    options = corpus.arguments(__doc__).parse_args()
    sys.exit(corpus.run(options, lambda dumps: checks.reading(options.reader, dumps)))
