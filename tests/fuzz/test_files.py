"""Any file is read, or refused with a reason."""

import io
import zipfile
from contextlib import suppress
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.errors import FileError
from ingest.files.histories.series import to_series
from ingest.files.options import ReadOptions
from storage.errors import StorageInputError
from storage.signatures.elf import read_functions
from storage.signatures.symbols import SymbolTable
from tests.fuzz.mutations import capped, damaged, fuzzed
from tests.ingest.files.reading import lines, read, table, workbook
from tests.support.firmware import build

SOUND = [
    table(),
    lines("Місяць;Відмови;Пристроїв / січень 2026;4;1 200,5 / лютий 2026;7;1 300 / Разом;11;"),
    lines("version,Jan-26,Feb-26,Mar-26 / 2.1,3,4,5 / 2.2,,1,2"),
    lines("FN\tIF\tFT / 1\t3\t3 / 2\t30\t33 / 3\t113\t146 / 4\t81\t227"),
    lines(
        "time,device,version,kind,restored,severity,message / "
        '2026-01-04T09:12:40+02:00,d1,2.1,panic,2026-01-04T10:00:00Z,major,"a, ""b""" / '
        "2026-02-13T17:45:02+02:00,d2,2.2,hang,,minor,c"
    ),
    lines("time,node,temperature" + "".join(f" / 13/01/2026 {hour}:00,7,20.{hour}" for hour in range(20))),
    '[{"time": 1767517960, "device": {"id": 7}, "kind": "panic"}, {"time": 1770000000, "device": {"id": 8}}]',
    lines('{"month": "2026-01", "failures": 4} / {"month": "2026-02", "failures": 5}'),
]


def sound_workbook():
    saved = io.BytesIO()
    workbook(Counts=[["month", "version", "failures"], *([date(2026, n, 1), 2.1, n] for n in (1, 2, 3))]).save(saved)
    with zipfile.ZipFile(saved) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.startswith("docProps")}


PARTS = sound_workbook()


def read_or_refuse(content):
    with capped(), suppress(FileError):
        for series in to_series(read(content), ReadOptions(), date(2026, 6, 1), lambda warning: None):
            assert all(type(count) is int and count >= 0 for count in series.counts)


@pytest.mark.parametrize("sound", SOUND, ids=range(len(SOUND)))
def test_the_sound_files_are_read(sound):
    assert read(sound).reading


@fuzzed(60)
@given(st.sampled_from(SOUND), st.sampled_from(["utf-8", "utf-8", "utf-8", "utf-16"]), st.data())
def test_text_files(sound, encoding, data):
    read_or_refuse(data.draw(damaged(sound.encode(encoding))))


@fuzzed(30)
@given(
    st.sampled_from([None, *(name for name in PARTS if "theme" not in name), *["xl/worksheets/sheet1.xml"] * 4]),
    st.data(),
)
def test_workbooks(part, data):
    """One part is damaged, or else the archive."""
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in PARTS.items():
            archive.writestr(zipfile.ZipInfo(name), data.draw(damaged(content)) if name == part else content)
    read_or_refuse(saved.getvalue() if part else data.draw(damaged(saved.getvalue())))


@pytest.fixture(scope="module")
def firmware(tmp_path_factory):
    return build(tmp_path_factory.mktemp("build") / "app.elf").read_bytes()


@fuzzed(30)
@given(st.lists(st.tuples(st.integers(-1500, 100), st.binary(min_size=1, max_size=4)), min_size=1, max_size=4))
def test_firmware(firmware, patches):
    """An ELF file's tables are at its two ends, and are found by their offsets, so nothing is moved."""
    content = bytearray(firmware)
    for place, patch in patches:
        content[place % len(content) : place % len(content) + len(patch)] = patch
    Path("app.elf").write_bytes(content)
    with capped(), suppress(StorageInputError):
        SymbolTable(read_functions(Path("app.elf")))
