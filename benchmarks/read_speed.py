"""Show the speed of `read_series`: against the first release, and as files grow.

The run fails if a plain two-column CSV is read less than 5 times as fast as in that release, or if
a megabyte of a large file costs more than twice a megabyte of a small one.
Usage: python benchmarks/read_speed.py [LARGER SIZE IN MB; 0 for the first part alone]
"""

import io
import subprocess
import sys
import tempfile
import zipfile
from importlib import import_module
from pathlib import Path
from time import process_time

import numpy as np
import pandas as pd

import armaedu as ae

RELEASE = "4ce85ae"
rng = np.random.default_rng(0)


def minutes(size: int) -> tuple[str, str]:
    index = pd.date_range("2000", periods=size // 28, freq="min", name="time")
    return pd.Series(rng.normal(100, 9, len(index)).round(4), index, name="x").to_csv(), "x"


def panel(size: int) -> tuple[str, str]:
    shops = [f"shop {i}" for i in range(size // 27 // 240)]
    months = pd.date_range("2000", periods=240, freq="MS")
    index = pd.MultiIndex.from_product([shops, months], names=["shop", "date"])
    return pd.Series(rng.normal(100, 9, len(index)).round(2), index, name="x").to_csv(), "shop 1"


def wide(size: int) -> tuple[str, str]:
    table = pd.DataFrame(rng.normal(100, 9, (size // 500, 60)).round(4), columns=range(1960, 2020))
    return table.rename(index="place {}".format).to_csv(), "place 1"


def bare(size: int) -> tuple[str, str]:
    return pd.Series(rng.normal(100, 9, size // 9).round(4), name="x").to_csv(index=False), "x"


def plain(rows: int, freq: str, form: str, marks: str = ",.") -> str:
    index = pd.date_range("1900", periods=rows, freq=freq, name="date")
    series = pd.Series(rng.normal(100, 9, rows).round(4), index, name="x")
    return series.to_csv(sep=marks[0], decimal=marks[1], date_format=form)


def seconds_per_megabyte(text: str, column: str, read=ae.read_series) -> float:
    file = io.BytesIO(text.encode())
    start = process_time()
    read(file, column)
    return (process_time() - start) / (len(text) / 1e6)


def released_reader(folder: str):
    """The release's `read_series`, from git history, imported under another name."""
    command = ["git", "archive", "--format=zip", "--prefix=released/", f"{RELEASE}:armaedu"]
    archive = subprocess.check_output(command, cwd=Path(__file__).parents[1])
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    (Path(folder) / "released" / "__init__.py").write_text("")
    sys.path.append(folder)
    return import_module("released.data.reader").read_series


def against_the_release() -> bool:
    files = {
        "900 months": plain(900, "MS", "%Y-%m-%d"),
        "5,000 weekdays": plain(5000, "B", "%Y-%m-%d"),
        "20,000 m/d/y": plain(20_000, "D", "%m/%d/%Y"),
        "20,000 d.m.y;1,5": plain(20_000, "D", "%d.%m.%Y", ";,"),
        "50,000 minutes": plain(50_000, "min", "%Y-%m-%d %H:%M:%S"),
    }
    print(f"{'CPU s per MB':<18}{RELEASE:>10}{'now':>10}   times as fast")
    gains = []
    with tempfile.TemporaryDirectory() as folder:
        readers = released_reader(folder), ae.read_series
        for name, text in files.items():
            runs = [[seconds_per_megabyte(text, "x", read) for read in readers] for _ in range(3)]
            old, new = np.min(runs, axis=0)
            gains.append(old / new)
            print(f"{name:<18}{old:>10.2f}{new:>10.2f}{old / new:>8.1f}")
    return min(gains) >= 5


def in_proportion(large: float) -> bool:
    print(f"\n{'CPU s per MB':<18}{large / 8:>7g} MB{large:>7g} MB   ratio")
    ratios = []
    for layout in minutes, panel, wide, bare:
        a, b = (seconds_per_megabyte(*layout(int(mb * 1e6))) for mb in (large / 8, large))
        ratios.append(b / a)
        print(f"{layout.__name__:<18}{a:>10.2f}{b:>10.2f}{b / a:>8.2f}")
    return max(ratios) <= 2


if __name__ == "__main__":
    size = float(sys.argv[1]) if sys.argv[1:] else 24
    passed = [against_the_release(), not size or in_proportion(size)]
    sys.exit(not all(passed))
