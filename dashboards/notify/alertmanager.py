"""Alertmanager's API. It forgets an alert that is not sent again, so the whole state is posted every time."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

import requests
from msgspec.structs import replace

from dashboards.errors import DeliveryError
from dashboards.links import evidence_link, release_link
from storage.domain.alerts import Alert
from storage.domain.segments import segment_parts

CHANNEL = "alertmanager"
TIMEOUT_SECONDS = 10
AHEAD = timedelta(minutes=1)  # an end up to this far ahead was set by an estimator whose clock is fast
LIFETIME = timedelta(hours=50)  # outlasts an estimator that cron starts daily, and that misses a day


def channel_names(urls: Sequence[str]) -> dict[str, str]:
    """Return the addresses by channel name. A name holds no part of its address, which may have a password."""
    return {f"{CHANNEL} {number}" if number > 1 else CHANNEL: url for number, url in enumerate(urls, 1)}


def post_alerts(url: str, alerts: Sequence[Alert], page_url: str, now: datetime) -> str | None:
    """Post the alerts' present state. Return why that failed, or None."""
    latest = latest_of_each(alerts)

    def post(alerts: Iterable[Alert]) -> requests.Response:
        return call("POST", url, "alerts", [_postable(alert, page_url, now) for alert in alerts])

    try:
        if early := _ended_by_its_clock(latest, now, post(latest)):
            post(early)
    except DeliveryError as error:
        return str(error)
    return None


def call(method: str, url: str, path: str, body: object = None) -> requests.Response:
    """Make a request of the API. A failure raises DeliveryError, in words that hold no part of the URL."""
    address = url.rstrip("/").removesuffix("/api/v2/alerts") + f"/api/v2/{path}"
    try:
        # After a redirect a POST would become a GET, which succeeds and delivers nothing.
        response = requests.request(method, address, json=body, timeout=TIMEOUT_SECONDS, allow_redirects=False)
    except requests.Timeout:
        why = f"Alertmanager did not answer within {TIMEOUT_SECONDS} seconds"
    except requests.exceptions.SSLError:
        why = "Alertmanager's TLS certificate is not trusted; REQUESTS_CA_BUNDLE can name its authority"
    except requests.RequestException:
        why = "cannot connect to Alertmanager"
    except ValueError:  # raised beneath requests, before anything is sent
        why = "Alertmanager's address has a host name that is not valid, or a password that is not Latin-1"
    else:
        if response.status_code == 200:
            return response
        why = f"Alertmanager answered {response.status_code}: {' '.join(response.text.split())[:200]}"
    raise DeliveryError(why)


def labels_of(alert: Alert) -> dict[str, str]:
    """Return the labels that identify an alert. Alertmanager treats an empty label as an absent one."""
    name = f"Failcast{alert.rule.title()}"
    own = {"alertname": name, "rule": alert.rule, "product": alert.product, "version": alert.version or ""}
    parts = {_label_name(part): value for part, value in segment_parts(alert.segment).items()}
    return parts | alert.labels | own | {"segment": alert.segment}


def latest_of_each(alerts: Iterable[Alert]) -> list[Alert]:
    """Return the last alert with each set of labels, since an old resolution must not end a new alert."""
    return list({frozenset(labels_of(alert).items()): alert for alert in alerts}.values())


def _label_name(attribute: str) -> str:
    """Return a name that Alertmanager takes: letters, digits and _, and not one of its own, which start with __."""
    name = re.sub("[^A-Za-z0-9_]", "_", attribute)
    return name if name[0].isalpha() else f"attribute_{name}"


def _ended_by_its_clock(alerts: Iterable[Alert], now: datetime, response: requests.Response) -> list[Alert]:
    """Return the resolved alerts whose end is still ahead by Alertmanager's clock, with the end moved to its present.

    It would ignore such an end in favour of the later one that it already has, and keep the alert firing.
    """
    try:
        its_time = parsedate_to_datetime(response.headers.get("Date", "")).replace(tzinfo=UTC)
    except ValueError:
        return []
    return [
        replace(alert, since=min(alert.since, its_time), resolved=its_time)
        for alert in alerts
        if alert.resolved and its_time < alert.resolved <= now + AHEAD
    ]


def _postable(alert: Alert, page_url: str, now: datetime) -> dict[str, object]:
    link = release_link(page_url, alert.product, alert.version, alert.segment)
    annotations = {"summary": alert.summary, "description": f"{alert.summary} {link}", "link": link}
    return {
        "labels": {name: value for name, value in labels_of(alert).items() if value},
        "annotations": annotations | {"evidence": evidence_link(page_url, alert)},
        "startsAt": alert.since.isoformat(),
        "endsAt": (alert.resolved or max(now, alert.since) + LIFETIME).isoformat(),
        "generatorURL": link,
    }
