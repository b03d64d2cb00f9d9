"""What each page shows."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlencode

from flask import Response, request
from storage.rejections import count_rejected
from werkzeug.exceptions import HTTPException, NotFound

from dashboards.display.fleet import read_fleet
from dashboards.display.glance import Glance
from dashboards.display.templating import environment
from dashboards.errors import DashboardSettingError
from dashboards.links import release_link
from dashboards.page.paging import Pager
from dashboards.page.settings import PageSettings
from dashboards.report.render import content_policy
from dashboards.report.stored import render_stored
from storage.alerts import Alert, alert_history, latest_alerts
from storage.database import Database
from storage.series import count_failed_fits, find_series, read_track_record, series_name

CHARTED = 2  # series whose charts the overview shows

templates = environment("dashboards.page")


@dataclass
class Views:
    db: Database
    settings: PageSettings
    clock: Callable[[], datetime]

    def now(self) -> datetime:
        return self.clock().astimezone(self.db.timezone)

    def overview(self) -> str:
        words = request.args.get("q", "").casefold().split()
        with self.db.read() as connection:
            fleet = read_fleet(connection, self.now())
            found = [glance for glance in fleet.glances if all(word in _searched(glance) for word in words)]
            pager = Pager.of(len(found))
            fleet.add_histories(connection, pager.cut(found))
            charted = [glance for glance in fleet.glances if glance.status != "retired"][:CHARTED]
            return self._render(
                "overview.html",
                fleet=fleet,
                pager=pager,
                shown=pager.cut(found),
                charted=[(fleet.result(connection, glance), glance) for glance in charted],
                record=read_track_record(connection),
                rejected=count_rejected(connection),
                failed_fits=count_failed_fits(connection),
            )

    def release(self) -> str:
        product, version = request.args.get("product", ""), request.args.get("version") or None
        with self.db.read() as connection:
            state = find_series(connection, product, version)
            if state is None:
                name = series_name(product, version)
                raise NotFound(f"There is no forecast for “{name}”. A new release appears at the next refit.")
            fleet = read_fleet(connection, self.now(), [state])
            return self._render(
                "release.html",
                fleet=fleet,
                glance=fleet.glances[0],
                result=fleet.result(connection, fleet.glances[0]),
                record=read_track_record(connection, state.id),
                history=alert_history(connection, product, version)[::-1],
            )

    def alerts(self) -> str:
        with self.db.read() as connection:
            alerts = latest_alerts(connection)
        alerts.sort(key=lambda alert: (not alert.resolved, alert.resolved or alert.since), reverse=True)
        pager = Pager.of(len(alerts))
        return self._render("alerts.html", pager=pager, alerts=pager.cut(alerts))

    def report(self) -> Response:
        product, version = (request.args.get(name) or None for name in ("product", "version"))
        try:
            report = render_stored(self.db, self.clock(), product, version)
        except DashboardSettingError:
            raise NotFound("There is no forecast to report on.") from None
        return Response(report, headers={"Content-Security-Policy": content_policy()})

    def error(self, error: HTTPException) -> str:
        return self._render("error.html", error=error)

    def _render(self, template: str, **context: object) -> str:
        # Links are relative, so that the page works under any path of a reverse proxy.
        return templates.get_template(template).render(
            **context,
            now=self.now(),
            request=request,
            root="../" * (request.path.count("/") - 1) or "./",
            refresh_seconds=self.settings.refresh_seconds,
            link=_link,
            query=lambda **values: urlencode({name: value for name, value in values.items() if value}),
        )


def _link(series: Glance | Alert) -> str:
    return release_link(".", series.product or "", series.version)


def _searched(glance: Glance) -> str:
    return f"{glance.name} {glance.condition.label}".casefold()
