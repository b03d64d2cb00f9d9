import pytest

from storage.errors import StorageInputError
from storage.signatures.details import read_backtrace
from storage.signatures.elf import read_functions
from storage.signatures.signature import signature_of
from storage.signatures.symbols import SymbolTable
from tests.support.firmware import CORTEX_M, HOST, build, crash_addresses, tool


@pytest.fixture(scope="module")
def firmware(tmp_path_factory):
    return build(tmp_path_factory.mktemp("build") / "app.elf")


@pytest.mark.parametrize("compiler", [CORTEX_M, HOST], ids=["cortex-m", "host"])
def test_two_builds_give_one_signature(compiler, tmp_path):
    """parse_frame ends in its call of abort, so that its return address is the next function's first byte."""
    bare, named = set(), set()
    for padded in (0, 1):
        path = build(tmp_path / "app.elf", compiler, f"-DPADDED={padded}")
        backtrace = read_backtrace(crash_addresses(path, compiler))
        bare.add(signature_of("assert", "", backtrace))
        named.add(signature_of("assert", "", backtrace, SymbolTable(read_functions(path))))
    assert len(bare) == 2
    assert named == {"assert in parse_frame < radio_receive < radio_task"}


def test_every_byte_has_the_function_that_nm_gives(firmware):
    table = SymbolTable(read_functions(firmware))
    rows = [line.split() for line in tool(CORTEX_M, "nm", "-S", firmware).splitlines()]
    functions = [row for row in rows if len(row) == 4 and row[2] in "Tt"]
    assert len(functions) == 5
    for start, size, _, name in functions:
        first = int(start, 16) & ~1
        assert {table.name_at(address) for address in range(first, first + int(size, 16))} == {name.split(".")[0]}
    assert table.name_at(0x07FFFFFF) == table.name_at(0x20000000) == "??"


def test_cpp_names_are_readable(tmp_path):
    names = {function.name for function in read_functions(build(tmp_path / "app.elf", HOST, "-x", "c++"))}
    assert {"net::Modem::Modem", "net::Modem::dial", "parse_frame", "radio_receive"} <= names


def test_a_file_without_symbols_is_refused_with_the_reason(firmware, tmp_path):
    tool(CORTEX_M, "strip", firmware, "-o", tmp_path / "stripped")
    tool(CORTEX_M, "objcopy", "-O", "binary", firmware, tmp_path / "image")
    (tmp_path / "cut").write_bytes(firmware.read_bytes()[:300])
    build(tmp_path / "object", CORTEX_M, "-c")
    reasons = {"stripped": "is stripped", "image": "not an ELF", "cut": "damaged", "object": "object", "no": "cannot"}
    for name, reason in reasons.items():
        with pytest.raises(StorageInputError, match=reason):
            read_functions(tmp_path / name)
