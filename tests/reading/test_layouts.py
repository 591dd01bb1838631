"""A small made-up file of each kind."""

import datetime
import io
import struct
import zipfile

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
import xlwt
from numpy.testing import assert_array_equal

import ssa_core as ssa
from ssa_core.series import source

NAN = np.nan
MONTHS = ["jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez"]


def twelve(first, mark=";"):
    return mark.join(str(first + month) for month in range(12))


def check(data, first, freq, /, **columns):
    frame = data.frame
    length = len(next(iter(columns.values())))
    index = (
        pd.date_range(first, periods=length, freq=freq) if freq else range(first, first + length)
    )
    assert list(frame.index) == list(index)
    assert list(frame.columns) == list(columns)
    assert_array_equal(frame.to_numpy().T, list(columns.values()))


V = [1.5, -0.25, 1200.0]
DAILY = {
    "plain": "date,v\n2020-01-30,1.5\n2020-01-31,-.25\n2020-02-01,1200\n",
    "brazilian": "Data;v\r\n30/01/2020;1,5\r\n31/01/2020;-,25\r\n01/02/2020;1.200,00\r\n",
    "american": 'date,v\n1/30/2020,1.5\n1/31/2020,-0.25\n2/1/2020,"1,200.0"\n',
    "bars": "date | v\n-----|---\n2020-01-30 | 1.5\n2020-01-31 | −0.25\n2020-02-01 | 1.2e3\n",
    "pasted": "date\tv\n30-Jan-20\t1,5\n31-Jan-20\t-0,25\n1-Feb-20\t1 200",
    "aligned": "date           v\n2020-01-30   1.5\n2020-01-31 -0.25\n2020-02-01  1200\n",
    "newest first": "date,v\n20200201,1200\n20200131,-0.25\n20200130,1.5\n",
    "three columns": "ano;mês;dia;v\n2020;1;30;1,5\n2020;1;31;-0,25\n2020;2;1;1200\n",
    "day of year": "YEAR,DOY,v\n2020,30,1.5\n2020,31,-0.25\n2020,32,1200\n",
    "serials": "date,v\n43860,1.5\n43861,-0.25\n43862,1200\n",
    "unix": "time,v\n1580342400,1.5\n1580428800,-0.25\n1580515200,1200\n",
    "written out": "data;v\n30 de janeiro de 2020;1,5\n31 de janeiro de 2020;-0,25\n1 de fevereiro de 2020;1200\n",
    "dressed": (
        "Report of 2020\nLATITUDE:;-23,5\n# a comment\n\n;date;;v\n;;;m³/s\n;2020-01-30;;1,5\n;;;\n"
        ";2020-01-31;;-0,25\n;2020-02-01;;1200\n\n;Total;;1201,25\n;Source: us\n"
    ),
    "types row": "date,v\ndatetime,float\n2020-01-30,1.5\n2020-01-31,-0.25\n2020-02-01,1200\n",
    "commented header": "# credit\n# date v\n2020-01-30 1.5\n2020-01-31 -0.25\n2020-02-01 1200\n",
    "row names": '"v"\n"2020-01-30",1.5\n"2020-01-31",-0.25\n"2020-02-01",1200\n',
    "declared": "sep=;\ndate;v\n2020-01-30;1.5\n2020-01-31;-0.25\n2020-02-01;1200\n",
    "wrapped lines": '"date;v"\n"2020-01-30;1,5"\n"2020-01-31;-0,25"\n"2020-02-01;1200"\n',
    "not series": (
        ",station_id,date,year,month,v,v_flag,note\n0,83,2020-01-30,2020,1,1.5,0,a\n"
        "1,83,2020-01-31,2020,1,-0.25,1,b\n2,83,2020-02-01,2020,2,1200,0,c\n"
    ),
}


@pytest.mark.parametrize("kind", DAILY)
def test_daily_dialects(write, kind):
    data = ssa.read_series(write(DAILY[kind]))
    check(data, "2020-01-30", "D", v=V)
    assert data.doubts == []


@pytest.mark.parametrize(
    "stamps",
    [
        "1999-11 1999-12 2000-01",
        "nov/99 dez/99 jan/00",
        "11/1999 12/1999 01/2000",
        "1999-11-30 1999-12-31 2000-01-31",
        "01/11/1999 01/12/1999 01/01/2000",
        "11/01/1999 12/01/1999 01/01/2000",
        "1999.833 1999.917 2000.0",
        "1999.875 1999.958 2000.042",
        "199911 199912 200001",
        "1999M11 1999M12 2000M01",
        "November-1999 December-1999 January-2000",
    ],
)
def test_monthly_stamps(write, stamps):
    rows = "".join(f"{stamp},{value}\n" for stamp, value in zip(stamps.split(), V, strict=True))
    check(ssa.read_series(write("date,v\n" + rows)), "1999-11", "MS", v=V)


