"""The web application: its routes, and what holds for every response."""

import logging
from collections.abc import Callable
from datetime import datetime
from functools import partial

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from dashboards.display.assets import EMPTY_STYLE
from dashboards.page import api
from dashboards.page.access import check_access
from dashboards.page.caching import send_asset
from dashboards.page.first_report import BrokerAddress
from dashboards.page.settings import PageSettings
from dashboards.page.site import AskReport, Site
from dashboards.page.views import alerts, crashes, device, devices, failures, overview, release, reports, rollouts
from storage.db.database import Database
from storage.errors import StorageError

log = logging.getLogger(__name__)

PAGES: dict[str, Callable[[Site], str | Response]] = {
    "/": overview.overview,
    "/alerts": alerts.alerts,
    "/crashes": crashes.crashes,
    "/device": device.device,
    "/devices": devices.devices,
    "/failures": failures.failures,
    "/failures.csv": failures.failures_csv,
    "/release": release.release,
    "/report": reports.report,
    "/reports": reports.reports,
    "/rollouts": rollouts.rollouts,
}
HEADERS = {
    "Content-Security-Policy": (
        f"default-src 'self'; style-src 'self' {EMPTY_STYLE.policy_source}; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'self'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


def create_app(
    db: Database,
    settings: PageSettings,
    clock: Callable[[], datetime],
    gate: api.AskGate | None = None,
    broker: BrokerAddress | None = None,
    service_report: AskReport | None = None,
) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.add_url_rule("/static/<name>", "static", send_asset)
    app.register_blueprint(api.api_routes(db, clock, gate))
    site = Site(db, settings, clock, broker, service_report)
    for path, view in PAGES.items():
        app.add_url_rule(path, view.__name__, partial(view, site))

    @app.before_request
    def guard() -> None:
        if request.endpoint not in ("api.health", "static"):  # neither tells anything of the fleet
            check_access(request, settings)
            db.follow_zone()

    @app.after_request
    def add_headers(response: Response) -> Response:
        for name, value in (HEADERS | {"Cache-Control": "no-store"}).items():
            response.headers.setdefault(name, value)
        return response

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> Response:
        for_programs = request.path.startswith(api.PATHS)
        response = (
            api.as_json({"error": error.description})
            if for_programs
            else Response(site.render("error.html", error=error))
        )
        response.status_code = error.code or 500
        response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
        return response

    @app.errorhandler(StorageError)
    def explain_outage(error: StorageError) -> Response:
        log.warning("%s", error)
        return explain(ServiceUnavailable("The database cannot be read; the log says why."))

    return app
