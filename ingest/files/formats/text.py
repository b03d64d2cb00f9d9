"""Saved text, in whichever encoding the editor or spreadsheet chose."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

from ingest.errors import FileError
from ingest.files import limits

BLOCK_BYTES = 2**20
BLOCK_CHARACTERS = 2**17
SAMPLE_WORDS = 2_000
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
CYRILLIC_PAGES = ("cp1251", "koi8-u", "cp866", "mac-cyrillic", "iso8859-5")
WESTERN_PAGES = ("cp1252", "mac-roman", "cp850", "cp1250")
FOREIGN_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
CYRILLIC_WORD = re.compile(r"[А-ЯЁІЇЄҐ]?[а-яёіїєґ’]+|[А-ЯЁІЇЄҐ’]+")
WESTERN_WORD = re.compile(r"[A-ZÀ-ÖØ-Ü]*[a-zß-öø-üœ’]*")
COMMON_LETTERS = frozenset("оаеиінтрсвлкдмпуязь" + "éèàáäöüßóíñçãåøê")
PUNCTUATION = "\xa0«»„“”‘’–—…№°€£§©®µ±×²³·•"


def decode(data: bytes, encoding: str | None = None) -> str:
    """Return the text of a whole file, with no byte-order mark and with every line ending in a plain newline."""
    stream = io.BytesIO(data)
    return open_text(stream, find_encoding(stream, encoding)).read()


def open_text(stream: IO[bytes], encoding: str) -> IO[str]:
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding)
    marks = len(start := text.read(4)) - len(start.lstrip("\ufeff"))  # a file saved twice can have two
    text.seek(0)
    text.read(marks)
    return text


def find_encoding(stream: IO[bytes], stated: str | None = None) -> str:
    """Return the name of an encoding that reads the stream to its end."""
    stream.seek(0)
    start = stream.read(4096)
    marked = next((name for mark, name in MARKS if start.startswith(mark)), None)
    certain = marked or (_canonical_encoding(stated) if stated else _unmarked_utf16(start))
    line = _first_bad_line(stream, certain or "utf-8")
    if line is None:
        return certain or "utf-8"
    if certain:
        raise FileError(f"line {line} is not valid {certain}; save the file again as UTF-8, or give --encoding")
    return _code_page(stream, line)


def blocks(stream: IO[bytes]) -> Iterator[bytes]:
    stream.seek(0)
    return iter(lambda: stream.read(BLOCK_BYTES), b"")


def whole_lines(text: IO[str]) -> Iterator[str]:
    """Yield the text in blocks of whole lines, each line with its newline."""
    while block := text.read(BLOCK_CHARACTERS):
        rest = "" if block.endswith("\n") else text.readline(limits.LINE_BYTES + 1)
        limits.check_size(len(rest), limits.LINE_BYTES, "one of its lines")
        yield (block + rest).removesuffix("\n") + "\n"


def _canonical_encoding(encoding: str) -> str:
    try:
        return io.TextIOWrapper(io.BytesIO(), codecs.lookup(encoding).name).encoding
    except (LookupError, ValueError):
        raise FileError(f"--encoding {encoding} is unknown; try utf-8, utf-16, cp1251 or cp1252") from None


def _unmarked_utf16(start: bytes) -> str | None:
    """Return the byte order of UTF-16 text that has no mark, or None if the text is not UTF-16.

    In UTF-16, every other byte of Latin or Cyrillic text is below 5.
    """
    for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if start.strip(b"\0") and sum(byte < 5 for byte in high_bytes) > 0.7 * len(high_bytes) > 0:
            return name
    return None


def _first_bad_line(stream: IO[bytes], encoding: str) -> int | None:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    try:
        for block in blocks(stream):
            line += decoder.decode(block).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        before = error.object[: error.start] if isinstance(error, UnicodeDecodeError) else b""
        return line + before.count(b"\n")
    return None


def _code_page(stream: IO[bytes], bad_line: int) -> str:
    """Return the code page in which the words outside ASCII look most like words.

    A table may hold a single such word, which is too little for a general detector, so one is used only as a last
    resort.
    """
    words: list[bytes] = []
    for block in blocks(stream):
        if len(words) < SAMPLE_WORDS and not block.isascii():
            words += FOREIGN_WORD.findall(block)[:SAMPLE_WORDS]
    if sum(len(word) for word in words if _is_utf8(word)) > sum(map(len, words)) / 2:
        raise FileError(f"it is UTF-8, but line {bad_line} is not; mend that line, or give --encoding")
    scores = {page: _encoding_score(words, page) for page in ("cp1252", *CYRILLIC_PAGES, *WESTERN_PAGES)}
    for page in sorted(scores, key=lambda page: -scores[page]):
        if scores[page] >= 0.5 and _first_bad_line(stream, page) is None:
            return page

    from charset_normalizer import from_bytes

    stream.seek(0)
    match = from_bytes(stream.read(BLOCK_BYTES).rpartition(b"\n")[0]).best()
    if match is None or _first_bad_line(stream, match.encoding) is not None:
        raise FileError(f"line {bad_line} is not text in any usual encoding; save it as UTF-8, or give --encoding")
    return match.encoding


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode("utf-8", "replace")


def _encoding_score(words: list[bytes], page: str) -> float:
    """Return a score from 0 to 1.5: the share of bytes that make well-formed words, plus a bonus for common letters."""
    score = 0.0
    for word in words:
        for part in word.decode(page, "replace").split("\xa0"):
            letters = part.strip(PUNCTUATION)
            foreign = [letter for letter in letters if not letter.isascii()]
            score += len(part) - len(letters)
            if page in CYRILLIC_PAGES:
                well_formed = bool(CYRILLIC_WORD.fullmatch(letters.replace("i", "і")))
            else:
                well_formed = bool(WESTERN_WORD.fullmatch(letters)) and len(foreign) <= (len(letters) + 1) * 2 // 3
            if well_formed:
                score += sum(1 + 0.4 * (c.lower() in COMMON_LETTERS) + 0.1 * c.islower() for c in foreign)
        score += word.decode(page, "replace").count("\xa0")
    return score / max(1, sum(byte > 127 for word in words for byte in word))
