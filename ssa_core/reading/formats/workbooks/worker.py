"""A program: a workbook on standard input, one sheet's cells as JSON on standard output.

A few bytes of workbook can ask for gigabytes, and the parser then aborts its process rather
than raise. So it runs in a process of its own, which is watched.
"""

import datetime
import io
import json
import sys
from typing import Any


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


def _numbers(sheet: Any) -> int:
    if sheet.end is None:
        return 0
    cells = (cell for row in sheet.iter_rows() for cell in row if cell != "")
    return sum(not isinstance(cell, str) or cell.strip("- ")[:1].isdigit() for cell in cells)


def main(wanted: str, most_cells: int) -> dict[str, object]:
    """Without a sheet named, take the first that has at least a tenth of the fullest's numbers."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sizes: dict[str, int] = {}
    for name in names:
        if wanted in ("", name):
            sheet = book.get_sheet_by_name(name)
            sizes[name] = _numbers(sheet)
    usable = [name for name, size in sizes.items() if 10 * size >= max(sizes.values())]
    if not usable:
        return {"sheets": names, "usable": usable}
    if len(sizes) > 1:
        sheet = book.get_sheet_by_name(usable[0])
    last_row, last_column = sheet.end or (0, 0)
    shape = last_row + 1, last_column + 1
    cells = sheet.to_python(skip_empty_area=False) if shape[0] * shape[1] <= most_cells else []
    rows = [[as_text(cell) for cell in row] for row in cells]
    numbers = sizes[usable[0]]
    return {"sheets": names, "usable": usable, "numbers": numbers, "shape": shape, "rows": rows}


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        # A request for far more than the limit then fails at once, and leaves no core file.
        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[3]), int(sys.argv[3])))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdout.write(json.dumps(main(json.loads(sys.argv[1]), int(sys.argv[2]))))
