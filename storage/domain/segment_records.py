"""What a product's segments are counted from, as arrays. Devices and versions are indices into the lists."""

from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storage.domain.device_days import ServiceMasks
from storage.domain.service import Flags, Numbers


class SegmentFailures(NamedTuple):
    """Failures by day, device, version and severity."""

    day: Numbers  # a date's ordinal; for what a monthly total adds, that of the month's first day
    device: Numbers  # -1 where a log names none
    version: Numbers
    failures: Numbers
    is_dated: Flags  # false for what a monthly total adds
    severity: NDArray[np.str_]


class SegmentRecords(NamedTuple):
    """A product's days in service and failures, net of exclusions.

    Imported tables cannot be divided, and are left out.
    """

    product: str
    first_day: date
    last_day: date
    device_ids: Numbers  # ascending
    versions: list[str]  # the empty one holds the reports that name none
    service: ServiceMasks
    failures: SegmentFailures
