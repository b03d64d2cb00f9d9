import re

from msgspec import inspect

from failcast.config.toml_file import bare
from simulator.wsn.scenario import Scenario
from tests.conftest import ROOT


def keys(table, prefix=""):
    for field in table.fields:
        kind = bare(getattr(bare(field.type), "item_type", field.type))
        if isinstance(kind, inspect.StructType):
            yield from keys(kind, f"{prefix}{field.name}.")
        else:
            yield prefix + field.name


def test_the_manual_lists_every_key_of_a_scenario():
    section = (ROOT / "docs/tools/simulator.md").read_text("utf-8").partition("### Scenario files")[2]
    assert set(re.findall(r"^\| `([\w.]+)`", section, re.M)) == {"firmware.adds", *keys(inspect.type_info(Scenario))}
