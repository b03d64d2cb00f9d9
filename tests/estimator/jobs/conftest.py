import pytest

from dashboards.summaries.status import status_document
from estimator.jobs.config import RunConfig
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from estimator.settings import EstimatorSettings, Target, WatchSettings
from storage.domain.periods import Period
from tests.support.clock import Clock


class Estimator:
    """The scheduled run on a clock of its own, which starts on 2 July 2026."""

    def __init__(self, db):
        self.db, self.clock, self.targets = db, Clock("2026-07-02T12:00"), []
        self.period, self.settings, self.watch = Period.MONTH, EstimatorSettings(), WatchSettings(silence=False)

    @property
    def config(self):
        return RunConfig(self.period, self.settings, self.watch, self.targets, self.clock)

    def aim(self, **target):
        self.targets = [Target(**{"product": "radio"} | target)]

    def refit(self, slot=None, progress=lambda *_: None):
        return refit(self.db, self.config, slot, None, progress)

    def run(self):
        self.refit()
        self.warnings = evaluate_rules(self.db, self.config).warnings
        status = status_document(self.db)
        self.series = {series.version: series for series in status.series}
        self.firing = {(alert.version, alert.rule): alert for alert in status.alerts if alert.state == "firing"}
        return status


@pytest.fixture
def estimator(db):
    return Estimator(db)
