"""What each page shows."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import get_args
from urllib.parse import urlencode

from flask import Response, request
from msgspec.structs import replace
from sqlalchemy import Connection
from werkzeug.exceptions import HTTPException, NotFound

from dashboards.display.assets import asset
from dashboards.display.templating import environment
from dashboards.errors import DashboardSettingError
from dashboards.links import release_link
from dashboards.page.paging import ROWS, Pager
from dashboards.page.settings import PageSettings
from dashboards.report.render import content_policy
from dashboards.report.stored import render_stored
from dashboards.summaries.fleet import read_fleet
from dashboards.summaries.series import SeriesSummary
from storage.db.database import Database
from storage.domain.alerts import Alert
from storage.domain.keys import series_name
from storage.read.activity import count_kinds, last_arrivals
from storage.read.twins import (
    SILENT_AFTER,
    ReleaseTwin,
    Selection,
    State,
    Suspect,
    Twin,
    count_twins,
    find_twins,
    list_release_twins,
    list_twins,
    read_suspects,
)
from storage.results.alerts import alert_history, latest_alerts
from storage.results.series import count_failed_fits, find_series, read_track_record
from storage.write.rejections import count_rejected

CHARTED = 2  # series whose charts the overview shows
MOST_STANDOUTS = 5
IDS_AT_ONCE = 10_000  # both databases limit the parameters of a query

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
            found = [summary for summary in fleet.summaries if all(word in _searched(summary) for word in words)]
            pager = Pager.of(len(found))
            fleet.add_histories(connection, pager.cut(found))
            active = [summary for summary in fleet.summaries if summary.status != "retired"]
            charted = active[:CHARTED] if pager.number == 1 and not words else []
            return self._render(
                "overview.html",
                fleet=fleet,
                pager=pager,
                shown=pager.cut(found),
                charted=[(fleet.result(connection, summary), summary) for summary in charted],
                record=read_track_record(connection),
                last_report=max(last_arrivals(connection).values(), default=None),
                rejected=count_rejected(connection),
                failed_fits=count_failed_fits(connection),
            )

    def release(self) -> str:
        product, version = _asked("product") or "", _asked("version")
        with self.db.read() as connection:
            state = find_series(connection, product, version)
            if state is None:
                name = series_name(product, version)
                raise NotFound(f"There is no forecast for “{name}”. A new release appears at the next refit.")
            fleet = read_fleet(connection, self.now(), [state])
            return self._render(
                "release.html",
                fleet=fleet,
                summary=fleet.summaries[0],
                result=fleet.result(connection, fleet.summaries[0]),
                record=read_track_record(connection, state.id),
                history=alert_history(connection, product, version)[::-1],
                kinds=count_kinds(connection, product, version),
                releases=_release_twins(connection, product, version),
            )

    def devices(self) -> str:
        state = next((state for state in get_args(State) if state == _asked("state")), None)
        selection = Selection(_asked("product"), _asked("version"), (_asked("q") or "").strip(), state)
        now = self.now()
        with self.db.read() as connection:
            states, suspects = count_twins(connection, now, replace(selection, state=None)), read_suspects(connection)
            pager = Pager.of(states[state] if state else sum(states.values()))
            # A search, or a later page, is for the table of devices alone.
            summarised = pager.number == 1 and not (selection.name or state)
            standouts = _standouts(connection, now, suspects, selection) if summarised else []
            return self._render(
                "devices.html",
                selection=selection,
                states=states,
                silent_hours=SILENT_AFTER / timedelta(hours=1),
                suspects=suspects,
                standouts=standouts[:MOST_STANDOUTS],
                standout_count=len(standouts),
                releases=_release_twins(connection, selection.product, selection.version) if summarised else [],
                pager=pager,
                twins=list_twins(connection, now, selection, pager.start, ROWS),
            )

    def alerts(self) -> str:
        with self.db.read() as connection:
            alerts = latest_alerts(connection)
        alerts.sort(key=lambda alert: (not alert.resolved, alert.resolved or alert.since), reverse=True)
        pager = Pager.of(len(alerts))
        return self._render("alerts.html", pager=pager, alerts=pager.cut(alerts))

    def report(self) -> Response:
        try:
            report = render_stored(self.db, self.clock(), _asked("product"), _asked("version"))
        except DashboardSettingError:
            raise NotFound("There is no forecast to report on.") from None
        return Response(report, headers={"Content-Security-Policy": content_policy()})

    def error(self, error: HTTPException) -> str:
        return self._render("error.html", error=error)

    def _render(self, template: str, **context: object) -> str:
        # Links are relative, so that the page works under any path of a reverse proxy.
        root = "../" * (request.path.count("/") - 1) or "./"
        return templates.get_template(template).render(
            **context,
            now=self.now(),
            request=request,
            root=root,
            static=lambda name: f"{root}static/{name}?v={asset(name).version}",
            refresh_seconds=self.settings.refresh_seconds,
            link=_link,
            devices_link=lambda of: f"devices?{_query(product=of.product, version=of.version)}",
            query=_query,
        )


def _asked(name: str) -> str | None:
    return request.args.get(name) or None


def _query(**values: str | None) -> str:
    return urlencode({name: value for name, value in values.items() if value})


def _link(of: SeriesSummary | Alert | Twin | Selection) -> str:
    return release_link(".", of.product or "", of.version)


def _release_twins(connection: Connection, product: str | None, version: str | None) -> list[ReleaseTwin]:
    return [twin for twin in list_release_twins(connection, product) if version in (None, twin.version)]


def _standouts(
    connection: Connection, now: datetime, suspects: dict[int, Suspect], selection: Selection
) -> list[tuple[Twin, Suspect]]:
    ids = [id_ for id_, suspect in suspects.items() if selection.version in (None, suspect.version)]
    twins: dict[int, Twin] = {}
    for start in range(0, len(ids), IDS_AT_ONCE):
        twins |= find_twins(connection, now, ids[start : start + IDS_AT_ONCE])
    return [(twins[id_], suspects[id_]) for id_ in ids if selection.product in (None, twins[id_].product)]


def _searched(summary: SeriesSummary) -> str:
    return f"{summary.name} {summary.condition.label}".casefold()
