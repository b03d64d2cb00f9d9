"""Passing mutes on to Alertmanager as silences.

Holding a muted alert back is not enough, since Alertmanager goes on notifying of one that it already has. Ending the
alert there would tell everyone that all is well.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from urllib.parse import quote

import msgspec
from msgspec import Struct

from dashboards.errors import DeliveryError
from dashboards.notify.alertmanager import call, labels_of, latest_of_each
from storage.domain.alerts import Alert

AUTHOR = "failcast"
SAME_END = timedelta(seconds=1)  # Alertmanager keeps only milliseconds


class Matcher(Struct, rename="camel"):
    name: str
    value: str
    is_regex: bool = False


class Silence(Struct, rename="camel"):
    id: str
    matchers: list[Matcher]
    ends_at: datetime
    created_by: str
    status: dict[str, str]

    @property
    def labels(self) -> dict[str, str]:
        """Return the labels of the alert that it is for. Its empty matchers keep it from holding any other."""
        return {matcher.name: matcher.value for matcher in self.matchers if matcher.value}


def sync_silences(url: str, alerts: Sequence[Alert], now: datetime) -> str | None:
    """Leave each of these alerts silenced for just as long as it is muted. Return why that failed, or None."""
    try:
        listed = msgspec.json.decode(call("GET", url, "silences").content, type=list[Silence]) if alerts else []
        ours = [silence for silence in listed if silence.created_by == AUTHOR and silence.status["state"] != "expired"]
        for alert in latest_of_each(alerts):
            labels = {name: value for name, value in labels_of(alert).items() if value}
            _sync(url, alert, [one for one in ours if one.labels == labels], now)
    except DeliveryError as error:
        return str(error)
    except (msgspec.DecodeError, KeyError):
        return "the answer is not a list of silences"
    return None


def _sync(url: str, alert: Alert, silences: list[Silence], now: datetime) -> None:
    until = alert.muted_until(now)
    outdated = [silence for silence in silences if not until or abs(silence.ends_at - until) > SAME_END]
    if until and len(outdated) == len(silences):
        matchers = [Matcher(name, value) for name, value in labels_of(alert).items()]
        # Alertmanager moves a past start up to its own present, so the silence holds at once whatever its clock says.
        wanted = {"matchers": matchers, "startsAt": now - timedelta(hours=1), "endsAt": until}
        call("POST", url, "silences", msgspec.to_builtins(wanted) | {"createdBy": AUTHOR, "comment": alert.mute_reason})
    for silence in outdated:
        call("DELETE", url, f"silence/{quote(silence.id, safe='')}")
