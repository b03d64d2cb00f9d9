"""The look of a table, and the cells that several tables share."""

from collections.abc import Sequence

from rich import box
from rich.table import Table
from rich.text import Text

from estimator.results.series import Quantiles, SeriesForecast
from storage.domain.number_formats import figure

BARS = "▁▂▃▄▅▆▇█"
SPARK_PERIODS = 12
TRENDS = {"improving": ("↘ improving", "green"), "steady": ("→ steady", ""), "worsening": ("↗ worsening", "bold red")}


def new_table(*headers: str, left: Sequence[int] = (0,)) -> Table:
    """Columns are aligned right, but for those in `left`."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, header in enumerate(headers):
        table.add_column(header, justify="left" if position in left else "right", overflow="fold")
    return table


def band(quantiles: Quantiles) -> str:
    return f"{brief(quantiles['0.05'])}–{brief(quantiles['0.95'])}"


def brief(value: float | None) -> str:
    """A figure that stays short in the millions, so that a table fits in 80 columns."""
    return f"{figure(value / 1e6)}M" if value and 1e6 <= value < 1e12 else figure(value)


def sparkline(counts: Sequence[int]) -> str:
    recent = counts[-SPARK_PERIODS:]
    top = max([*recent, 1])
    return "".join(BARS[round(count / top * (len(BARS) - 1))] for count in recent)


def trend_text(result: SeriesForecast) -> Text:
    return (
        Text(*TRENDS[result.trend.verdict]) if result.status == "ok" else Text(result.status.replace("-", " "), "dim")
    )
