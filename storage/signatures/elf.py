"""Reading a build's functions from its ELF file. It needs pyelftools, from the `symbols` extra."""

import re
import struct
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from elftools.common.exceptions import ELFError
from elftools.construct import ConstructError
from elftools.elf.constants import SH_FLAGS
from elftools.elf.elffile import ELFFile
from elftools.elf.sections import SymbolTableSection

from storage.errors import StorageInputError
from storage.signatures.backtraces import function_name
from storage.signatures.details import LONGEST_FRAME
from storage.signatures.symbols import Function

MOST_SYMBOLS = 2_000_000

# Whether a function's last five bytes end in a call. ESP-IDF on Xtensa prints the call's own address, and needs none.
_ENDS_IN_CALL: dict[str, Callable[[bytes], bool]] = {
    "EM_ARM": lambda code: (code[2] >> 3, code[4] >> 6) == (0b11110, 0b11) or code[4] == 0xEB,  # BL, Thumb or ARM
    "EM_AARCH64": lambda code: code[4] >> 2 == 0b100101,  # BL
    "EM_RISCV": lambda code: (
        (code[1] in (0xEF, 0xE7) and not code[2] & 0xF)  # JAL or JALR to ra
        or (code[3] & 0b11, code[4] >> 5) == (0b01, 0b001)
    ),  # C.JAL
    "EM_X86_64": lambda code: code[0] == 0xE8,  # CALL
    "EM_386": lambda code: code[0] == 0xE8,
}
_MANGLED_START = re.compile(r"_Z(N?)[LKVrRO]*(St)?")
_MANGLED_PART = re.compile(r"L?(\d{1,3})|([CD])\d")
_RUST_HASH = re.compile(r"::h[0-9a-f]{16}$")


def read_functions(path: Path) -> list[Function]:
    """Return the functions of a linked ELF file. Raise `StorageInputError` for a file that has none to give."""
    try:
        with path.open("rb") as stream:
            return _functions(stream, path)
    except StorageInputError:
        raise
    except OSError as error:
        raise StorageInputError(f"cannot read {path}: {error.strerror}") from None
    except (
        ELFError,
        ConstructError,
        struct.error,
        ValueError,
        ArithmeticError,
        LookupError,
        TypeError,
        AssertionError,
    ):
        raise StorageInputError(f"{path} is a damaged or incomplete ELF file; copy it from the build again") from None


def demangled(symbol: str) -> str:
    """Return a C++ or Rust symbol's qualified name, up to its first template argument. Others stay as they are."""
    if not (start := _MANGLED_START.match(symbol)):
        return symbol
    parts, place = ["std"] if start[2] else [], start.end()
    while part := _MANGLED_PART.match(symbol, place):
        place = part.end() + int(part[1] or 0)
        parts.append(symbol[part.end() : place] if part[1] else "~" * (part[2] == "D") + "".join(parts[-1:]))
        if not start[1]:  # what follows a name that is not nested is its arguments
            break
    return _RUST_HASH.sub("", "::".join(part for part in parts if not part.startswith("_GLOBAL__N"))) or symbol


def _functions(stream: BinaryIO, path: Path) -> list[Function]:
    if stream.read(4) != b"\x7fELF":
        raise StorageInputError(
            f"{path} is not an ELF file; give the linker's output, not the .bin or .hex made from it"
        )
    elf = ELFFile(stream)
    if elf["e_type"] not in ("ET_EXEC", "ET_DYN"):
        raise StorageInputError(f"{path} is an object file or a core dump; give the linked program")
    table = elf.get_section_by_name(".symtab")
    if isinstance(table, SymbolTableSection) and table.num_symbols() > MOST_SYMBOLS:
        raise StorageInputError(f"{path} has over {MOST_SYMBOLS:,} symbols")
    code = [section.header for section in elf.iter_sections() if section["sh_flags"] & SH_FLAGS.SHF_EXECINSTR]
    is_call = _ENDS_IN_CALL.get(elf["e_machine"]) if elf.little_endian else None

    def ends_in_call(end: int) -> bool:
        for section in code:
            if is_call and section.sh_addr + 5 <= end <= section.sh_addr + section.sh_size:
                stream.seek(section.sh_offset + end - 5 - section.sh_addr)
                return len(last := stream.read(5)) == 5 and is_call(last)
        return False

    symbols = table.iter_symbols() if isinstance(table, SymbolTableSection) else ()
    sized = [one for one in symbols if one["st_info"]["type"] == "STT_FUNC" and one["st_size"] and one.name]
    # Of several names for one address, such as weak aliases of a default handler, the last in this order is kept.
    sized.sort(key=lambda one: (one["st_info"]["bind"] != "STB_WEAK", one.name))
    functions = {}
    for symbol in sized:
        start = symbol["st_value"] & ~1 if elf["e_machine"] == "EM_ARM" else symbol["st_value"]  # without Thumb's bit
        end = start + symbol["st_size"]
        name = function_name(demangled(symbol.name)[:LONGEST_FRAME])
        functions[start] = Function(start, end, name if name.isprintable() else ascii(name), ends_in_call(end))
    if not functions:
        raise StorageInputError(f"{path} is stripped: it names no functions. Give the file from before `strip` was run")
    return sorted(functions.values())
