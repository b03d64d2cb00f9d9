"""A session with Grafana's HTTP API, whose every failure is one line that says what to mend."""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

from grafana_client.api import GrafanaApi
from grafana_client.client import GrafanaException, GrafanaTimeoutError
from niquests import PreparedRequest, Response, exceptions

from dashboards.errors import DashboardSettingError, DeliveryError, RefusedError
from dashboards.grafana.settings import GrafanaSettings

TIMEOUT_SECONDS = 15


def require_login(settings: GrafanaSettings) -> str:
    """Return the secret that we log in with."""
    if settings.url is None:
        raise DashboardSettingError("no Grafana is set: give `url` under [grafana], or FAILCAST_GRAFANA_URL")
    if secret := settings.token or settings.password:
        return secret
    raise DashboardSettingError(
        "Grafana needs a token: put that of a service account with the Admin role in FAILCAST_GRAFANA_TOKEN"
    )


@contextmanager
def session(settings: GrafanaSettings) -> Iterator[GrafanaApi]:
    secret = require_login(settings)
    parts = urlsplit(settings.url or "")
    api = GrafanaApi(
        settings.token or (settings.username.encode(), secret.encode()),  # as text, they would be sent in Latin-1
        protocol=parts.scheme,
        host=parts.netloc,
        url_path_prefix=(parts.path.rstrip("/") + "/").lstrip("/"),
        timeout=TIMEOUT_SECONDS,
    )
    api.client.s.hooks["response"].append(_require_api_answer)
    try:
        yield api
    except (GrafanaException, exceptions.RequestException) as error:
        is_refusal = isinstance(error, GrafanaException) and error.status_code in (401, 403)
        raise (RefusedError if is_refusal else DeliveryError)(
            f"Grafana at {settings.url} {_explain(error, settings)}"
        ) from None
    finally:
        api.client.s.close()


def _require_api_answer(response: PreparedRequest | Response, **_: object) -> None:
    """Raise for a redirect or a login page. The first turns a POST into a GET, and both would pass for success."""
    assert isinstance(response, Response)
    if response.is_redirect:
        raise exceptions.TooManyRedirects(str(response.headers["Location"]).partition("?")[0])
    if response.ok and "json" not in response.headers.get("Content-Type", ""):
        raise exceptions.InvalidJSONError


def _explain(error: Exception, settings: GrafanaSettings) -> str:
    match error:
        case GrafanaTimeoutError():
            return f"did not answer within {TIMEOUT_SECONDS} seconds"
        case GrafanaException(status_code=401):
            return "refused the token" if settings.token else f"refused the password of {settings.username}"
        case GrafanaException(status_code=403):
            return f"denied a request ({reason(error)}): the account needs the Admin role"
        case GrafanaException():
            return f"answered {error.status_code}: {reason(error)}"
        case exceptions.TooManyRedirects():
            return f"redirects to {error}: set `url` under [grafana] to the address that serves its API"
        case exceptions.InvalidJSONError():
            return "did not answer as Grafana's API does: check `url` under [grafana], and any login proxy"
        case exceptions.SSLError():
            return "has a TLS certificate that is not trusted; REQUESTS_CA_BUNDLE can name its authority"
    return "cannot be reached"


def reason(error: GrafanaException) -> str:
    said = error.response.get("message") if isinstance(error.response, dict) else None
    return " ".join(str(said or "no reason given").split())[:200]
