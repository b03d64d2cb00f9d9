"""The errors that reach a user as one line, by exit status."""

from dashboards.errors import DashboardSettingError, DeliveryError
from estimator.errors import InputError
from ingest.errors import BrokerError, BrokerSettingError, FileError
from simulator.errors import PublishError, ScenarioError
from storage.errors import StorageError, StorageInputError


class UsageError(ValueError):
    """A setting or an option is wrong, or a feature's extra is not installed."""


WRONG_INPUT = (
    BrokerSettingError,
    DashboardSettingError,
    FileError,
    InputError,
    ScenarioError,
    StorageInputError,
    UsageError,
)
FAILED = (BrokerError, DeliveryError, OSError, PublishError, StorageError)
