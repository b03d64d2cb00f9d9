"""Alertmanager's API. It forgets an alert that is not sent again, so the whole state is posted every time."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

import requests
from msgspec.structs import replace

from dashboards.links import release_link
from storage.domain.alerts import Alert

CHANNEL = "alertmanager"
TIMEOUT_SECONDS = 10
AHEAD = timedelta(minutes=1)  # an end up to this far ahead was set by an estimator whose clock is fast
LIFETIME = timedelta(hours=50)  # outlasts an estimator that cron starts daily, and that misses a day


def channel_names(urls: Sequence[str]) -> dict[str, str]:
    """Each address, under a name that holds no part of it."""
    return {f"{CHANNEL} {number}" if number > 1 else CHANNEL: url for number, url in enumerate(urls, 1)}


def post_alerts(url: str, alerts: Sequence[Alert], page_url: str, now: datetime) -> str | None:
    """Return why it failed, in words that hold no part of the URL, or None."""
    latest = {alert.key: alert for alert in alerts}  # an old resolution must not end a new alert of the same labels
    address = url.rstrip("/").removesuffix("/api/v2/alerts") + "/api/v2/alerts"

    def post(alerts: Iterable[Alert]) -> requests.Response:
        body = [_postable(alert, page_url, now) for alert in alerts]
        # After a redirect the POST would become a GET, which succeeds and delivers nothing.
        return requests.post(address, json=body, timeout=TIMEOUT_SECONDS, allow_redirects=False)

    try:
        response = post(latest.values())
        if response.status_code == 200 and (early := _ended_by_its_clock(latest.values(), now, response)):
            response = post(early)
    except requests.Timeout:
        return f"Alertmanager did not answer within {TIMEOUT_SECONDS} seconds"
    except requests.exceptions.SSLError:
        return "Alertmanager's TLS certificate is not trusted; REQUESTS_CA_BUNDLE can name its authority"
    except requests.RequestException:
        return "cannot connect to Alertmanager"
    except ValueError:  # raised beneath requests, before anything is sent
        return "Alertmanager's address has a host name that is not valid, or a password that is not Latin-1"
    if response.status_code != 200:
        return f"Alertmanager answered {response.status_code}: {' '.join(response.text.split())[:200]}"
    return None


def _ended_by_its_clock(alerts: Iterable[Alert], now: datetime, response: requests.Response) -> list[Alert]:
    """To an Alertmanager whose clock is behind, an end is still to come, and gives way to the later one that it has."""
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
    link = release_link(page_url, alert.product, alert.version)
    labels = {"alertname": f"Failcast{alert.rule.title()}", "rule": alert.rule, "product": alert.product}
    return {
        "labels": labels | ({"version": alert.version} if alert.version else {}),
        "annotations": {"summary": alert.summary, "description": f"{alert.summary} {link}", "link": link},
        "startsAt": alert.since.isoformat(),
        "endsAt": (alert.resolved or max(now, alert.since) + LIFETIME).isoformat(),
        "generatorURL": link,
    }