@pytest.mark.parametrize(
    "rows",
    [
        "Date;Time;v\n31/01/2020;23.00.00;1,5\n01/02/2020;00.00.00;-0,25\n01/02/2020;01.00.00;1200",
        "Data;Hora UTC;v\n2020/01/31;2300 UTC;1,5\n2020/02/01;0000 UTC;-,25\n2020/02/01;0100 UTC;1200",
        "date,hour,v\n2020-01-31,23,1.5\n2020-01-31,24,-0.25\n2020-02-01,1,1200",
        "time,v\n1/31/2020 11:00 PM,1.5\n2/1/2020 12:00 AM,-0.25\n2/1/2020 1:00 AM,1200",
        "time,v\n2020-01-31T21:00-02:00,1.5\n2020-01-31T21:00-03:00,-0.25\n2020-01-31T22:00-03:00,1200",
        "time v\n2020-01-31 23:00 1.5\n2020-02-01 00:00 -0.25\n2020-02-01 01:00 1200",
    ],
)
def test_hourly_stamps(write, rows):
    check(ssa.read_series(write(rows)), "2020-01-31 23:00", "h", v=V)


def test_daylight_saving_is_reported_and_can_be_undone(write):
    hours = ["17 22", "17 23", "17 23", "18 00"]
    path = write("time,v\n" + "".join(f"2018-02-{hour}:00,{i}\n" for i, hour in enumerate(hours)))
    assert "2018-02-17 23:00" in ssa.read_series(path).doubts[0]
    check(ssa.read_series(path, timezone="America/Sao_Paulo"), "2018-02-18", "h", v=[0, 1, 2, 3])


def test_two_digit_years_do_not_turn_days_into_years(write):
    days = pd.date_range("2006-06-01", "2006-07-17").delete([5, 20])
    assert (
        len(ssa.read_series(write(pd.Series(1.5, days).to_csv(date_format="%d.%m.%y"))).frame) == 47
    )


def test_years_before_1677(write):
    check(ssa.read_series(write("year,v\n622,1.5\n623,-0.25\n624,1200")), "0622-01-01", "YS", v=V)
    check(
        ssa.read_series(write("date,v\n1659-01,1.5\n1659-02,-.25\n1659-03,1200")), "1659", "MS", v=V
    )


@pytest.mark.parametrize(
    "text", ["v\n1.5\n-0.25\n1200", "v\n1,5\n-0,25\n1200", "t,v\n1,1.5\n2,-0.25\n3,1200"]
)
def test_without_dates(write, text):
    check(ssa.read_series(write(text)), 1, None, v=V)


def test_without_a_header(write):
    check(
        ssa.read_series(write("1.5\n\n-0.25\nNA\n1200\n7")),
        1,
        None,
        data=[1.5, NAN, -0.25, NAN, 1200, 7],
    )
    check(
        ssa.read_series(write("1999 11 1.5\n1999 12 -0.25\n2000 1 1200")), "1999-11", "MS", data=V
    )


def test_a_blank_in_aligned_columns_shifts_nothing(write):
    text = (
        "date        low temp  high temp\n"
        "2020-01-30       1.5        7.5\n"
        "2020-01-31                  8.5\n"
        "2020-02-01       2.5        9.5\n"
    )
    check(
        ssa.read_series(write(text)),
        "2020-01-30",
        "D",
        **{"low temp": [1.5, NAN, 2.5], "high temp": [7.5, 8.5, 9.5]},
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850"]
)
def test_encodings(write, encoding):
    path = write(DAILY["brazilian"].replace(";v", ";Vazão média"), encoding=encoding)
    check(ssa.read_series(path), "2020-01-30", "D", **{"Vazão média": V})


def test_long_table(write):
    rows = [
        f"{name};x{name};2020-01-0{day};{day * size};7"
        for day in (1, 2, 3)
        for name, size in (("N ", 1), ("SE", 10))
    ]
    path = write("id;nome;data;mwmed;pct\n" + "\n".join(rows))
    check(ssa.read_series(path), "2020", "D", N=[1, 2, 3], SE=[10, 20, 30])
    check(
        ssa.read_series(path, value="pct", id_column="nome"), "2020", "D", xN=[7] * 3, xSE=[7] * 3
    )


