"""Web addresses: those of the built-in page, and those that settings give."""

from urllib.parse import urlencode, urlsplit

from storage.domain.alerts import Alert

EVIDENCE = {"silence": "devices", "regression": "rollouts"}  # for any other rule, the failures


def release_link(page_url: str, product: str, version: str | None) -> str:
    return _link(page_url, "release", product, version)


def evidence_link(page_url: str, alert: Alert) -> str:
    """The page that shows what an alert rests on."""
    return _link(page_url, EVIDENCE.get(alert.rule, "failures"), alert.product, alert.version)


def _link(page_url: str, path: str, product: str, version: str | None) -> str:
    query = {"product": product} | ({"version": version} if version else {})
    return f"{page_url.rstrip('/')}/{path}?{urlencode(query)}"


def is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
