"""The table of formats. A new format is one module beside this, and one entry in `FORMATS`."""

from ...errors import SsaError
from ...text.translation import said, tr
from . import ghcn, netcdf, newave, parquet, plain_text
from .archives import is_compressed
from .decoding import is_binary
from .interface import Format
from .workbooks import workbook

# The first that recognises a file's content reads it, so the most particular go first.
FORMATS = (
    Format(workbook.is_workbook, workbook.read, workbook.excerpt),
    Format(parquet.is_parquet, parquet.read, parquet.excerpt, parquet.survey, parquet.corner),
    Format(netcdf.is_netcdf, netcdf.read),
    Format(is_binary, newave.read_inflows),
    Format(ghcn.is_ghcn, ghcn.read, ghcn.excerpt),
    Format(newave.is_text_inflows, newave.read_text_inflows, plain_text.excerpt),
    Format(
        lambda content: True,
        plain_text.read,
        plain_text.excerpt,
        plain_text.survey,
        plain_text.corner,
    ),
)

_IMAGE = tr("The file is an image. Open a CSV, text, xlsx, xls or ods file.")
_UNSUPPORTED = {
    b"%PDF": tr("The file is a PDF. Open a CSV, text, xlsx, xls or ods file."),
    b"\x89PNG": _IMAGE,
    b"\xff\xd8\xff": _IMAGE,
}


def format_of(content: bytes) -> Format:
    return next(entry for entry in FORMATS if entry.recognises(content))


def check_supported(content: bytes) -> None:
    """Refuse by name what is often opened by mistake, and would pass for damaged text."""
    if is_compressed(content):
        raise SsaError(tr("The file is compressed twice. Unpack it, and open the files inside."))
    for signature, refusal in _UNSUPPORTED.items():
        if content.startswith(signature):
            raise SsaError(said(refusal))
