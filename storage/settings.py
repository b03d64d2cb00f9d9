"""How long reports are kept."""

from typing import Annotated

from msgspec import Meta, Struct


class RetentionSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """What is deleted with age. No count ever changes by it."""

    rejections_days: Annotated[
        int, Meta(description="Days for which a rejected message is kept; 0 keeps it for ever.", ge=0, le=36_500)
    ] = 30
    reports_days: Annotated[
        int,
        Meta(description="Days for which the details of a report are kept; 0 keeps them for ever.", ge=0, le=36_500),
    ] = 0
    runs_days: Annotated[
        int,
        Meta(
            description="Days for which a run is kept, with its outdated fits; 0 keeps them for ever.", ge=0, le=36_500
        ),
    ] = 90
    notifications_days: Annotated[
        int,
        Meta(description="Days for which a sent notification is kept; 0 keeps it for ever.", ge=0, le=36_500),
    ] = 90