YEAR_BY_MONTH = {
    "names": f"Title\nAno;{';'.join(MONTHS)};Média\n2000;{twelve(1)};6\n2001;{twelve(13)};18\nMLT;{twelve(7)};1",
    "numbers": f"Year;{twelve(1)}\n2000;{twelve(1)}\n2001;{twelve(13)}",
    "no header": f"2000 {twelve(1, ' ')}\n2001 {twelve(13, ' ')}",
    "unnamed year": f";{';'.join(MONTHS)}\n2000;{twelve(1)}\n2001;{twelve(13)}",
}


@pytest.mark.parametrize("kind", YEAR_BY_MONTH)
def test_year_by_month(write, kind):
    check(ssa.read_series(write(YEAR_BY_MONTH[kind])), "2000", "MS", data=range(1, 25))


def test_month_by_year(write):
    rows = (
        f"{name};" + ";".join(str(12 * year + month) for year in range(4))
        for month, name in enumerate(MONTHS)
    )
    check(
        ssa.read_series(write("Mês;2000;2001;2002;2003\n" + "\n".join(rows))),
        "2000",
        "MS",
        data=range(48),
    )


def test_stacked_blocks(write):
    block = f"Ano;{';'.join(MONTHS)}\n2000;{{}}\n2001;{{}}\n\n"
    text = (
        "Sul\n"
        + block.format(twelve(1), twelve(13))
        + "Norte\n"
        + block.format(twelve(31), twelve(43))
    )
    check(ssa.read_series(write(text)), "2000", "MS", Sul=range(1, 25), Norte=range(31, 55))


def test_water_years_run_into_the_next_year(write):
    data = ssa.read_series(
        write(f"Ano;{';'.join(MONTHS[9:] + MONTHS[:9])}\n2000/01;{twelve(1)}\n2001/02;{twelve(13)}")
    )
    check(data, "2000-10", "MS", data=range(1, 25))
    assert "New Year" in data.doubts[0]


def test_month_by_day_prefers_checked_rows(write):
    def row(level, month, first, days):
        values = [str(first + day) if day < days else "" for day in range(31)]
        return ";".join(["77", level, f"01/{month}/2021", "9", *values, *["1"] * 31])

    days = [f"Vazao{day:02}" for day in range(1, 32)]
    head = ";".join(
        [
            "EstacaoCodigo",
            "NivelConsistencia",
            "Data",
            "Media",
            *days,
            *(f"{d}Status" for d in days),
        ]
    )
    rows = [
        row("1", "02", 500, 28),
        row("2", "02", 32, 28),
        row("2", "01", 1, 31),
        row("1", "12", 0, 0),
    ]
    check(ssa.read_series(write("\n".join([head, *rows]))), "2021", "D", Vazao=range(1, 60))


@pytest.mark.parametrize("stations", [320, 600])
def test_newave(write, stations):
    table = np.zeros((120, stations), "<i4")
    table[:, 0], table[:, 5] = 100 + np.arange(120), 900
    names = b"".join(
        struct.pack("<12sii", f"P{i + 1}".encode().ljust(12), 1931, 1940) for i in range(stations)
    )
    inflows, postos = write(table.tobytes(), "vazoes.dat"), write(names, "postos.dat")
    check(
        ssa.read_series([postos, inflows]),
        "1931",
        "MS",
        **{"P1 (1)": table[:, 0], "P6 (6)": table[:, 5]},
    )
    assert ssa.read_series(inflows, first_year=1950).frame["Station (1)"]["1950-03"].item() == 102


def workbook(*sheets):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(
        stream, {"default_date_format": "dd/mm/yyyy", "in_memory": True}
    ) as book:
        for name, rows in sheets:
            sheet = book.add_worksheet(name)
            for at, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(*(at if isinstance(at, tuple) else (at, 0)), row)
    return stream.getvalue()


def test_xlsx_with_a_choice_of_sheet(write):
    days = [datetime.date(2020, 1, 30) + datetime.timedelta(i) for i in range(3)]
    first = [["date", "v"], *zip(days, [1.234, 2.345, "3,5"], strict=True)]
    second = [["date", "w"], *zip(days, V, strict=True)]
    path = write(workbook(("About", [["Read me"]]), ("A", first), ("B", second)), "book.xlsx")
    check(ssa.read_series(path), "2020-01-30", "D", v=[1.234, 2.345, 3.5])
    assert "“B”" in ssa.read_series(path).doubts[0]
    check(ssa.read_series(path, sheet="B"), "2020-01-30", "D", w=V)
    with pytest.raises(ssa.SsaError, match=r"'C'.*'About', 'A', 'B'"):
        ssa.read_series(path, sheet="C")


