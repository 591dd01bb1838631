"""Files are read alike in every language, and what is said of them can be said again in another."""

import pickle

import pytest

import ssa_core as ssa
from ssa_core import budget
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import read
from ssa_core.series.examples import example_source
from ssa_core.series.selection import Selection, select
from ssa_core.series.source import File, Source
from ssa_core.series.synthetic import Blend, true_parts
from ssa_core.text.language import PORTUGUESE, speaking
from ssa_core.text.notices import sentences
from ssa_core.text.translation import said

MONTHLY = "month,flow\n2020-01,1.5\n2020-02,-999.9\n2020-03,2.5\n2020-05,3.5\n2020-06,2.0\n"
DAILY = "day,flow\n2021-01-01,1\n2021-01-02,2\n2021-01-03,4\n"
AMBIGUOUS = "date,a,b\n01/01/2020,5,1\n02/01/2020,7,4\n03/01/2020,6,2\n"


def reading(*texts):
    files = tuple(
        File(f"{name}.csv", text.encode()) for name, text in zip("ab", texts, strict=False)
    )
    return read(Source(files), ReadOptions())


def in_portuguese(refused):
    """The refusal, raised in English and kept as a cache or another process would keep it."""
    with pytest.raises(ssa.SsaError) as caught:
        refused()
    with speaking(PORTUGUESE):
        return said(pickle.loads(pickle.dumps(caught.value)))


def test_the_numbers_and_dates_of_notices_follow_the_language():
    notices = reading(MONTHLY).notices
    with speaking(PORTUGUESE):
        told = sentences(notices)
    assert "-999,9 é um código de ausência, lido como lacuna: 1 célula." in told
    assert "Há lacuna onde o arquivo não tem linha: abr/2020." in told


def test_a_time_between_steps_is_written_in_full():
    hours = "".join(f"2020-03-05 {hour:02}:00,{hour % 5}\n" for hour in range(20))
    notices = reading(f"time,flow\n{hours}2020-03-05 19:23,7\n").notices
    assert "1 row between steps left out, such as 2020-03-05 19:23:00." in sentences(notices)
    with speaking(PORTUGUESE):
        told = sentences(notices)
    assert "1 linha cai entre dois passos e fica de fora: 05/03/2020 19:23:00." in told


def test_another_reading_is_offered_in_portuguese():
    notices = reading(AMBIGUOUS).notices
    with speaking(PORTUGUESE):
        assert sentences(notices)[-1] == (
            "Na ordem mês/dia/ano, o arquivo dá 2 séries com resolução mensal, de jan/2020 a "
            "mar/2020 (“a”, “b”)."
        )


@pytest.mark.parametrize(
    ("refused", "expected"),
    [
        (lambda: reading(" "), "a.csv: O arquivo está vazio."),
        (lambda: reading("%PDF-1.4"), "a.csv: O arquivo é um PDF."),
        (lambda: reading(MONTHLY, DAILY), "a.csv (mensal) e b.csv (diária)."),
        (lambda: Source.from_paths("absent.csv"), "absent.csv: Arquivo ou pasta inexistente."),
        (
            lambda: select(reading(MONTHLY), Selection(aggregate="day")),
            "A série (mensal) não admite médias por dia.",
        ),
        (lambda: select(reading(MONTHLY), Selection(start="2030")), "jan/2020 a jun/2020."),
        (lambda: budget.require("Isto", 1.2345e15, ""), "cerca de 1.234.500,0 GB de memória"),
    ],
)
def test_a_refusal_is_said_again_in_portuguese(refused, expected):
    assert expected in in_portuguese(refused)


def test_the_library_gives_the_same_plain_strings_in_any_language(tmp_path):
    path = tmp_path / "unnamed.csv"
    path.write_text(AMBIGUOUS.partition("\n")[2])
    english = ssa.read_series(path)
    with speaking(PORTUGUESE):
        data = ssa.read_series(path)
        assert repr(data) == repr(english)
    assert data.frame.equals(english.frame)
    assert list(data.frame) == ["column 2", "column 3"]
    assert (data.notes, data.doubts) == (english.notes, english.doubts)
    assert {type(text) for text in (*data.notes, *data.doubts, *data.frame)} == {str}


def test_titles_and_true_parts_follow_the_language_and_columns_do_not():
    files = Source(tuple(File(f"{name}.csv", b"") for name in "abc"))
    with speaking(PORTUGUESE):
        assert example_source("sunspots").title == "Manchas solares"
        assert files.title == "a.csv e mais 2"
        frame = Blend().frame()
        assert next(iter(true_parts(frame, "Simulated"))) == "tendência verdadeira"
    assert "true Simulated: trend" in frame
    assert example_source("sunspots").title == "Sunspots"
