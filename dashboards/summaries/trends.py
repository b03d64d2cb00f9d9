"""The trend of a series' complete periods, in the words that every screen shows."""

from typing import NamedTuple


class Trend(NamedTuple):
    label: str
    tone: str
    sentence: str  # with a place for its subject


TRENDS = {
    "improving": Trend("↘ improving", "good", "{} has been falling, by more than chance explains."),
    "steady": Trend("→ steady", "plain", "{} shows no clear trend."),
    "worsening": Trend("↗ worsening", "warning", "{} has been rising, by more than chance explains."),
}
