"""Being at a limit is an alert."""

import pytest

from ingest.messages.processor import MessageProcessor
from ingest.messages.reprocess import reprocess_rejections
from ingest.messages.settings import MessageSettings
from tests.ingest.mqtt.delivery.test_bad_actors import commit, committer_of
from tests.ingest.mqtt.rig import one_database

JUNK = {
    "max_versions": [('failcast/the "radio"/mad/heartbeat', [{"version": str(number)} for number in range(8)])],
    "max_products": [(f"failcast/junk{number}/mad/heartbeat", {}) for number in range(8)],
}


def at_the_limit(db, estimator, setting):
    committer = committer_of(db, **{setting: 20})
    commit(committer, ("failcast/meter/m1/failure", {}), clock=estimator.clock())
    commit(committer, *JUNK[setting], clock=estimator.clock())
    return estimator.run()


@pytest.mark.parametrize(("setting", "product"), [("max_versions", 'the "radio"'), ("max_products", "meter")])
def test_it_names_the_limit_and_the_device_and_ends_a_day_after_the_last_refusal(db, estimator, setting, product):
    (alert,) = at_the_limit(db, estimator, setting).alerts
    assert (alert.product, alert.rule, alert.state) == (product, "limit", "firing")
    assert [part for part in (setting, "3 reports", "/mad/heartbeat") if part not in alert.summary] == []
    estimator.clock.advance(hours=27)
    assert [alert.state for alert in estimator.run().alerts] == ["resolved"]


@one_database
def test_it_ends_once_the_limit_is_raised_and_the_reports_are_read_again(db, estimator):
    at_the_limit(db, estimator, "max_products")
    reprocess_rejections(db, MessageProcessor(MessageSettings(), [], db.timezone), None, lambda *_: None)
    assert [alert.state for alert in estimator.run().alerts] == ["resolved"]
