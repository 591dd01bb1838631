"""A program: a workbook on standard input, one sheet's cells as JSON on standard output.

A few bytes of workbook can ask for gigabytes, and the parser then aborts its process rather
than raise. So it runs in a process of its own, with a memory limit where the system has one.
"""

import datetime
import io
import json
import sys

_MEMORY = 3 << 30


def as_text(cell: object) -> str:
    if isinstance(cell, float):
        if cell.is_integer() and abs(cell) < 1e15:
            return str(int(cell))
        # With an exponent, 1.234 cannot be mistaken for a number with a thousands mark.
        return repr(cell) if "e" in repr(cell) else f"{cell!r}e0"
    if isinstance(cell, datetime.datetime):
        return (cell + datetime.timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


def _numbers(rows: list[list[object]]) -> int:
    cells = (cell for row in rows for cell in row)
    return sum(not isinstance(cell, str) or cell.strip("- ")[:1].isdigit() for cell in cells)


def main(wanted: str, most_cells: int) -> dict[str, object]:
    """Without a sheet named, take the first that has at least a tenth of the fullest's numbers."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sheets: dict[str, list[list[object]]] = {}
    for name in names:
        if wanted in ("", name):
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            most_cells -= (last_row + 1) * (last_column + 1)
            if most_cells < 0:
                raise MemoryError
            sheets[name] = list(sheet.to_python(skip_empty_area=False))  # type: ignore[arg-type]
    sizes = {name: _numbers(rows) for name, rows in sheets.items()}
    usable = [name for name, size in sizes.items() if 10 * size >= max(sizes.values())]
    rows = [[as_text(cell) for cell in row] for row in sheets[usable[0]]] if usable else []
    return {"sheets": names, "usable": usable, "rows": rows}


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdout.write(json.dumps(main(json.loads(sys.argv[1]), int(sys.argv[2]))))
