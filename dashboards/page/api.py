"""The routes for programs: JSON, metrics and the health check."""

from collections.abc import Callable
from datetime import datetime

import msgspec
from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from dashboards.page.arguments import asked, asked_conditions, asked_number, required
from dashboards.page.metrics import render_metrics
from dashboards.summaries.status import StatusSelection, status_document
from estimator.results.rollout import Gate
from storage.db.database import Database
from storage.errors import StorageInputError
from storage.read.attributes import searchable
from storage.results.runs import last_run

PATHS = ("/api/", "/metrics", "/healthz")

# A function of a product, a version and perhaps a baseline. It raises StorageInputError for an unknown name.
AskGate = Callable[[str, str, str | None], Gate]


def api_routes(db: Database, clock: Callable[[], datetime], ask_gate: AskGate | None) -> Blueprint:
    routes = Blueprint("api", __name__)

    @routes.get("/api/status")
    def status() -> Response:
        offset = asked_number("offset")
        selection = StatusSelection(
            product=asked("product"),
            version=asked("version"),
            segment=asked("segment"),
            conditions=asked_conditions(),
            offset=offset or 0,
            limit=asked_number("limit"),
        )
        is_narrowed = offset is not None or selection != StatusSelection()
        return as_json(status_document(db, clock(), selection if is_narrowed else None))

    if ask_gate:

        @routes.get("/api/gate")
        def gate() -> Response:
            product, version, baseline = required("product"), required("version"), asked("baseline")
            try:
                return as_json(ask_gate(searchable(product), searchable(version), baseline and searchable(baseline)))
            except StorageInputError as error:
                raise NotFound(str(error)) from None

    @routes.get("/metrics")
    def metrics() -> Response:
        return Response(render_metrics(db, clock()), content_type="text/plain; version=0.0.4; charset=utf-8")

    @routes.get("/healthz")
    def health() -> Response:
        """Answer whether the database can be read, and how the estimator is doing.

        A stopped estimator does not fail the check, since restarting the page would not help.
        """
        with db.read() as connection:
            run = last_run(connection)
        estimator = "never-ran" if run is None else "overdue" if run.is_overdue(clock()) else "ok"
        return as_json({"status": "ok", "estimator": estimator})

    return routes


def as_json(document: object) -> Response:
    return Response(msgspec.json.encode(document) + b"\n", mimetype="application/json")
