"""Web addresses: those of the built-in page, and those that settings give."""

from urllib.parse import urlencode, urlsplit


def release_link(page_url: str, product: str, version: str | None) -> str:
    query = {"product": product} | ({"version": version} if version else {})
    return f"{page_url.rstrip('/')}/release?{urlencode(query)}"


def is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
