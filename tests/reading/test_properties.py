import contextlib
import csv
import io
import os
import random
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import preview, read
from ssa_core.series.source import File, Source

from .simulated_files import LAYOUTS, every_time_format
from .test_layouts import DAILY, YEAR_BY_MONTH, workbook

ROUNDS = int(os.environ.get("SSA_FUZZ_ROUNDS", "1"))
FORMATS = {
    "h": ["%Y-%m-%d %H:%M", "%d/%m/%Y %H:%M:%S", "%m/%d/%Y %I:%M %p", "%Y-%m-%dT%H:%M:%SZ"],
    "D": ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%Y", "%b %d, %Y"],
    "MS": ["%Y-%m", "%m/%Y", "%b-%y", "%B %Y", "%d/%m/%Y", "%m/%d/%Y"],
}


def random_file(rng):
    freq = rng.choice(list(FORMATS))
    start = pd.Timestamp(rng.randint(1960, 2010), rng.randint(1, 12), 1)
    index = pd.date_range(
        start, periods=rng.randint(40, 200) * (9 if freq == "h" else 1), freq=freq
    )
    names = rng.sample(["Vazão", "SE", "chuva (mm)", "T", "nível, m"], rng.randint(1, 3))
    size, digits = 10 ** rng.randint(0, 5), rng.choice([1, 2, 4])
    values = np.random.default_rng(rng.getrandbits(32)).normal(
        rng.choice([0, 3]), 1, (len(index), len(names))
    )
    frame = pd.DataFrame((size * values).round(digits), index, names)
    holes = rng.sample(range(3, len(index) - 3), 6)
    frame.iloc[holes[:3], 0] = frame.iloc[holes[3:]] = np.nan

    comma, grouped = rng.random() < 0.5, rng.choice(["", ","])
    missing = rng.choice(["", "NA", "null", "***", "-"] + ["-9999"] * (size < 1000))

    def cell(value):
        text = f"{value:{grouped}.{digits}f}"
        return (
            missing
            if np.isnan(value)
            else text.translate(str.maketrans(".,", ",."))
            if comma
            else text
        )

    form = rng.choice(FORMATS[freq])
    rows = [
        [time.strftime(form), *map(cell, row)]
        for time, row in frame.drop(index[holes[3:]]).iterrows()
    ]
    above = rng.choice(
        [[], [["Monthly report"], []], [["# made up"]], [["Station:", "A1"], ["Height:", "12"]]]
    )
    below = rng.choice([[], [["Total", *["1"] * len(names)]], [[], ["Source: made up"]]])
    stream = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(
        stream,
        delimiter=rng.choice(",;\t|"),
        lineterminator=rng.choice(["\n", "\r\n"]),
        quoting=quoting,
    )
    writer.writerows(
        [*above, [rng.choice(["date", "Data", ""]), *names], *rows[:: rng.choice([1, -1])], *below]
    )
    return stream.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), frame


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_random_series_in_random_dialects_come_back(write, seed):
    rng = random.Random(seed)
    for _ in range(15):
        content, expected = random_file(rng)
        frame = ssa.read_series(write(content)).frame
        assert (list(frame.columns), list(frame.index)) == (
            list(expected.columns),
            list(expected.index),
        ), content[:400]
        assert_allclose(frame, expected, err_msg=repr(content[:400]))


def outcome(path, expected):
    try:
        data = ssa.read_series(path)
    except ssa.SsaError:
        return "refused"
    frame = data.frame
    labelled = list(frame) == list(expected) and list(frame.index) == list(expected.index)
    if labelled and np.allclose(frame, expected, rtol=1e-12, atol=0):
        return "right, but doubted" if data.doubts else "right"
    return "doubted" if data.doubts else "silently wrong"


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
def test_a_reading_is_right_or_doubted(write, layout):
    """Refusing or doubting everything would be safe too, so both must be rare."""
    count = ROUNDS * (100 if layout is every_time_format else 12)
    outcomes = Counter()
    for seed in range(count):
        content, expected = layout(random.Random(seed))
        result = outcome(write(content), expected)
        assert result != "silently wrong", (seed, content[:400])
        outcomes[result] += 1
    assert outcomes["refused"] <= 0.02 * count, outcomes
    assert outcomes["right"] >= 0.9 * count, outcomes


SCRAPS = [
    *(bytes([byte]) for byte in b',;\t|" \n\r-.:/#09e\x00\xff'),
    b"1e999",
    b"9" * 30,
    "٣²".encode(),
]
SCRAPS += [
    b"year",
    b"hour",
    b"month",
    b"jan",
    b"2020",
    b"nan",
    b"0000-00-00",
    b"\n\n",
    b"subsistema",
]


def mutated(rng, content):
    content = bytearray(content)
    for _ in range(rng.randint(1, 6)):
        at = rng.randrange(len(content) + 1)
        copied = content[(start := rng.randrange(len(content) + 1)) : start + rng.randint(1, 40)]
        content[at : at + rng.choice([0, 0, 1, 3, 30])] = rng.choice(
            [b"", copied, rng.choice(SCRAPS), rng.choice(SCRAPS)]
        )
    return bytes(content[: rng.choice([None] * 6 + [rng.randrange(len(content) + 1)])])


OPTIONS = [{}] * 12 + [
    {"header": 0},
    {"header": 2},
    {"time": ()},
    {"time": ("v",)},
    {"layout": "long"},
]
OPTIONS += [
    {"layout": "calendar"},
    {"separator": "space"},
    {"date_order": "ymd"},
    {"timezone": "Brazil/East"},
]
OPTIONS += [{"id_column": "date"}, {"value": "v"}, {"keep": ("date",)}, {"encoding": "utf-16"}]


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_damaged_files_raise_only_ssa_error(seed):
    rng = random.Random(seed)
    samples = [text.encode() for text in (*DAILY.values(), *YEAR_BY_MONTH.values())]
    samples += [random_file(rng)[0][:1500] for _ in range(6)]
    book = workbook(("A", [["t", "v"], [1, 2.5], [2, 3.5]]))
    for turn in range(25):
        chosen = [book] if turn % 100 == 0 else rng.sample(samples, rng.choice([1, 1, 1, 2]))
        files = tuple(File(f"{i}.csv", mutated(rng, content)) for i, content in enumerate(chosen))
        options = ReadOptions(**rng.choice(OPTIONS))
        preview(files[0], options)
        with contextlib.suppress(ssa.SsaError):
            frame = read(Source(files), options).frame
            assert frame.index.is_monotonic_increasing
            assert frame.columns.is_unique
            assert not np.isinf(frame.to_numpy()).any()
