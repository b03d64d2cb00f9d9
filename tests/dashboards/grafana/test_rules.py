import re

from dashboards.grafana.rules import rules
from dashboards.grafana.settings import GrafanaSettings
from storage.domain.alerts import RULES

BY_NAME = {rule["labels"]["rule"]: rule for rule in rules(GrafanaSettings())}


def test_a_database_that_is_away_resolves_no_alert():
    assert {name: BY_NAME[name]["execErrState"] for name in RULES} == dict.fromkeys(RULES, "KeepLast")


def test_a_database_that_stays_away_is_told_in_words_that_need_no_row():
    rule = BY_NAME["estimator"]
    assert rule["execErrState"] == "Alerting"
    assert "database" in rule["annotations"]["summary"]
    assert not re.search(r"\$(labels|values)", str(rule["annotations"]))
