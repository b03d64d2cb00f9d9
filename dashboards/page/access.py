"""Who may see the page."""

import hashlib
import hmac
import ipaddress
from urllib.parse import urlsplit

from flask import Request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Forbidden, Unauthorized

from dashboards.page.settings import PageSettings


def check_access(request: Request, settings: PageSettings) -> None:
    """Raise an HTTP error unless the request gives the password or, with none set, names a host of ours."""
    if settings.password:
        if not hmac.compare_digest(_digest(_secret_of(request)), _digest(settings.password)):
            challenge = WWWAuthenticate("basic", {"realm": "failcast", "charset": "UTF-8"})
            raise Unauthorized("Give the page's password, with any user name.", www_authenticate=challenge)
    elif not settings.allow_anonymous and not _is_our_name(request.headers.get("Host", "localhost"), settings):
        raise Forbidden("The page is not known by this name. Set page.url to its address, or set a password.")


def _secret_of(request: Request) -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() == "bearer":  # WSGI hands over a header's bytes as Latin-1
        return token.strip().encode("latin-1").decode(errors="replace")
    return (request.authorization and request.authorization.password) or ""


def _digest(secret: str) -> bytes:
    """Return a hash of fixed length, so that the time a comparison takes tells nothing of the secret."""
    return hashlib.sha256(secret.encode(errors="replace")).digest()


def _is_our_name(host: str, settings: PageSettings) -> bool:
    """Return whether the Host header is localhost, an IP address or a name in the settings.

    Any web site can point a name of its own at 127.0.0.1, and then read the page through a visitor's browser.
    """
    try:
        name = urlsplit(f"//{host}").hostname or ""
        if name not in ("localhost", settings.host.lower(), urlsplit(settings.address).hostname):
            ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
