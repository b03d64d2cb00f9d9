"""Addresses of the built-in page."""

from urllib.parse import urlencode


def release_link(page_url: str, product: str, version: str | None) -> str:
    query = {"product": product} | ({"version": version} if version else {})
    return f"{page_url.rstrip('/')}/release?{urlencode(query)}"
