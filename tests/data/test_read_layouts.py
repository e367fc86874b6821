"""Small look-alikes of providers' files. Each is written from a known series."""

import io

import numpy as np
import pandas as pd
import pytest

import armaedu as ae

N = 36
VALUES = np.round(50 + np.cumsum(np.random.default_rng(1).normal(size=N)), 1)
MONTHS = pd.date_range("1998-01-01", periods=N, freq="MS")
QUARTERS = pd.date_range("1995-01-01", periods=N, freq="QS")
YEARS = pd.date_range("1980-01-01", periods=N, freq="YS")
DAYS = pd.date_range("2020-02-20", periods=N, freq="D")
TRADING = pd.bdate_range("2020-02-20", periods=N + 1).delete(7)
WEEKS = pd.date_range("2020-11-02", periods=N, freq="W-MON")
HOURS = pd.date_range("2020-03-28 12:00", periods=N, freq="h")
NAMES = list(MONTHS[:12].strftime("%b"))
GERMAN = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"
FRENCH = "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."


def fields(d, v, i):
    return {
        "d": d,
        "v": v,
        "w": round(v + 7, 1),
        "comma": str(v).replace(".", ","),
        "i": i,
        "q": d.quarter,
        "roman": ["I", "II", "III", "IV"][d.quarter - 1],
        "end": d + pd.offsets.MonthEnd(0),
        "last": d + pd.DateOffset(months=2),
        "german": GERMAN.split()[d.month - 1],
        "french": FRENCH.split()[d.month - 1],
        "fraction": d.year + (d.month - 1) / 12,
        "shiller": round(d.year + d.month / 100, 2),
        "next": (d.year + 1) % 100,
        "first": d.year if d.month == 1 else "",
        "unix": int(d.timestamp()),
        "serial": (d - pd.Timestamp("1899-12-30")).days,
        "york": d.tz_localize("America/New_York"),
        "paris": d.tz_localize("UTC").tz_convert("Europe/Paris"),
    }


def rows(template, dates, step=1):
    lines = [template.format(**fields(d, VALUES[i], i)) for i, d in enumerate(dates)]
    return "\n".join(lines[::step]) + "\n"


def across(template, dates, step=1):
    return rows(template, dates, step).replace("\n", "")


def by_year(template, cell, size=12, start=1998):
    cells = ["".join(cell.format(v) for v in year) for year in VALUES.reshape(-1, size)]
    return "".join(template.format(start + i, year) + "\n" for i, year in enumerate(cells))


def read(text, *args, **keywords):
    return ae.read_series(io.BytesIO(text.encode()), *args, **keywords)


def check(series, dates):
    np.testing.assert_array_equal(series, VALUES)
    assert list(series.index) == list(dates)
    assert series.index.freq == dates.freq


SPELLINGS = [
    *((MONTHS, t) for t in ["{d:%Y-%m}", "{d:%YM%m}", "{d:%Y%m}", "{d:%b %y}", "{d:%y-%b}"]),
    *((MONTHS, t) for t in ["{d:%Y %b}", "{d:%B %Y}", "{d:%m/%Y}", "{d:%m.%Y}", "{d:%Y:%m}"]),
    *((MONTHS, t) for t in ["{d:%d/%m/%Y}", "{d:%m/%d/%y}", "{end:%d.%m.%Y}", "{end:%d %b %y}"]),
    *((MONTHS, t) for t in ["{german} {d.year}", "{french}-{d:%y}", "{d.year}年{d.month}月"]),
    *((MONTHS, t) for t in ["{fraction:.3f}", "{fraction:.2f}", "{shiller}", "{d:%Y-M%m} (p)"]),
    *((QUARTERS, t) for t in ["{d.year}Q{q}", "{d.year}-q{q}", "Q{q} {d.year}", "{q}Q{d:%y}"]),
    *((QUARTERS, t) for t in ["{d.year}-T{q}", "{d.year}:{roman}", "{d.year}.{q}", "{fraction}"]),
    *((QUARTERS, t) for t in ["{last:%b-%Y}", "{q}. Quartal {d.year}", "{d.year}:{q}"]),
    *((YEARS, t) for t in ["{d.year}", "{d.year}.0", "{d.year}/{next:02}", "{d.year}-12-31"]),
    *((DAYS, t) for t in ["{d:%Y%m%d}", "{d:%d/%m/%y}", "{d:%y-%m-%d}", "{d:%A %d %B %Y}"]),
    *((DAYS, t) for t in ["{unix}", "{unix}000", "{serial}", "{d:%d%b%Y}", "{york}"]),
    *((HOURS, t) for t in ["{d:%Y-%m-%dT%H:%M:%SZ}", "{d:%m/%d/%Y %I:%M %p}", "{paris}"]),
    (WEEKS, "{d:%G-W%V}"),
    (WEEKS, "{d:%d/%m/%Y}"),
]


