from typing import Annotated

from msgspec import Meta, Struct


class GrafanaSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """Grafana, which reads the SQL views of a PostgreSQL database."""

    url: Annotated[str | None, Meta(description="Grafana's address. With it, the estimator sets Grafana up.")] = None
    token: Annotated[str | None, Meta(description="A service account's token, with the Admin role.")] = None
