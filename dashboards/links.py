"""Web addresses: those of the built-in page, and those that settings give."""

from datetime import timedelta
from urllib.parse import urlencode, urlsplit

from storage.domain.alerts import Alert
from storage.domain.segments import SEVERITY, segment_parts

Query = dict[str, str | list[str]]
EVIDENCE = {"silence": "devices", "regression": "rollouts", "limit": "alerts"}  # for any other rule, the failures


def release_link(page_url: str, product: str, version: str | None, segment: str = "") -> str:
    return _link(page_url, "release", _naming(product, version) | ({"segment": segment} if segment else {}))


def evidence_link(page_url: str, alert: Alert) -> str:
    """Return the address of the page that shows what an alert rests on."""
    return _link(page_url, EVIDENCE.get(alert.rule, "failures"), evidence_query(alert))


def evidence_query(alert: Alert) -> Query:
    """Return the parameters of that page. A list of failures is narrowed to those that the alert counts."""
    query = _naming(alert.product, alert.version) | segment_query(alert.segment)
    if alert.rule in EVIDENCE or not (alert.first_day and alert.last_day):
        return query
    return query | {"since": str(alert.first_day), "until": str(alert.last_day + timedelta(days=1)), "excluded": "no"}


def segment_query(segment: str) -> Query:
    """Return the parameters that narrow a list of failures or devices to a segment."""
    parts = segment_parts(segment)
    query: Query = {SEVERITY: parts.pop(SEVERITY)} if SEVERITY in parts else {}
    if parts:
        query["attribute"] = [f"{name}={value}" for name, value in parts.items()]
    return query


def _naming(product: str, version: str | None) -> Query:
    return {"product": product, "version": version} if version else {"product": product}


def _link(page_url: str, path: str, query: Query) -> str:
    return f"{page_url.rstrip('/')}/{path}?{urlencode(query, doseq=True)}"


def is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
