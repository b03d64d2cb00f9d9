"""The `[page]` table of the settings."""

from typing import Annotated

from msgspec import Meta, Struct

from dashboards.links import is_web_address

EVERY_ADDRESS = ("0.0.0.0", "::")


class PageSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """The built-in page, with /api/status, /metrics and /healthz."""

    host: Annotated[str, Meta(description="The address to listen on; 0.0.0.0 for all.", min_length=1)] = "127.0.0.1"
    port: Annotated[int, Meta(description="The port to listen on; 0 for any free one.", ge=0, le=65535)] = 8080
    url: Annotated[
        str | None,
        Meta(description="The page's public address, for links in alerts.", examples=["https://failcast.example.com"]),
    ] = None
    password: Annotated[
        Annotated[str, Meta(min_length=1)] | None,
        Meta(description="Asked of every visitor; programs send it as a bearer token.", examples=["change me"]),
    ] = None
    allow_anonymous: Annotated[bool, Meta(description="Listen beyond loopback even without a password.")] = False
    refresh_seconds: Annotated[int, Meta(description="How often an open page refreshes itself.", ge=1, le=86400)] = 30

    def __post_init__(self) -> None:
        if self.url is not None and not is_web_address(self.url):
            raise ValueError("url must be an address like https://failcast.example.com")

    @property
    def address(self) -> str:
        """Return the address for links to the page: `url`, or else the host and port that it listens on."""
        host = "127.0.0.1" if self.host in EVERY_ADDRESS else self.host
        return (self.url or f"http://{f'[{host}]' if ':' in host else host}:{self.port}").rstrip("/")
