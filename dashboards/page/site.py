"""The database, settings, clock and templates that every view works with."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from flask import request

from dashboards.display.assets import asset
from dashboards.display.templating import environment
from dashboards.page import addresses
from dashboards.page.downloads import Downloads
from dashboards.page.first_report import BrokerAddress
from dashboards.page.settings import PageSettings
from estimator.results.service import Scope, ServiceReport
from storage.db.database import Database

AskReport = Callable[[Scope], ServiceReport]

LINKS = (addresses.address, addresses.evidence, addresses.failures_behind, addresses.here, addresses.link)

templates = environment("dashboards.page")
templates.globals.update({function.__name__: function for function in LINKS})


@dataclass
class Site:
    db: Database
    settings: PageSettings
    clock: Callable[[], datetime]
    broker: BrokerAddress | None = None
    service_report: AskReport | None = None
    downloads: Downloads = field(default_factory=Downloads)

    def now(self) -> datetime:
        return self.clock().astimezone(self.db.timezone)

    def render(self, template: str, **context: object) -> str:
        root = "../" * (request.path.count("/") - 1) or "./"
        return templates.get_template(template).render(
            **context,
            now=self.now(),
            request=request,
            root=root,
            static=lambda name: f"{root}static/{name}?v={asset(name).version}",
            refresh_seconds=self.settings.refresh_seconds,
        )
