"""The `[grafana]` table of the settings."""

from typing import Annotated, Literal
from urllib.parse import urlsplit

from msgspec import Meta, Struct

from dashboards.links import is_web_address

Text = Annotated[str, Meta(min_length=1)]
SslMode = Literal["disable", "require", "verify-ca", "verify-full"]


class GrafanaSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """Grafana, which reads the SQL views of a PostgreSQL database."""

    url: Annotated[
        str | None,
        Meta(
            description="Grafana's address. With it, the estimator sets Grafana up.", examples=["http://127.0.0.1:3000"]
        ),
    ] = None
    token: Annotated[
        Text | None,
        Meta(
            description="The token of a service account with the Admin role; better kept in FAILCAST_GRAFANA_TOKEN.",
            examples=["glsa_..."],
        ),
    ] = None
    username: Annotated[Text, Meta(description="An administrator to log in as, where there is no token.")] = "admin"
    password: Annotated[Text | None, Meta(description="That administrator's password.", examples=["change me"])] = None
    database_address: Annotated[
        Text | None,
        Meta(description="Where Grafana finds PostgreSQL, if not where failcast does.", examples=["postgres:5432"]),
    ] = None
    database_sslmode: Annotated[
        SslMode | None,
        Meta(
            description="disable, require, verify-ca or verify-full; unset, as failcast's own connection.",
            examples=["verify-full"],
        ),
    ] = None
    database_sslrootcert: Annotated[
        Text | None,
        Meta(
            description="The private authority that signed PostgreSQL's certificate: a file on Grafana's machine.",
            examples=["/etc/grafana/postgres-ca.pem"],
        ),
    ] = None
    database_user: Annotated[
        Text | None,
        Meta(description="The read-only role; unset, the database's name with _grafana.", examples=["grafana_reader"]),
    ] = None
    database_password: Annotated[
        Text | None,
        Meta(description="That role's password; unset, `push` derives one from the token.", examples=["change me"]),
    ] = None
    forward_alerts: Annotated[
        bool, Meta(description="Raise failcast's alerts in Grafana too. Its rule for a stopped estimator is always on.")
    ] = True
    contact_point: Annotated[
        Text | None,
        Meta(description="A contact point in Grafana for the rules; unset, its policies decide.", examples=["on-call"]),
    ] = None

    def __post_init__(self) -> None:
        if self.url is not None and not _is_plain_address(self.url):
            raise ValueError("url must be an address like http://127.0.0.1:3000, with no password or query in it")
        if self.token is not None and not (self.token.isascii() and self.token.isprintable() and " " not in self.token):
            raise ValueError("token holds a space or a character that no token has: copy it again, without `Bearer`")
        if "\0" in f"{self.database_user}{self.database_password}":
            raise ValueError("database_user and database_password cannot hold a NUL character")
        if self.database_address is not None and "://" in self.database_address:
            raise ValueError("database_address is a host and a port, like postgres:5432, and not a URL")


def _is_plain_address(url: str) -> bool:
    if not is_web_address(url):
        return False
    parts = urlsplit(url)
    return not ("@" in parts.netloc or parts.query or parts.fragment)
