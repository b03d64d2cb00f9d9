"""Asking the page without a browser, and reading its answers."""

import html
import json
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


def charts(response):
    """Each chart's title, and then its labels and the values of each layer."""
    found = (json.loads(html.unescape(spec)) for spec in re.findall("data-chart='([^']*)'", response.text))
    return {
        chart["title"]: {"labels": chart["labels"]} | {layer["label"]: layer["values"] for layer in chart["layers"]}
        for chart in found
    }


def follow(visitor, response, text):
    """Open the first link that reads so."""
    address = re.search(rf'<a [^>]*?href="([^"]*)"[^>]*>{re.escape(html.escape(text))}', response.text)[1]
    return visitor.get("/" + html.unescape(address).removeprefix("./").partition("#")[0])
