"""Chooses the files to compare."""

from pathlib import Path


def corpus_files(folder: Path) -> list[Path]:
    """Every file below the folder that is not hidden."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and not any(part[0] == "." for part in path.relative_to(folder).parts)
    )


def spread(paths: list[Path], max_files: float, max_bytes: float) -> list[Path]:
    """A deterministic sample within both totals; bit-reversed order spreads it evenly."""
    width = len(paths).bit_length()
    chosen: list[Path] = []
    for index in sorted(range(len(paths)), key=lambda index: f"{index:0{width}b}"[::-1]):
        size = paths[index].stat().st_size
        if len(chosen) < max_files and size <= max_bytes:
            chosen.append(paths[index])
            max_bytes -= size
    return sorted(chosen)
