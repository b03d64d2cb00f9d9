"""A program written against a release keeps working: every fact in its surface/ still holds.

The surface may grow without a change here. If a test fails, mend the code: a line in surface/ is a promise made.
"""

from tests.released import RELEASES, facts


def broken(recorded, today):
    """The facts that are gone, and the new demands on callers. An old demand may be dropped."""
    subjects = {fact.partition(": ")[0] for fact in recorded}
    gone = [f"gone: {fact}" for fact in recorded - today if ": requires " not in fact]
    demands = [f"new: {fact}" for fact in today - recorded if fact.partition(": requires ")[0] in subjects]
    return sorted(gone + demands)


def assert_kept(name, today):
    today, changes = set(today), []
    for release in RELEASES:
        recorded = set((release / "surface" / f"{name}.txt").read_text("utf-8").splitlines())
        assert recorded
        changes += [f"since {release.name}, {change}" for change in broken(recorded, today)]
    assert not changes, "\n".join(changes)


def test_the_surface_may_grow_but_not_shrink_or_demand_more():
    recorded = {"fit: takes model by keyword", "fit: requires model"}
    assert broken(recorded, {"fit: takes model by keyword", "fit: takes seed by keyword", "gate: requires table"}) == []
    assert broken(recorded, {"fit: requires seed"}) == ["gone: fit: takes model by keyword", "new: fit: requires seed"]


def test_python_names_arguments_and_attributes():
    assert_kept("python", facts.python())


def test_commands_and_flags():
    assert_kept("commands", facts.commands())


def test_settings_and_environment_names():
    assert_kept("settings", facts.settings())


def test_json_of_the_commands_that_need_no_database():
    assert_kept("file_json", facts.file_json())


def test_json_routes_metrics_and_twin_message_of_the_monitor(mosquitto, start):
    assert_kept("monitor", facts.monitor(mosquitto, start))


def test_columns_of_the_views(db_url):
    assert_kept("views", facts.views(db_url))
