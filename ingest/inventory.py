"""An inventory: a row for each device, or for each change to one, and a column for each attribute."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from ingest.files.cells.text import label, shown, two_spellings
from ingest.files.layout.roles import NO_COLUMN, stated_roles, tie_error
from ingest.files.layout.vocabulary import meaning
from ingest.files.options import Progress, ReadOptions, Role
from ingest.files.table import Table, read_table
from storage.domain.attributes import MOST_ATTRIBUTES, RESERVED, UNSTORABLE, Description
from storage.domain.number_formats import counted

TIME_NAMES = ("since", "from", "valid from", "effective", "effective date", "as of")
BLANKS = frozenset({"", "-", "–", "—", "n/a", "#n/a", "null", "nan", "\\n"})  # but not "NA", which is also a region
ODD_SPACE = re.compile(r"\s*[^\S ]\s*")  # a no-break space, a tab or a line break in a cell
LONGEST_DEVICE = 256
EARLIEST = np.datetime64("1970-01-01")


@dataclass(frozen=True)
class Inventory:
    rows: list[Description]
    names: list[str]  # of the attributes
    reading: str  # which column was taken for what
    warnings: list[str]


def read_inventory(
    source: str | Path,
    options: ReadOptions,
    only: Sequence[str],
    known_names: Collection[str],
    undated: datetime,
    now: datetime,
    progress: Progress | None = None,
) -> Inventory:
    """Read a table of devices and their attributes.

    `only` narrows the attributes' columns. A name is put in lower case, unless it is known in another.
    """
    table = read_table(source, options, progress)
    stated = stated_roles(table)
    device, product = stated[Role.DEVICE] if Role.DEVICE in stated else _device_column(table), table.find("product")
    time = None if options.columns.get(Role.TIME) == NO_COLUMN else stated.get(Role.TIME, table.find(*TIME_NAMES))
    columns = _attribute_columns(table, only, known_names, taken=(device, product, time))
    table = table.take(np.any([table.columns[column].filled() for column in columns.values()], axis=0))

    cells = zip(*(_values(table, column) for column in columns.values()), strict=True)
    described = zip(
        _products(table, product), _names(table, device), _times(table, time, undated, now), cells, strict=True
    )
    rows = [
        Description(
            product=of, device=name, time=when, attributes={n: v for n, v in zip(columns, values, strict=True) if v}
        )
        for of, name, when, values in described
    ]
    _refuse_contradictions(table, rows, columns)

    roles = [("device", device), ("product", product), ("date", time)]
    taken = [f"{role} from {table.name(column)}" for role, column in roles if column is not None]
    used = {device, product, time, *columns.values()}
    unused = [column for column, cells in enumerate(table.columns) if column not in used and cells.filled().any()]
    parts = [", ".join(taken), f"attributes: {', '.join(columns)}", *table.facts]
    parts += [f"not used: {table.names(unused)}"] * bool(unused)
    reading = f"Read {table.source} as an inventory of {counted(len(rows), 'row')}: {'; '.join(parts)}."
    return Inventory(rows, list(columns), reading, table.warnings)


def _device_column(table: Table) -> int:
    meanings = {column: meaning(name) for column, name in enumerate(table.header)}
    ranks = {column: found.rank for column, found in meanings.items() if found and found.role is Role.DEVICE}
    exact = table.find("device", "device id", "device name")
    best = [column for column, rank in ranks.items() if rank is min(ranks.values())] if exact is None else [exact]
    if plain := [column for name in ("id", "name") if exact is None and (column := table.find(name)) is not None]:
        best += plain
    if len(best) > 1:
        raise tie_error(table, Role.DEVICE, best)
    if not best:
        raise table.error("no column names the devices; call it device, or give --device-column")
    return best[0]


def _attribute_columns(
    table: Table, only: Sequence[str], known_names: Collection[str], taken: Collection[int | None]
) -> dict[str, int]:
    chosen = dict.fromkeys(table.column_named(name, "--column") for name in only) or range(len(table.header))
    spellings = {name.lower(): name for name in sorted(known_names)}
    columns: dict[str, int] = {}
    for column in (
        one for one in chosen if one not in taken and table.header[one] and table.columns[one].filled().any()
    ):
        name = " ".join(table.header[column].lower().split())
        if name in RESERVED:
            table.warnings.append(f"{table.name(column)} is left out: failures are broken down by their own {name}.")
        elif columns.setdefault(spellings.get(name, name), column) != column:
            raise table.error(f"several columns are named {table.name(column)}; rename one, or choose with --column")
        elif column in table.numeric:
            table.warnings.append(f"{table.name(column)} is stored as numbers, so 2.10 reads as 2.1; store it as text.")
    if not columns:
        raise table.error("it has no column of attributes, such as site or board")
    if len(columns) > MOST_ATTRIBUTES:
        raise table.error(
            f"it has {len(columns)} attributes, and a product takes {MOST_ATTRIBUTES}; choose with --column"
        )
    return columns


def _values(table: Table, column: int) -> list[str]:
    cells = table.columns[column]
    texts = ["" if cell.lower() in BLANKS else ODD_SPACE.sub(" ", label(cell)) for cell in cells.distinct()]
    values: list[str] = np.array(texts, object)[cells.codes].tolist()
    distinct = filter(None, dict.fromkeys(values))
    if pair := two_spellings(distinct, lambda value: unicodedata.normalize("NFKC", value).casefold().rstrip(".")):
        both = " and ".join(map(shown, pair))
        table.warnings.append(f"{table.name(column)} holds both {both}, which count as different values.")
    return values


def _names(table: Table, column: int, default: str = "") -> list[str]:
    names = [name or default for name in table.texts(column)]
    table.refuse(np.array([not name for name in names]), column, "is empty, and every row needs it")
    is_unfit = np.array([len(name) > LONGEST_DEVICE or bool(UNSTORABLE.search(name)) for name in names])
    table.refuse(is_unfit, column, f"is longer than {LONGEST_DEVICE} characters, or holds one that cannot be stored")
    return names


def _products(table: Table, column: int | None) -> list[str]:
    default = table.options.product or ""
    if UNSTORABLE.search(default) or len(default) > LONGEST_DEVICE:
        raise table.error(f"--product {shown(default)} is no product's name")
    if column is not None:
        return _names(table, column, default)
    if not default:
        raise table.error("it has no column product; give --product")
    return [default] * len(table)


def _times(table: Table, column: int | None, undated: datetime, now: datetime) -> list[datetime]:
    latest = now + timedelta(days=1)
    if undated > latest:
        raise table.error("--from lies in the future")
    if column is None:
        return [undated] * len(table)
    times = table.timestamps(column).utc(table.options.timezone)
    is_out = (times < EARLIEST) | (times > np.datetime64(latest.astimezone(UTC).replace(tzinfo=None)))
    table.refuse(is_out, column, "lies in the future, or before 1970")
    return [time.replace(tzinfo=UTC) if time else undated for time in times.astype("datetime64[us]").tolist()]


def _refuse_contradictions(table: Table, rows: list[Description], columns: dict[str, int]) -> None:
    said: dict[tuple[str, str, datetime], dict[str, str]] = {}
    for at, row in enumerate(rows):
        before = said.setdefault((row.product, row.device, row.time), {})
        for name, value in (row.attributes or {}).items():
            if (other := before.setdefault(name, value)) != value:
                complaint = f"contradicts {shown(other)} above, for the same device; date a change in a column since"
                raise table.cell_error(at, columns[name], complaint)
