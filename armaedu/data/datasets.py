"""The series that come with the course."""

from importlib.resources import files
from typing import Any

import pandas as pd

from ..inputs.arguments import choice
from .reader.frequency import with_frequency

_CATALOGUE = {
    "airline_passengers": (
        "International airline passengers, monthly, 1949–1960",
        "thousands",
        "Box and Jenkins (1976), Series G",
    ),
    "australian_beer": (
        "Australian beer production, quarterly, 1992Q1–2010Q2, not seasonally adjusted",
        "megalitres",
        "Australian Bureau of Statistics",
    ),
    "lake_huron": (
        "Level of Lake Huron, yearly, 1875–1972",
        "feet",
        "Brockwell and Davis (1991)",
    ),
    "lynx": (
        "Lynx trapped in Canada, yearly, 1821–1934",
        "animals",
        "Brockwell and Davis (1991)",
    ),
    "nile": (
        "Flow of the Nile at Aswan, yearly, 1871–1970",
        "10⁸ m³",
        "Cobb (1978)",
    ),
    "nottingham_temperature": (
        "Mean air temperature at Nottingham, monthly, 1920–1939",
        "°F",
        "Anderson (1976)",
    ),
    "sales_and_lead": (
        "Sales and a leading indicator, 150 undated periods",
        "not stated",
        "Box and Jenkins (1976), Series M",
    ),
    "sunspots_yearly": (
        "Sunspot number, yearly, 1700–2008, before the 2015 revision",
        "sunspot number",
        "WDC-SILSO, Royal Observatory of Belgium, through NOAA",
    ),
    "uk_seat_belts": (
        "Car drivers killed or seriously injured in Great Britain, monthly, 1969–1984",
        "drivers: people; petrol_price: real price; law: 1 from February 1983",
        "Harvey (1989); studied by Harvey and Durbin (1986)",
    ),
    "us_approval": (
        "Approval of the US president, quarterly, 1945–1974, with six values missing",
        "%",
        "Gallup, through McNeil (1977)",
    ),
    "us_macro_quarterly": (
        "US output, spending, prices, unemployment and interest, quarterly, 1959Q1–2009Q3",
        "realgdp, realcons, realinv: billions of 2005 dollars, annual rate; "
        "cpi: 1982–84 = 100; unemp, tbilrate: %",
        "BEA, BLS and the Federal Reserve Board; compiled by Skipper Seabold",
    ),
}
_FIELDS = ["title", "units", "credit"]


def catalogue() -> pd.DataFrame:
    """Return the name, title, units and credit of every bundled series.

    Examples
    --------
    >>> ae.datasets.catalogue().loc["lake_huron", "units"]
    'feet'
    """
    return pd.DataFrame.from_dict(_CATALOGUE, orient="index", columns=_FIELDS)


def load(name: str) -> Any:
    """Return a bundled series with its title, units and credit in ``.attrs``.

    Parameters
    ----------
    name : str
        A name from `catalogue`.

    Returns
    -------
    Series, or a DataFrame where the data set has several
        Dated, except for "sales_and_lead".

    Examples
    --------
    >>> len(ae.datasets.load("lake_huron"))
    98
    """
    choice(name, "The name of the data set", _CATALOGUE)
    with (files(__package__) / "series" / f"{name}.csv").open("rb") as file:
        table = pd.read_csv(file, index_col=0).astype(float)
    if table.index.name == "date":
        dates, _ = with_frequency(pd.DatetimeIndex(table.index), "daily", notes=[])
        table.index = dates.rename("date")
    data = table["value"].rename(name) if "value" in table else table
    data.attrs = dict(zip(_FIELDS, _CATALOGUE[name], strict=True))
    return data
