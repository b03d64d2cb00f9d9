"""The options that say where the database, the broker and the settings are."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

if TYPE_CHECKING:
    from failcast.config.settings import Settings

PANEL = "Connections"


@dataclass
class Connections:
    db: Annotated[
        str | None,
        Option(metavar="URL", help="The database.", show_default="sqlite:///failcast.db", rich_help_panel=PANEL),
    ] = None
    broker: Annotated[
        str | None, Option(metavar="URL", help="The broker: mqtt://, mqtts://, ws:// or wss://.", rich_help_panel=PANEL)
    ] = None
    config: Annotated[
        Path | None, Option(metavar="FILE", help="The settings.", show_default="failcast.toml", rich_help_panel=PANEL)
    ] = None

    def settings(self) -> "Settings":
        from failcast.config.settings import load_settings

        return load_settings(self.config, db=self.db, broker=self.broker)
