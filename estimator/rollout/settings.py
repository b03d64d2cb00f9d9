"""The settings of the gate."""

from typing import Annotated

from msgspec import Meta, Struct


class GateSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """The verdict on a roll-out."""

    ratio: Annotated[
        float, Meta(ge=1.2, le=100, description="`go` means that this many times the baseline's rate is ruled out.")
    ] = 2.0
    settle_days: Annotated[
        int, Meta(ge=7, le=90, description="A verdict is final once the release has not spread for this many days.")
    ] = 28
    site_attribute: Annotated[
        str, Meta(min_length=1, description="The devices' attribute that names their site. No one site decides.")
    ] = "site"