def test_xls(write):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet, as_date = book.add_sheet("A"), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    sheet.write(0, 0, "date")
    sheet.write(0, 1, "v")
    for row, value in enumerate(V, 1):
        sheet.write(row, 0, datetime.date(2020, 1, 29) + datetime.timedelta(row), as_date)
        sheet.write(row, 1, value)
    book.save(stream)
    check(ssa.read_series(write(stream.getvalue(), "book.xls")), "2020-01-30", "D", v=V)


def test_a_stray_byte_does_not_spoil_utf8(write):
    content = DAILY["plain"].replace(",v", ",Vazão média à noite né ção").encode() + b"Fonte: \xe9"
    assert list(ssa.read_series(write(content)).frame) == ["Vazão média à noite né ção"]


def test_spellings_of_one_name_are_one_series(write):
    rows = [
        f"{name},2020-01-0{day},{day}"
        for day, ne in enumerate(["NE", "ne.", "NE "], 1)
        for name in (ne, "S")
    ]
    check(
        ssa.read_series(write("id,date,v\n" + "\n".join(rows))),
        "2020",
        "D",
        NE=[1, 2, 3],
        S=[1, 2, 3],
    )


def test_a_column_that_contradicts_the_files_decimal_mark_raises_a_doubt(write):
    data = ssa.read_series(write("t;a;b\n1;2,5;987\n2;3,25;1,360\n3;1;1,046"))
    check(data, 1, None, a=[2.5, 3.25, 1], b=[987, 1360, 1046])
    assert "ambiguous" in data.doubts[0]


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def test_ods(write):
    cell = '<table:table-cell office:value-type="{0}" office:{1}="{2}"/>'
    head = "".join(cell.format("string", "string-value", name) for name in ("date", "v"))
    days = ("2020-01-30", "2020-01-31", "2020-02-01")
    rows = [
        head,
        *(
            cell.format("date", "date-value", d) + cell.format("float", "value", v)
            for d, v in zip(days, V, strict=True)
        ),
    ]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    content = f'<office:document-content><table:table table:name="A">{body}</table:table></office:document-content>'
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "content.xml": content,
        "META-INF/manifest.xml": "<m/>",
    }
    check(ssa.read_series(write(zipped(members), "book.ods")), "2020-01-30", "D", v=V)


def test_a_workbook_that_inflates_is_refused(write, monkeypatch):
    monkeypatch.setattr("ssa_core.reading.formats.workbooks.workbook.MAX_INFLATED", 10**6)
    with pytest.raises(ssa.SsaError, match=r"once unpacked \(2 MB"):
        ssa.read_series(write(zipped({"xl/sheet.xml": bytes(2 * 10**6)}), "bomb.xlsx"))


def counted_rows(values):
    return "t,v\n" + "".join(f"{t},{value}\n" for t, value in enumerate(values, 1))


@pytest.mark.parametrize(
    "code", [-200, -99.9, -9999, 9999, 999.9, -999.0, 1e20, "***", "null", "#N/A"]
)
def test_fill_codes_are_found_and_real_negatives_stay(write, code):
    values = [-9.9, 0, 3.5, code, -1, 12.25, 0, -15, code, 20]
    data = ssa.read_series(write(counted_rows(values)))
    check(data, 1, None, v=[NAN if value == code else value for value in values])
    assert isinstance(code, str) or any(f"{code:g} is a fill code" in note for note in data.notes)


@pytest.mark.parametrize(
    "values",
    [
        [-200, -150, 90, 300, -170, 20],
        [-9.9, -9, -4, 0, 5, -8],
        [99.9, 99.9, 98, 80, 65, 99],
        [-1, 1] * 5,
        [0, 0, 1, 0],
    ],
)
def test_values_that_only_look_like_codes_stay(write, values):
    check(ssa.read_series(write(counted_rows(values))), 1, None, v=values)


def test_fill_codes_can_be_given_or_switched_off(write):
    path = write(counted_rows([1, -9999, 3, 7, 5]))
    check(ssa.read_series(path, missing=[]), 1, None, v=[1, -9999, 3, 7, 5])
    check(ssa.read_series(path, missing=7), 1, None, v=[1, -9999, 3, NAN, 5])


def test_bad_cells_absent_rows_and_repeats_are_reported(write):
    path = write(
        "date,v\n2020-01-01,1\n2020-01-02,12..5\n2020-01-04,4\n2020-01-04,6\n2020-01-05,5\n2020-01-06,6\n"
    )
    data = ssa.read_series(path)
    check(data, "2020", "D", v=[1, NAN, NAN, 4, 5, 6])
    notes = " ".join(data.notes)
    assert "“12..5” in row 3, column “v”" in notes
    assert "so a gap: 2020-01-03" in notes
    assert "first is used: 2020-01-04" in notes
    assert ssa.read_series(path, repeats="mean").frame["v"].iloc[3] == 5


