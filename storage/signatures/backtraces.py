"""Reading the frames of a backtrace as Python, gdb, ESP-IDF and Zephyr print it."""

import re
from collections.abc import Callable

from msgspec import Struct

UNKNOWN = "??"  # the name of a frame that was looked up and not found, as gdb prints it
SIGNAL_FRAME = "<signal handler called>"
_LONGEST_LINE = 500  # of which a name is read


class Frame(Struct, frozen=True, gc=False):
    name: str = ""  # empty where only the address is known
    address: int | None = None
    in_library: bool = False  # its file shows that it is not the program's own


def read_frames(text: str) -> list[Frame]:
    """Return the frames of a backtrace, innermost first, or none if the text has no form that we know."""
    for read in (*_PRINTED_FORMS, _read_bare):
        if frames := read(text):
            return frames
    return []


def read_printed_frames(text: str) -> list[Frame]:
    """Return the frames of a crash report within any text, such as a message. Bare words are not taken for frames."""
    return next(filter(None, (read(text) for read in _PRINTED_FORMS)), [])


# Python, and MicroPython

_PYTHON_FRAME = re.compile(r'File "([^"\n]*)", line \d+,? in (\S+)')
_PYTHON_EXCEPTION = re.compile(r"^(?:\w+\.)*([A-Za-z_]\w*)(?::|$)", re.MULTILINE)
_INSTALLED = re.compile(r"[/\\](?:site|dist)-packages[/\\]")
_STANDARD_LIBRARY = re.compile(r"^<frozen |[/\\]lib(?:64)?[/\\]python[\d.]*[/\\]|\\Lib\\|^u?asyncio/")


def python_exception(text: str) -> str:
    """Return the class of the exception that ends a Python traceback, or an empty string."""
    _, header, rest = text.rpartition("Traceback (most recent call last)")
    return match[1] if header and (match := _PYTHON_EXCEPTION.search(rest)) else ""


def _read_python(text: str) -> list[Frame]:
    """Read the last traceback of a chain, or the crashed thread of a `faulthandler` dump."""
    if 'File "' not in text:
        return []
    if "(most recent call first)" in text:
        calls = _PYTHON_FRAME.findall(text[max(text.find("Current thread"), 0) :].partition("\n\n")[0])
    else:
        calls = _PYTHON_FRAME.findall(text.rpartition("Traceback (most recent call last)")[2])[::-1]
    # A program that is itself installed as a package has only its launcher outside site-packages.
    is_installed = all(
        _INSTALLED.search(path) or _STANDARD_LIBRARY.search(path) for path, name in calls if name[0] != "<"
    )
    return [
        Frame(
            re.split(r"[/\\]", path)[-1] if name == "<module>" else name,
            in_library=not is_installed if _INSTALLED.search(path) else bool(_STANDARD_LIBRARY.search(path)),
        )
        for path, name in calls
        if name == "<module>" or name[0] != "<"  # which comprehensions have a frame depends on Python's version
    ]


# gdb, and the lists that `details.read_backtrace` has numbered

_NUMBERED = re.compile(r"^[ \t]*#(\d{1,6})[ \t]+(.*(?:\n[ \t]+(?:at|from) .*)?)", re.MULTILINE)
_LEADING_ADDRESS = re.compile(
    r"(?:0[xX]([0-9a-fA-F]{1,16})|([0-9a-fA-F]{8}(?:[0-9a-fA-F]{8})?))\b(?::0x\w+|:)?(?: in)? *"
)
_SYSTEM_FILE = re.compile(r" from \S*/(?:libc|libpthread|libstdc\+\+|libgcc_s|ld)[.-]| at [./]*(?:sysdeps|nptl|csu)/")
_AFTER_NAME = re.compile(r"(?<!operator)\(|\s(?:at|from)\s|\s*\+\s*(?:0x)?[0-9a-fA-F]+\b")
_TEMPLATE_ARGUMENTS = re.compile(r"<.*>")
_COMPILER_SUFFIX = re.compile(r"[.$](?:constprop|isra|part|cold|lto_priv|llvm|localalias)\b.*")


def function_name(text: str) -> str:
    """Return a function's name without what changes between builds: arguments, file, offset and clone suffixes."""
    if text.isidentifier():
        return text
    name = _AFTER_NAME.split(text.replace("(anonymous namespace)::", ""), maxsplit=1)[0]
    return _COMPILER_SUFFIX.sub("", _TEMPLATE_ARGUMENTS.sub("", name)).strip()


