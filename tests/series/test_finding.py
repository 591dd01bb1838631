import zipfile

from ssa_core.series.finding import find
from ssa_core.series.source import File


def test_a_damaged_archive_beside_the_data_is_passed_over(tmp_path):
    data, archive = File("flows.csv", b"1,2,3"), tmp_path / "flows.zip"
    (tmp_path / "other name").write_bytes(data.content)
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_LZMA) as written:
        written.writestr("a", bytes(range(256)))
    content = archive.read_bytes()
    archive.write_bytes(content[:40] + b"\xff" * 20 + content[60:])
    assert find(data.name, data.checksum, [tmp_path]) == (data, ())
