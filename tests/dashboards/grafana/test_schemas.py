"""The dashboards and rules against Grafana's published schemas, and against the rules that those leave out."""

import itertools
import json
import re

import pytest
from jsonschema import Draft7Validator

from dashboards.grafana.content import dashboards
from dashboards.grafana.rules import rules
from dashboards.grafana.settings import GrafanaSettings
from storage.domain.periods import Period
from tests.support.grafana import describe_faults

PANEL_SCHEMAS = {"table": "fixed/table", "stat": "upstream/stat", "timeseries": "upstream/timeseries"}
# Table options that are newer than the table's schema.
NEWER = {"wrapText", "hideFrom.viz"}

each_dashboard = pytest.mark.parametrize("board", dashboards(), ids=lambda board: board["uid"])


@pytest.fixture(scope="module")
def faults(shared):
    def check(value, file, definition):
        schema = json.loads((shared / f"grafana/{file}.jsonschema.json").read_text())
        validator = Draft7Validator({"$ref": f"#/definitions/{definition}", "definitions": schema["definitions"]})
        return describe_faults(validator.iter_errors(value))

    return check


@each_dashboard
def test_a_dashboard_passes_the_schema(board, faults):
    assert faults(board, "fixed/dashboard", "Dashboard") == []
    assert faults(board | {"panels": [{"typ": "stat"}]}, "fixed/dashboard", "Dashboard") != []


@each_dashboard
def test_each_panel_passes_the_schemas_of_its_kind_with_every_override_applied(board, faults):
    for panel in board["panels"]:
        file, config = PANEL_SCHEMAS[panel["type"]], panel["fieldConfig"]
        assert faults(panel["options"], file, "Options") == []
        for override in [{"properties": []}, *config["overrides"]]:
            given = {one["id"]: one["value"] for one in override["properties"]}
            custom = {name.removeprefix("custom."): given.pop(name) for name in list(given) if "." in name}
            assert faults(config["defaults"] | given, "fixed/dashboard", "FieldConfig") == []
            if panel["type"] != "stat":
                known = {name: value for name, value in custom.items() if name not in NEWER}
                assert faults(config["defaults"]["custom"] | known, file, "FieldConfig") == []


@each_dashboard
def test_panels_fill_the_grid_and_do_not_overlap(board):
    places = [panel["gridPos"] for panel in board["panels"]]
    cells = [
        cell
        for at in places
        for cell in itertools.product(range(at["x"], at["x"] + at["w"]), range(at["y"], at["y"] + at["h"]))
    ]
    height = max(at["y"] + at["h"] for at in places)
    assert sorted(cells) == list(itertools.product(range(24), range(height)))


@each_dashboard
def test_a_dashboard_links_to_every_other_and_sets_only_variables_that_exist(board):
    variables = {one["uid"]: {variable["name"] for variable in one["templating"]["list"]} for one in dashboards()}
    assert {link["url"] for link in board["links"]} == {f"/d/{uid}" for uid in variables if uid != board["uid"]}
    for uid, query in re.findall(r'd/([\w-]+)\?([^"]*)', json.dumps([board, rules(GrafanaSettings())])):
        assert set(re.findall(r"var-(\w+)=", query)) <= variables[uid]


@each_dashboard
def test_a_headline_figure_takes_the_size_that_fits(board):
    assert [panel["title"] for panel in board["panels"] if "valueSize" in str(panel["options"])] == []


@each_dashboard
def test_a_dashboard_that_was_opened_early_learns_of_new_products(board):
    assert {one["refresh"] for one in board["templating"]["list"] if one["type"] == "query"} <= {2}


def test_weekly_periods_get_their_own_words_and_range():
    _, release, *_ = boards = dashboards(Period.WEEK)
    assert release["time"] == {"from": "now/w", "to": "now/w"}
    assert not [panel["title"] for board in boards for panel in board["panels"] if "month" in panel["title"]]


def test_the_rules_pass_the_alerting_schemas(faults):
    for rule in rules(GrafanaSettings(contact_point="on-call")):
        assert faults(rule | {"orgID": 1, "folderUID": "f", "ruleGroup": "g"}, "upstream/alerting", "Rule") == []
        assert faults(rule["data"][1]["model"], "upstream/expr", "TypeThreshold") == []