def test_true_ambiguity_is_said_and_can_be_settled(write):
    path = write("date;v\n01/01/2020;1,234\n01/02/2020;2,345\n01/03/2020;3,456\n")
    assert [("ambiguous" in doubt) for doubt in ssa.read_series(path).doubts] == [True, True]
    data = ssa.read_series(path, date_order="mdy", decimal="point")
    check(data, "2020", "D", v=[1234, 2345, 3456])
    assert data.doubts == []


def test_thousands_marks_are_told_from_decimals_by_their_neighbours(write):
    check(ssa.read_series(write("t;v\n1;987\n2;1.234\n3;12.345")), 1, None, v=[987, 1234, 12345])


def test_several_files(write):
    a, b = (
        write("date,v\n2020-01-30,1.5\n2020-01-31,-0.25", "a.csv"),
        write("date,v\n2020-02-01,1200", "b.csv"),
    )
    check(ssa.read_series([b, a, a]), "2020-01-30", "D", v=V)
    other = write("date,v\n2020-01-30,7\n2020-01-31,8", "c.csv")
    check(ssa.read_series([a, other]), "2020-01-30", "D", **{"v (a)": V[:2], "v (c)": [7, 8]})
    with pytest.raises(ssa.SsaError, match=r"is daily but m\.csv is monthly"):
        ssa.read_series([write(DAILY["plain"]), write(YEAR_BY_MONTH["names"], "m.csv")])


def test_aggregation_marks_incomplete_months(write):
    days = pd.date_range("2020-01-25", "2020-03-20")
    path = write(pd.DataFrame({"v": days.month}, index=days).to_csv())
    data = ssa.read_series(path, aggregate="month", rename={"v": "flow"}, log=True)
    check(data, "2020-02", "MS", flow=np.log([2, 3]))
    assert data.incomplete["flow"].tolist() == [False, True]
    assert any("under half known, so a gap: 2020-01" in note for note in data.notes)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "data.csv: The file is empty"),
        ("date,v\n", {}, "No column of numbers"),
        ("LAT:;-23,49\nLON:;-46,62\nALT:;785,64\nData;Hora UTC;Chuva;\n", {}, "Line 4 .* no rows"),
        ("Nome: X\nAltitude: 123.6\n\nData Medicao;CHUVA, MENSAL;T;", {}, "Line 4 .* no rows"),
        ("just some words\nand more", {}, "No column of numbers"),
        (b"%PDF-1.4", {}, "is a PDF"),
        (bytes(range(256)) * 3, {}, "binary"),
        (b"PK\x03\x04broken", {}, "damaged"),
        ("date,v\nw1,1\nw2,2\nw3,3", {}, "“w1”.*time to none"),
        (
            "date,v\n2000-01-01 00:00,1\n2000-01-01 00:01,2\n2000-01-01 00:02,2\n2020-01-01 00:00,3",
            {},
            "limit of 2,000,000",
        ),
        (DAILY["plain"], {"series": "w"}, "“w”.*“v”"),
        (DAILY["plain"], {"start": "2021"}, "no data from 2021"),
        (DAILY["plain"], {"end": "soon"}, "“soon”"),
        (DAILY["plain"], {"log": True}, "-0.25 at 2020-01-31"),
        (DAILY["plain"], {"aggregate": "hour"}, "daily"),
        (
            DAILY["plain"],
            {"decimal": "dot"},
            "decimal is 'dot', but must be one of 'point', 'comma'",
        ),
        (DAILY["plain"], {"colour": 1}, "no option 'colour'"),
    ],
)
def test_what_cannot_be_read_says_why(write, content, options, message):
    with pytest.raises(ssa.SsaError, match=message):
        ssa.read_series(write(content), **options)


def test_size_limit_and_missing_file(write, monkeypatch, tmp_path):
    with pytest.raises(ssa.SsaError, match="Cannot open"):
        ssa.read_series(tmp_path / "absent.csv")
    monkeypatch.setattr(source, "MAX_BYTES", 10)
    with pytest.raises(ssa.SsaError, match="over the size limit"):
        ssa.read_series(write(DAILY["plain"]))


@pytest.mark.parametrize("foot", ["Source: ONS; date unknown; raw, unchecked, local time", "t,v"])
def test_a_footnote_is_not_taken_for_a_header_without_rows(write, foot):
    check(ssa.read_series(write(counted_rows([3, 1, 4, 1, 5]) + foot)), 1, None, v=[3, 1, 4, 1, 5])
