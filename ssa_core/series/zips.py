"""Reading a zip without unpacking more than its listing declares.

`zipfile` bounds only stored and deflated members. Of bzip2 and LZMA it unpacks all that a few
kilobytes hold, which can be gigabytes.
"""

import bz2
import copy
import io
import lzma
import zipfile
import zlib

from ..errors import SsaError
from ..text.translation import tr

MAX_MEMBERS = 100_000  # with folders and hidden files
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
)
_LISTING_ENTRY = b"PK\x01\x02"


def open_zip(name: str, content: bytes) -> zipfile.ZipFile:
    """The entries are counted first, since a million of them are slow even to list."""
    count = content.count(_LISTING_ENTRY)
    if count > MAX_MEMBERS:
        raise SsaError(
            tr(
                "{name} lists {count:,} files and folders, over the limit of {limit:,}. Unpack "
                "it, and open the files that you need.",
                name=name,
                count=count,
                limit=MAX_MEMBERS,
            )
        )
    return zipfile.ZipFile(io.BytesIO(content))


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """At most `member.file_size` bytes, which the caller checks. Raises one of `DAMAGE`."""
    if member.compress_type == zipfile.ZIP_BZIP2:
        content = bz2.BZ2Decompressor().decompress(_packed(archive, member), member.file_size)
    elif member.compress_type == zipfile.ZIP_LZMA:
        content = _from_lzma(_packed(archive, member), member.file_size)
    else:
        with archive.open(member) as stream:
            content = stream.read(member.file_size)
    if zlib.crc32(content) != member.CRC:
        raise zipfile.BadZipFile(f"{member.filename} does not match its checksum.")
    return content


def _packed(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    stored = copy.copy(member)
    stored.compress_type, stored.file_size = zipfile.ZIP_STORED, member.compress_size
    del stored.CRC  # which is of the unpacked bytes
    return archive.read(stored)


def _from_lzma(packed: bytes, size: int) -> bytes:
    """A zip's header of nine bytes is rewritten as that of an .lzma file of unknown length."""
    properties, stream = packed[4:5], packed[9:]
    dictionary = min(int.from_bytes(packed[5:9], "little"), max(size, 4096))
    header = properties + dictionary.to_bytes(4, "little") + b"\xff" * 8
    return lzma.LZMADecompressor(lzma.FORMAT_ALONE).decompress(header + stream, size)
