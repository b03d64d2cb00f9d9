"""Asking the page without a browser, and reading its answers."""

import html
import re

from prometheus_client.parser import text_string_to_metric_families

from dashboards.page.app import create_app
from dashboards.page.settings import PageSettings


def client(db, clock, **settings):
    return create_app(db, PageSettings(**settings), clock).test_client()


def words(response, status=200):
    assert response.status_code == status
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def metrics(visitor):
    families = text_string_to_metric_families(visitor.get("/metrics").text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}
