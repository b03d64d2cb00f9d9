class FileError(ValueError):
    """A file cannot be read, or can be read in two ways. The message gives the cause, the row and the remedy."""


class BrokerSettingError(ValueError):
    """A broker URL, certificate or mapping is wrong."""


class BrokerError(Exception):
    """The broker cannot be reached or refuses us. The message names it, without its password."""


class SubscriptionRefusedError(BrokerError):
    """The broker will not send us what a filter matches."""
