"""When a message that a channel did not take is tried again, and when it is given up.

Tries are counted and not timed, so a wrong clock, or an estimator that runs once a day, gives nothing up early.
"""

from datetime import timedelta
from enum import Enum, auto

from msgspec import Struct

LONGEST_PAUSE = timedelta(hours=1)
PROMPT_TRIES = 3  # chosen: most faults pass within a few checks, and an alert should not wait longer than they last
MOST_TRIES = 54  # derived: with the pauses below, these take two days
MOST_COPIES = 3  # of one message, for someone whom the failed tries have reached
UNANSWERED_PAUSE = timedelta(minutes=15)


class Cause(Enum):
    UNAVAILABLE = auto()  # nobody got the message, and a later try may work
    UNANSWERED = auto()  # the service may have taken it
    PARTLY_TAKEN = auto()  # some recipients have it, or some of its pieces, and will get that again
    REFUSED = auto()  # the same request will always get the same answer


class SendFailure(Struct, frozen=True):
    cause: Cause
    reason: str  # for people; it holds no part of the URL


UNANSWERED = SendFailure(Cause.UNANSWERED, "the service did not answer, and may have taken the message")


def pause_after(tries: int, cause: Cause) -> timedelta | None:
    """Return how long to wait after a message's `tries`-th failure, or None to give it up."""
    match cause:
        case Cause.UNAVAILABLE if tries < PROMPT_TRIES:
            return timedelta()
        case Cause.UNAVAILABLE if tries < MOST_TRIES:
            return timedelta(minutes=min(2 << tries - PROMPT_TRIES, LONGEST_PAUSE.total_seconds() / 60))
        case Cause.UNANSWERED if tries < MOST_COPIES:
            return UNANSWERED_PAUSE * tries
        case Cause.PARTLY_TAKEN if tries < MOST_COPIES:
            return timedelta()  # retry at once, since its "resolved" message waits behind it
    return None
