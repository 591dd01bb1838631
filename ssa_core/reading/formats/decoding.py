"""Bytes to text."""

import codecs
import re

from ...errors import SsaError
from ...text.kinds.reading import tables as kinds
from ...text.notices import Notice
from ...text.translation import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r\f\x1a"))
_WESTERN = set("áàâãåæçéèêëíîïóôõøúùüñäößÁÀÂÃÇÉÊÍÓÔÕÚÜÑÄÖ°ºª²³µ©–—‘’“”€±\xa0")
_OTHER_PAGES = [*(f"cp{page}" for page in range(1250, 1258)), "gb18030", "cp932", "cp949"]

# A stray byte in UTF-8 text was pasted from a Windows file.
codecs.register_error(
    "stray",
    lambda error: (error.object[error.start : error.end].decode("cp1252", "replace"), error.end),  # type: ignore[union-attr]
)


def wide_encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or that UTF-16's zero bytes betray."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > 0.4 * len(head) and min(even, odd) < 0.01 * len(head):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_binary(content: bytes) -> bool:
    head = content.rstrip(b"\0")[:4000] or content[:4000]
    controls = len(head) - len(head.translate(None, _CONTROLS))
    return controls > 0.05 * len(head) and wide_encoding(content) is None


def decode(content: bytes, encoding: str | None, notices: list[Notice]) -> str:
    """The text, with "\\n" for every line end."""
    encoding = encoding or wide_encoding(content) or _narrow_encoding(content)
    try:
        text = content.decode(encoding, "stray" if encoding.startswith("utf-8") else "strict")
    except LookupError:
        raise SsaError(
            tr(
                "{name:argument} is {encoding!r}, which is unknown. Try utf-8 or cp1252.",
                name="encoding",
                encoding=encoding,
            )
        ) from None
    except UnicodeDecodeError as error:
        raise SsaError(
            tr(
                "The text is not valid {encoding} at byte {byte}. Set the encoding.",
                encoding=encoding,
                byte=error.start + 1,
            )
        ) from None
    except ValueError:
        raise SsaError(
            tr("The text is not valid {encoding}. Set the encoding.", encoding=encoding)
        ) from None
    if not content.isascii() or "16" in encoding:
        notices.append(kinds.ENCODING(encoding=encoding.removesuffix("-sig")))
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a")


def _narrow_encoding(content: bytes) -> str:
    if content.isascii():
        return "utf-8"
    high = content.translate(None, bytes(range(128)))[:5000]
    foreign = b"\n".join(line for line in content[:500_000].splitlines() if not line.isascii())
    text = foreign.decode("utf-8", "replace")
    if _decodes(content, "utf-8") or 4 * text.count("\ufffd") < len(re.findall("[^\0-\x7f]", text)):
        return "utf-8"
    # A table has too few words for statistics to tell the Western code pages apart, so the
    # ones that users here have are tried first, by whether their letters make sense.
    if not re.search(rb"[\x80-\xff]{4}", foreign):
        for encoding in ("cp1252", "cp850", "mac_roman"):
            if sum(c in _WESTERN for c in high.decode(encoding, "replace")) >= 0.8 * len(high):
                return encoding if _decodes(content, encoding) else "latin-1"
    from charset_normalizer import from_bytes

    guess = from_bytes(foreign, cp_isolation=_OTHER_PAGES).best()
    return guess.encoding if guess and _decodes(content, guess.encoding) else "latin-1"


def _decodes(content: bytes, encoding: str) -> bool:
    return "\ufffd" not in content.decode(encoding, "replace")
