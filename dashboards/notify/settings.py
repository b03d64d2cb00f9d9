import re
from typing import Annotated

from msgspec import Meta, Struct

from dashboards.links import is_web_address


class AlertSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """Where alerts are sent."""

    alertmanager: Annotated[
        str | list[str] | None,
        Meta(description="Alertmanager's address, or a list of a cluster's.", examples=["http://127.0.0.1:9093"]),
    ] = None
    notify: Annotated[
        list[str], Meta(description="Apprise URLs: mail, chat, webhooks.", examples=[["json://127.0.0.1:8000/hook"]])
    ] = []
    summaries: Annotated[bool, Meta(description="Send a summary to the `notify` URLs when a period closes.")] = False

    def __post_init__(self) -> None:
        if self.alertmanager == "" or not all(map(is_web_address, self.alertmanagers)):
            raise ValueError("alertmanager must be an address like http://127.0.0.1:9093")
        if self.summaries and not self.notify:
            raise ValueError("summaries go to the `notify` URLs, and there are none")

    @property
    def alertmanagers(self) -> list[str]:
        """Return every address. An environment variable may list several, with spaces or commas between them."""
        entries = [self.alertmanager] if isinstance(self.alertmanager, str) else self.alertmanager or []
        return [url for entry in entries for url in re.split(r"[\s,]+(?=https?://)", entry)]
