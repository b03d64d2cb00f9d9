"""The errors of this package, whose messages are shown to the user as they are."""


class DashboardSettingError(ValueError):
    """A setting for Grafana, the page or a notification channel is wrong or missing."""


class DeliveryError(Exception):
    """Grafana or a notification channel cannot be reached or refuses us, or the page cannot listen."""


class RefusedError(DeliveryError):
    """Grafana will give the same answer until someone changes our login or upgrades it."""
