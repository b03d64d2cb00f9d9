"""The columns that name releases and devices, and the groups of rows that share those names."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ingest.files.cells.text import label, shown, two_spellings
from ingest.files.histories.types import Labels, ReleaseLabel
from ingest.files.layout.roles import Roles
from ingest.files.options import Role
from ingest.files.table import Table

Codes = NDArray[np.int32]
RELEASE_ROLES = (Role.SERIES, Role.PRODUCT, Role.VERSION)
ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d")
INSIGNIFICANT = re.compile(r"^v\.? ?(?=\d)|\s")


def read_labels(table: Table, roles: Roles, role: Role) -> Labels:
    """Return the names in a role's column. --product and --version fill in where there are none."""
    default = {Role.PRODUCT: table.options.product, Role.VERSION: table.options.version}.get(role) or ""
    if role not in roles:
        return Labels([default], np.broadcast_to(np.int32(0), len(table)))
    column, names = table.columns[roles[role]], dict[str, int]()
    merged = [names.setdefault(label(cell) or default, len(names)) for cell in column.distinct()]
    codes = np.array(merged, np.int32)[column.codes]
    renumbered, firsts = _by_appearance(codes, len(names))
    texts = list(names)
    return Labels([texts[code] for code in codes[firsts].tolist()], renumbered)


def warn_of_doubtful_names(table: Table, roles: Roles) -> None:
    """Warn of releases that a spreadsheet may have renamed, or that are spelt in two ways."""
    if (version := roles.get(Role.VERSION)) in table.numeric:
        table.warnings.append("The versions are stored as numbers, so 2.10 reads as 2.1; store them as text.")
    if version is not None and (day := next(filter(ISO_DAY.fullmatch, table.columns[version].sample), None)):
        table.warnings.append(f"The version {day} may be one that a spreadsheet has turned into a date.")
    for role in (role for role in RELEASE_ROLES if role in roles):
        names = table.columns[roles[role]].distinct()
        if pair := two_spellings(names, lambda name: INSIGNIFICANT.sub("", name.casefold())):
            both = " and ".join(map(shown, pair))
            table.warnings.append(f"{both} are counted apart; if they are one {role}, spell them alike.")


def group(columns: Sequence[Labels]) -> tuple[Codes, NDArray[np.intp]]:
    """Return a number for each row's combination of names, in order of first appearance, and the first row of each."""
    codes: NDArray[np.integer[Any]] = columns[0].codes
    size = len(columns[0].names)
    for labels in columns[1:]:
        if len(labels.names) > 1:
            codes, size = codes.astype(np.int64) * len(labels.names) + labels.codes, size * len(labels.names)
        if size > len(codes):
            distinct, codes = np.unique(codes, return_inverse=True)
            size = len(distinct)
    return _by_appearance(codes, size)


def releases_of(series: Labels, product: Labels, version: Labels) -> tuple[Codes, list[ReleaseLabel]]:
    codes, firsts = group([series, product, version])
    names = zip(series[firsts], product[firsts], version[firsts], strict=True)
    return codes, [
        ReleaseLabel(name=one or None, product=two or None, version=three or None) for one, two, three in names
    ]


def rows_of_each(codes: Codes) -> list[NDArray[np.intp]]:
    """Return each group's rows, in the file's order."""
    return np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])


def _by_appearance(codes: NDArray[np.integer[Any]], size: int) -> tuple[Codes, NDArray[np.intp]]:
    firsts = np.full(size, len(codes))
    np.minimum.at(firsts, codes, np.arange(len(codes)))
    order = np.argsort(firsts)
    return np.argsort(order).astype(np.int32)[codes], firsts[order][: np.count_nonzero(firsts < len(codes))]