def _read_numbered(text: str) -> list[Frame]:
    """Read one stack: that of thread 1, which is the crashed one in a core file, or else the first."""
    if "#" not in text:
        return []
    frames: dict[str, Frame] = {}
    for number, line in _NUMBERED.findall(text, max(text.find("\nThread 1 ("), 0)):
        if number in frames and len(frames) > 1:  # gdb prints frame 0 once more before the backtrace of a core file
            break
        frames[number] = _read_frame(line)
    return list(frames.values())


def _read_frame(line: str) -> Frame:
    if line.isidentifier() and not _LEADING_ADDRESS.match(line):
        return Frame(line)
    if line.startswith(SIGNAL_FRAME):
        return Frame(SIGNAL_FRAME)
    address = None
    if match := _LEADING_ADDRESS.match(line):
        address, line = int(match[1] or match[2], 16), line[match.end() :]
        if not line:
            return Frame("", address)
    return Frame(function_name(line[:_LONGEST_LINE]), address, bool(_SYSTEM_FILE.search(line)))


# ESP-IDF

_ESP_BACKTRACE = re.compile(r"(?:0x[0-9a-fA-F]{8}:0x[0-9a-fA-F]{8}\s*)+")
_ESP_PAIR = re.compile(r"0x([0-9a-fA-F]{8}):0x[0-9a-fA-F]{8}")
_ESP_DECODED = re.compile(r"^(?:--- )?[ \t]*0x([0-9a-fA-F]{8}): (?!0x)(.+)", re.MULTILINE)


def _read_esp_idf(text: str) -> list[Frame]:
    """Read the first line of PC:SP pairs, which is the crashed core's, with any names that IDF Monitor has added."""
    if ":0x" not in text or not (line := _ESP_BACKTRACE.search(text, max(text.find("Backtrace:"), 0))):
        return []
    return _with_decoded_names([Frame("", int(pc, 16)) for pc in _ESP_PAIR.findall(line[0])], text)


def _with_decoded_names(frames: list[Frame], text: str) -> list[Frame]:
    if " at " not in text and " in ROM" not in text:
        return frames
    names = {int(address, 16): line.removesuffix(" in ROM") for address, line in _ESP_DECODED.findall(text)}
    if not names:
        return frames
    return [
        Frame(frame.name or function_name(names.get(frame.address or 0, UNKNOWN)[:_LONGEST_LINE]), frame.address)
        for frame in frames
    ]


# Zephyr, and the register dumps of ESP-IDF on RISC-V

_HEX = r"(?:0x)?([0-9a-fA-F]{8,16})\b"
_CALL_TRACE = re.compile(rf"\b\d+: +(?:[fs]p: \w+ +)?(?:ra|lr): {_HEX}(?: \[([^\s+\]]+)\+)?")
_PROGRAM_COUNTER = re.compile(rf"(?:\(r15/pc\)|instruction address|\b(?:MEPC|mepc|ELR_ELn|PC|pc|epc1)) *[:=] *{_HEX}")
_RETURN_ADDRESS = re.compile(rf"\b(?:lr|LR|ra|RA) *[:=] *{_HEX}")


def _read_registers(text: str) -> list[Frame]:
    """Read the program counter, and then Zephyr's call trace or else the return address."""
    counter = _PROGRAM_COUNTER.search(text)
    callers = [Frame(function_name(name), int(address, 16)) for address, name in _CALL_TRACE.findall(text)]
    if not counter:
        return callers
    if not callers and (link := _RETURN_ADDRESS.search(text)):
        callers = [Frame("", int(link[1], 16))]
    # Where the device has named its callers, a bare address before them would tie the signature to one build.
    first = Frame(UNKNOWN if callers and callers[0].name else "", int(counter[1], 16))
    return _with_decoded_names([first, *callers], text)


_BARE_FRAME = re.compile(r"[\w:.$~]+(?:\(\))?(?:\+0x[0-9a-fA-F]+)?")
_BARE_SEPARATOR = re.compile(r"[\n,;|]|<-?| (?=0x|[0-9a-fA-F]{8}\b)")


def _read_bare(text: str) -> list[Frame]:
    """Read names or addresses that have nothing but line ends or commas between them, or spaces between addresses."""
    parts = list(filter(None, map(str.strip, _BARE_SEPARATOR.split(text.removeprefix("Backtrace:")))))
    return [_read_frame(part) for part in parts] if all(map(_BARE_FRAME.fullmatch, parts)) else []


_PRINTED_FORMS: tuple[Callable[[str], list[Frame]], ...] = (
    _read_python,
    _read_numbered,
    _read_esp_idf,
    _read_registers,
)