@pytest.mark.parametrize(("dates", "template"), SPELLINGS, ids=[t for _, t in SPELLINGS])
@pytest.mark.parametrize(("separator", "step"), [(",", 1), (";", -1)])
def test_date_spellings(dates, template, separator, step):
    check(read(f"Date{separator}x\n" + rows(template + separator + "{v}", dates, step)), dates)


LAYOUTS = {
    "share prices": (
        "Date,Open,Close,Adj Close,Volume\n" + rows("{d:%F},{w},{w},{v},1{i:03}", TRADING),
        TRADING,
        {"column": "adj close"},
    ),
    "three heading rows": (
        "Price,Close,Close,Open,Open\nTicker,AA,BB,AA,BB\nDate,,,,\n"
        + rows("{york},{w},{v},{w},{w}", TRADING),
        TRADING,
        {"column": ["close", "Ticker=BB"]},
    ),
    "dollars, newest first": (
        "Date,Close/Last,Volume\n" + rows("{d:%m/%d/%Y},${v},19{i:02}", TRADING, -1),
        TRADING,
        {"column": 1},
    ),
    "quoted, with units": (
        '"Date","Price","Vol.","Change %"\n' + rows('"{d:%b %d, %Y}","{w}","1.{i}M","{v}%"', DAYS),
        DAYS,
        {"column": "Change %"},
    ),
    "tickers and zero times": (
        "<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>\n" + rows("AA.US,D,{d:%Y%m%d},000000,{v}", TRADING),
        TRADING,
        {},
    ),
    "monthly above yearly": (
        "Made from the 202401 database, with care.\n\n,Mkt-RF,RF\n"
        + rows("{d:%Y%m},  {v},  {w}", MONTHS)
        + "\n Annual Factors: January-December \n,Mkt-RF,RF\n"
        + rows("  {d.year},  {w},  {w}", YEARS)
        + "\nCopyright 2024\n",
        MONTHS,
        {"column": "Mkt-RF", "frequency": "monthly"},
    ),
    "stacked tables": (
        "  Value weighted\n,Lo,Hi\n"
        + rows("{d:%Y%m},{w},{w}", MONTHS)
        + "\n\n  Equal weighted\n,Lo,Hi\n"
        + rows("{d:%Y%m},{w},{v}", MONTHS),
        MONTHS,
        {"column": "Equal weighted | Hi"},
    ),
    "stacked tables with other headings": (
        "Date,a\n" + rows("{d:%F},{w}", DAYS) + "\nDate,b\n" + rows("{d:%F},{v}", MONTHS),
        MONTHS,
        {"column": "b"},
    ),
    "SDMX panel": (
        "STRUCTURE,REF_AREA,Reference area,MEASURE,TIME_PERIOD,Time period,OBS_VALUE,UNIT_MULT\n"
        + rows(
            "X,FRA,France,CPI,{d.year}-Q{q},,{w},0\nX,FRA,France,GDP,{d.year}-Q{q},,{v},6", QUARTERS
        )
        + rows("X,ITA,Italy,GDP,{d.year}-Q{q},,{w},6", QUARTERS),
        QUARTERS,
        {"column": ["France", "GDP"]},
    ),
    "codes with labels": (
        "FREQ:Frequency,AREA:Area,TIME_PERIOD:Time period or range,OBS_VALUE:Observation\n"
        + rows(
            "M: Monthly,CH: Switzerland,{d:%Y-%m},{v}\nM: Monthly,SE: Sweden,{d:%Y-%m},{w}", MONTHS
        ),
        MONTHS,
        {"column": "switzerland"},
    ),
    "wide with flags, newest first": (
        "unit,geo\\time" + across("\t{d:%YM%m} ", MONTHS, -1) + "\t1997M12"
        "\nPC,AT" + across("\t{w} ", MONTHS, -1) + "\t: c"
        "\nPC,BE" + across("\t{v} p", MONTHS, -1) + "\t: ",
        MONTHS,
        {"column": "geo=BE"},
    ),
    "wide with bracketed years": (
        "Series,Country,Code"
        + across(",{d.year} [YR{d.year}]", YEARS)
        + "\nGDP,Chad,TCD"
        + across(",{v}", YEARS)
        + "\nGDP,Mali,MLI"
        + across(",{w}", YEARS)
        + "\n,,\nLast updated: 01/02/2024,,",
        YEARS,
        {"column": "TCD"},
    ),
    "years over quarters": (
        "Line,"
        + across(",{first}", QUARTERS)
        + "\n,"
        + across(",Q{q}", QUARTERS)
        + "\n1,Output"
        + across(",{v}", QUARTERS)
        + "\n2,Imports"
        + across(",{w}", QUARTERS),
        QUARTERS,
        {"column": "Output"},
    ),
    "countries and years": (
        "Entity,Code,Year,Life\n"
        + rows("Niger,NER,{d.year},{v}", YEARS)
        + rows("Nigeria,NGA,{d.year},{w}", YEARS),
        YEARS,
        {"column": "Niger"},
    ),
    "numeric attributes": (
        "REF_DATE,GEO,UOM_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS\n"
        + rows("{d:%Y-%m},Canada,17,v41,1.2,{w},,1\n{d:%Y-%m},Yukon,17,v42,2.2,{v},E,1", MONTHS),
        MONTHS,
        {"column": "v42"},
    ),
    "numbered shops": (
        "date,shop,sales\n" + rows("{d:%F},1,{w}\n{d:%F},2,{v}", DAYS),
        DAYS,
        {"column": "shop=2"},
    ),
    "metadata under the headings": (
        ",Jobs ; Men ;,Jobs ; Women ;\nUnit,000,000\nSeries Start,Mar-1995,Mar-1995\n"
        "No. Obs,36,36\nSeries ID,A1X,A2X\n" + rows("{last:%b-%Y},{w},{v}", QUARTERS),
        QUARTERS,
        {"column": "A2X"},
    ),
    "German months": (
        "Tabelle: 61111\nIndex: Deutschland, Monate;;;\n;;Index;Veränderung\n;;2020=100;in (%)\n"
        + rows("{d.year};{german};{comma};+0,{i}", MONTHS)
        + '______\n"Dezember 2000:\nvorläufig"\nStand: 01.02.2001 / 10:00:00',
        MONTHS,
        {"column": "Index"},
    ),
    "year written once": ("Year,Month,x\n" + rows("{first},{d:%b},{v}", MONTHS), MONTHS, {}),
    "French metadata": (
        '"Libellé";"Indice";"Codes"\n"idBank";"001759970";""\n"Mise à jour";"15/01/2001 08:45";""\n'
        '"Période";"";""\n' + rows('"{d:%Y-%m}";"{v}";"A"', MONTHS, -1),
        MONTHS,
        {},
    ),
    "year by month, with annual columns": (
        f"Global means\nYear,{','.join(NAMES)},J-D,DJF\n"
        + by_year("{}{},1.5,***", ",{}")
        + "2001"
        + ",***" * 14,
        MONTHS,
        {},
    ),
    "year by month, in spaces": (
        "Mean temperature\nLast updated 01-Feb-2001 09:00\nyear"
        + "".join(f"{name.lower():>7}" for name in [*NAMES, "ann"])
        + "\n"
        + by_year("{}{}    9.9", "{:7}"),
        MONTHS,
        {},
    ),
    "R's printed series": (
        "    " + "".join(f" Qtr{q}" for q in "1234") + "\n" + by_year("{}{}", "{:5}", 4, 1995),
        QUARTERS,
        {},
    ),
    "month by year": (
        "Month,1998,1999,2000\n"
        + "".join(f"{m},{','.join(map(str, VALUES[i::12]))}\n" for i, m in enumerate(NAMES)),
        MONTHS,
        {},
    ),
    "no headings": (
        rows("{d:%Y;%m;%d};{d.year}.{i:03}; {v}; -1.0;   {i};1", DAYS),
        DAYS,
        {"column": 4},
    ),
    "station file": (
        "Hilltop\nLocation: 4509E 2072N, 63 metres amsl\n"
        "   yyyy  mm   tmax    tmin     sun\n              degC    degC   hours\n"
        + rows("   {d.year}  {d.month:2}   {w}    {v}*    ---", MONTHS).rstrip()
        + "  Provisional",
        MONTHS,
        {"column": "tmin"},
    ),
    "search interest": (
        "Category: All categories\n\nWeek,tea: (Worldwide)\n" + rows("{d:%F},{v}", WEEKS),
        WEEKS,
        {},
    ),
    "year and period": (
        "series_id   \tyear\tperiod\t  value\tfootnote_codes\n"
        + rows("CU01  \t{d.year}\tM{d:%m}\t  {v}\t\nCU02  \t{d.year}\tM{d:%m}\t  {w}\t", MONTHS)
        + "CU01\t1998\tM13\t50.0\t\n",
        MONTHS,
        {"column": "CU01", "frequency": "monthly"},
    ),
    "month before year": ("month,year,x\n" + rows("{d.month},{d.year},{v}", MONTHS), MONTHS, {}),
    "year and quarter": ("Year,Quarter,x\n" + rows("{d.year},{q},{v}", QUARTERS), QUARTERS, {}),
    "pandas with row numbers": (",date,x\n" + rows("{i},{d:%F},{v}", MONTHS), MONTHS, {}),
    "pandas with no name": (",0\n" + rows("{d:%F},{v}", MONTHS), MONTHS, {}),
    "R's fractional years": (
        '"","time","value"\n' + rows('"{i}",{fraction},{v}', MONTHS),
        MONTHS,
        {},
    ),
    "date and time apart": (
        "Date;Time;kW\n" + rows("{d:%d/%m/%Y;%H:%M};{comma}", HOURS),
        HOURS,
        {},
    ),
    "hour in a column": ("year,month,day,hour,x\n" + rows("{d:%Y,%m,%d,%H},{v}", HOURS), HOURS, {}),
    "spaces inside dates": ("Date Rate\n" + rows("{end:%d %b %y} {v}", MONTHS), MONTHS, {}),
    "spaces and month names": ("Date Rate\n" + rows("{d:%Y %b} {v}", MONTHS), MONTHS, {}),
    "spaces and decimal commas": (rows("{d:%Y-%m} {comma}", MONTHS), MONTHS, {}),
    "a total at the foot": ("Year,x\n" + rows("{d.year},{v}", YEARS) + "Total,1800", YEARS, {}),
    "intervals": (
        "MTU,Price\n" + rows("{d:%d.%m.%Y %H:%M} - {d:%d.%m.%Y %H}:59,{v}", HOURS),
        HOURS,
        {},
    ),
    "Unix time without a heading": (rows("{unix}000,{v}", HOURS), HOURS, {}),
    "years announced, months unheaded": (
        " 1998 2000\n" + by_year(" {}{}", "{:8}") + "  -99.99\n",
        MONTHS,
        {"column": "monthly values"},
    ),
    "dates last": ("x,when\n" + rows("{v},{d:%F}", DAYS), DAYS, {}),
    "years without a heading": (rows("{d.year},{v}", YEARS), YEARS, {}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    text, dates, keywords = LAYOUTS[layout]
    check(read(text, **keywords), dates)


def every_reading(text, **keywords):
    try:
        yield read(text, **keywords)
    except ae.AmbiguousFileError as question:
        assert question.choices and question.argument not in keywords
        for choice in question.choices:
            yield from every_reading(text, **keywords, **{question.argument: choice})


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_choice_works_and_one_is_the_series(layout):
    text, _, keywords = LAYOUTS[layout]
    if layout == "no headings":
        with pytest.warns(UserWarning, match="first series"):
            readings = list(every_reading(text))
    else:
        readings = list(every_reading(text))
        assert (len(readings) > 1) == bool(keywords)
    assert any(np.array_equal(series, VALUES) for series in readings)


@pytest.mark.parametrize(
    ("head", "template"),
    [
        ("", "{v}"),
        ("sales\n", "{v}"),
        ("", "{comma}"),
        ("Umsatz, netto\n", "{comma}"),
        ("", "{v}\n"),
        ("t,y\n", "{i},{v}"),
        (",0\n", "{i},{v}"),
        ('"x"\n', '"{i}" {v}'),
    ],
)
def test_undated(head, template):
    series = read(head + rows(template, DAYS))
    np.testing.assert_array_equal(series, VALUES)
    assert list(series.index) == list(range(1, N + 1))
