"""What the estimator does at a refit and the check after it."""

from estimator.jobs.config import RunConfig
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from estimator.settings import EstimatorSettings, Target, WatchSettings
from storage.domain.periods import Period


def estimate(db, clock, **target):
    targets = [Target(product="radio", version="*", **target)] if target else []
    config = RunConfig(Period.MONTH, EstimatorSettings(), WatchSettings(silence=False), targets, clock)
    refit(db, config, None, None, lambda *_: None)
    evaluate_rules(db, config)
