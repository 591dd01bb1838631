import io

import pytest

import app
from ssa_core.cli.lines import input_lines

MARKED = ["utf-8-sig", "utf-16", "utf-32"]
ENCODINGS = [*MARKED, "utf-8", "utf-16-le", "utf-16-be", "cp1252", "cp850"]
VALUES = [str(n * n % 7 + 0.5) for n in range(12)]


class Trickle(io.BytesIO):
    def read1(self, size=-1):
        return self.read(1)


@pytest.fixture
def pipe(monkeypatch):
    """Standard input as Windows gives it, in the machine's code page."""

    def pipe(content, kind=Trickle):
        binary = kind(content)
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(binary, "cp1252"))
        return binary

    return pipe


@pytest.mark.parametrize("kind", [Trickle, io.BytesIO])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_lines_are_decoded_however_the_bytes_arrive(pipe, encoding, end, kind):
    lines = ["# a remark", "Vazão média", "1", "", "", "2", ""]
    pipe("".join(line + end for line in lines).encode(encoding), kind)
    assert list(input_lines(None)) == lines


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_no_line_waits_for_the_next(pipe, encoding):
    binary = pipe("1\n2\n3".encode(encoding))
    lines = input_lines(None)
    assert (next(lines), binary.tell()) == ("1", len("1\n".encode(encoding)))
    assert (next(lines), binary.tell()) == ("2", len("1\n2\n".encode(encoding)))
    assert list(lines) == ["3"]


@pytest.mark.parametrize("encoding", MARKED)
def test_a_mark_does_not_make_the_first_value_a_header(pipe, capsys, encoding):
    pipe("\r\n".join([*VALUES, "\x1a"]).encode(encoding))
    assert app.main(["stream", "--window", "2"]) == 0
    rows = capsys.readouterr().out.splitlines()[1:]
    assert [row.split(",")[1] for row in rows] == VALUES


@pytest.mark.parametrize(
    ("name", "encoding", "options"),
    [("Vazão", "cp1252", []), ("Água", "utf-8", []), ("Сток", "koi8-r", ["--encoding", "koi8-r"])],
)
def test_a_header_keeps_its_letters(pipe, capsys, name, encoding, options):
    pipe("\n".join([name, *VALUES]).encode(encoding))
    assert app.main(["stream", "--window", "2", *options]) == 0
    assert capsys.readouterr().out.startswith(f"time,{name},filtered")


def test_an_unknown_encoding_and_a_closed_input_are_refused(pipe, monkeypatch, capsys):
    pipe(b"1\n")
    assert app.main(["stream", "--encoding", "hex"]) == 2
    assert "unknown" in capsys.readouterr().err
    monkeypatch.setattr("sys.stdin", None)
    assert app.main(["stream"]) == 2
    assert "Standard input is closed" in capsys.readouterr().err
