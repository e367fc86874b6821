"""Show that `read_series` takes time in proportion to the size of the file.

Each layout is read at two sizes. The run fails if a megabyte of the larger file costs more than
twice a megabyte of the smaller. Usage: python benchmarks/read_speed.py [LARGER SIZE IN MB]
"""

import io
import sys
from time import process_time

import numpy as np
import pandas as pd

import armaedu as ae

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


def seconds_per_megabyte(text: str, column: str) -> float:
    file = io.BytesIO(text.encode())
    start = process_time()
    ae.read_series(file, column)
    return (process_time() - start) / (len(text) / 1e6)


if __name__ == "__main__":
    large = float(sys.argv[1]) if sys.argv[1:] else 24
    print(f"{'CPU s per MB':<15}{large / 8:>7g} MB{large:>7g} MB   ratio")
    ratios = []
    for layout in minutes, panel, wide, bare:
        a, b = (seconds_per_megabyte(*layout(int(mb * 1e6))) for mb in (large / 8, large))
        ratios.append(b / a)
        print(f"{layout.__name__:<15}{a:>10.2f}{b:>10.2f}{b / a:>8.2f}")
    sys.exit(max(ratios) > 2)
