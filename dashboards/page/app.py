"""The web application: its routes for programs, and what holds for every response."""

import logging
from collections.abc import Callable
from datetime import datetime

import msgspec
from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from dashboards.display.assets import EMPTY_STYLE
from dashboards.page.access import check_access
from dashboards.page.caching import send_asset
from dashboards.page.metrics import render_metrics
from dashboards.page.settings import PageSettings
from dashboards.page.views import Views
from dashboards.summaries.status import status_document
from storage.db.database import Database
from storage.errors import StorageError
from storage.results.runs import last_run

log = logging.getLogger(__name__)

HEADERS = {
    "Content-Security-Policy": (
        f"default-src 'self'; style-src 'self' {EMPTY_STYLE.policy_source}; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'self'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}
FOR_PROGRAMS = ("/api/", "/metrics", "/healthz")


def create_app(db: Database, settings: PageSettings, clock: Callable[[], datetime]) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.add_url_rule("/static/<name>", "static", send_asset)
    views = Views(db, settings, clock)
    app.add_url_rule("/", view_func=views.overview)
    for view in (views.release, views.devices, views.alerts, views.report):
        app.add_url_rule(f"/{view.__name__}", view_func=view)

    @app.get("/api/status")
    def status() -> Response:
        return _json(status_document(db))

    @app.get("/metrics")
    def metrics() -> Response:
        return Response(render_metrics(db, views.now()), content_type="text/plain; version=0.0.4; charset=utf-8")

    @app.get("/healthz")
    def health() -> Response:
        """A stopped estimator is no reason to restart the page, so it is told but does not fail the check."""
        with db.read() as connection:
            run = last_run(connection)
        estimator = "never-ran" if run is None else "overdue" if run.is_overdue(clock()) else "ok"
        return _json({"status": "ok", "estimator": estimator})

    @app.before_request
    def guard() -> None:
        if request.endpoint not in ("health", "static"):  # neither tells anything of the fleet
            check_access(request, settings)

    @app.after_request
    def add_headers(response: Response) -> Response:
        for name, value in (HEADERS | {"Cache-Control": "no-store"}).items():
            response.headers.setdefault(name, value)
        return response

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> Response:
        for_programs = request.path.startswith(FOR_PROGRAMS)
        response = _json({"error": error.description}) if for_programs else Response(views.error(error))
        response.status_code = error.code or 500
        response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
        return response

    @app.errorhandler(StorageError)
    def explain_outage(error: StorageError) -> Response:
        log.warning("%s", error)
        return explain(ServiceUnavailable("The database cannot be read; the log says why."))

    return app


def _json(document: object) -> Response:
    return Response(msgspec.json.encode(document) + b"\n", mimetype="application/json")
