"""All the settings: flags override the environment, which overrides failcast.toml."""

import os
from collections.abc import Callable
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from zoneinfo import ZoneInfo

from msgspec import Meta, Struct

from dashboards.grafana.settings import GrafanaSettings
from dashboards.notify.settings import AlertSettings
from dashboards.page.settings import PageSettings
from estimator.rollout.settings import GateSettings
from estimator.settings import EstimatorSettings, Target, WatchSettings
from failcast.config.environment import apply_environment
from failcast.config.toml_file import convert, read_toml
from failcast.config.twins import TwinSettings
from failcast.errors import UsageError
from ingest.messages.settings import Mapping
from ingest.mqtt.settings import IngestSettings, MqttSettings
from storage.domain.periods import Period, named_zone
from storage.settings import RetentionSettings
from storage.signatures.settings import CrashSettings

if TYPE_CHECKING:
    from ingest.mqtt.worker import Worker
    from storage.db.database import Database

DEFAULT_FILE = Path("failcast.toml")


class Settings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    db: Annotated[str, Meta(description="The database, as a SQLAlchemy URL.")] = "sqlite:///failcast.db"
    broker: Annotated[
        str | None,
        Meta(description="The MQTT broker: mqtt://, mqtts://, ws:// or wss://.", examples=["mqtt://127.0.0.1:1883"]),
    ] = None
    timezone: Annotated[
        str | None,
        Meta(
            description="The zone in which days are cut; unset, the database's own, or UTC.", examples=["Europe/Kyiv"]
        ),
    ] = None
    period: Annotated[Period, Meta(description="The unit of a series: month, week or day.")] = Period.MONTH
    targets: list[Target] = []
    alerts: AlertSettings = AlertSettings()
    watch: WatchSettings = WatchSettings()
    gate: GateSettings = GateSettings()
    estimator: EstimatorSettings = EstimatorSettings()
    grafana: GrafanaSettings = GrafanaSettings()
    page: PageSettings = PageSettings()
    mqtt: MqttSettings = MqttSettings()
    ingest: IngestSettings = IngestSettings()
    mappings: list[Mapping] = []
    twins: list[TwinSettings] = []
    crashes: CrashSettings = CrashSettings()
    retention: RetentionSettings = RetentionSettings()

    def __post_init__(self) -> None:
        named_zone(self.timezone)

    @property
    def zone(self) -> ZoneInfo:
        """Return the configured time zone, for work that has no database to take it from."""
        return named_zone(self.timezone)

    def open_database(self, at_once: bool = False) -> "Database":
        """Return the database, after finishing any correction that was interrupted, unless it is needed `at_once`."""
        from failcast.runtime.corrections import finish_interrupted
        from storage.db.database import Database

        with ExitStack() as on_error:
            db = on_error.enter_context(Database(self.db, self.timezone))
            if not at_once:
                finish_interrupted(db, datetime.now(UTC))
            on_error.pop_all()
        return db

    def worker(self, db: "Database", clock: Callable[[], datetime]) -> "Worker":
        from ingest.mqtt.worker import Worker

        url = self.require_broker()
        return Worker(db, url, mqtt=self.mqtt, settings=self.ingest, mappings=self.mappings, clock=clock)

    def require_broker(self) -> str:
        if self.broker is None:
            raise UsageError(
                "no broker is set: give --broker mqtt://HOST:1883, FAILCAST_BROKER or `broker` in failcast.toml"
            )
        return self.broker


def load_settings(config: Path | None = None, **flags: str | None) -> Settings:
    """Return the settings from the file, the environment and `flags`, of which the later wins.

    `flags` are top-level settings from the command line; None stands for one that was not given.
    """
    named = config or os.environ.get("FAILCAST_CONFIG")
    path = Path(named or DEFAULT_FILE)
    document = read_toml(path) if named or path.exists() else {}
    sources = [str(path)] if document else []
    sources += apply_environment(document, Settings, os.environ)
    document |= {name: value for name, value in flags.items() if value is not None}
    return convert(document, Settings, " with ".join(sources) or "the options")
