"""The decimal places that an xlsx sheet shows, which tell the version 1.10 from 1.1. Calamine reads no formats."""

import re
import zipfile
from collections import defaultdict
from typing import IO
from xml.etree.ElementTree import fromstring

Places = dict[int, list[tuple[int, int]]]  # for a row, its columns with their decimal places
FIXED = re.compile(r"[#0]*0\.(0{1,9})")


def decimal_places(stream: IO[bytes], sheet: str) -> Places:
    places: Places = defaultdict(list)
    if not zipfile.is_zipfile(stream):
        return places
    with zipfile.ZipFile(stream) as archive:
        try:
            styles = fromstring(archive.read("xl/styles.xml"))
            codes = {"2": "0.00"} | {
                one.get("numFmtId", ""): one.get("formatCode", "") for one in styles.iterfind("{*}numFmts/*")
            }
            formats = [
                FIXED.fullmatch(codes.get(one.get("numFmtId", ""), "")) for one in styles.iterfind("{*}cellXfs/*")
            ]
            if not (digits := {b"%d" % style: len(match[1]) for style, match in enumerate(formats) if match}):
                return places
            sheets = fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/*")
            ids = [
                value for one in sheets if one.get("name") == sheet for key, value in one.items() if key.endswith("}id")
            ]
            paths = {
                one.get("Id"): one.get("Target", "") for one in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            }
            xml = archive.read("xl/" + paths[ids[0]].removeprefix("/xl/"))
        except LookupError:  # another format, or an unusual layout: the numbers stay as they are
            return places
    cells = re.findall(rb'<c r="([A-Z]+)(\d+)" s="(%s)"(?: t="n")?><v>\d+(\.?)' % b"|".join(digits), xml)
    fractional = {style for _, _, style, point in cells if point}
    for letters, row, style, _ in cells:
        if style in fractional:
            places[int(row) - 1].append((column_number(letters) - 1, digits[style]))
    return places


def column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[:-9:-1]))
