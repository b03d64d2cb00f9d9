import json
import re
from pathlib import Path

import pytest
from openpyxl import Workbook

from estimator.prerelease.assess.early import DENSITIES
from failcast.cli.commands.prerelease.assess import PANELS
from tests.support.commands import failcast

PARTS = "component,reliability\nread,0.99\nsend,0.9\n"
CALLS = "from,to,probability\n"


def assess(command, status=0, **tables):
    for name, text in tables.items():
        Path(f"{name}.csv").write_text(text)
    return failcast("assess", *command.split(), status=status)


def test_the_reference_cases(shared):
    for case in json.loads((shared / "cases/assess.json").read_text())["cases"]:
        for name, text in case["files"].items():
            Path(name).write_text(text)
        status = case["expected"].pop("exit_status", 0)
        outcome = failcast(*case["command"].split()[1:], status=status)
        for name, value in case["expected"].items():
            assert outcome.json()[name] == (value if name == "fix_first" else pytest.approx(value, rel=1e-4)), case


@pytest.mark.parametrize("method", [method for methods in PANELS.values() for method in methods])
def test_the_examples_in_the_help_give_what_they_say(method):
    _, *examples = method.__doc__.split("Example: failcast assess ")
    assert examples
    for example in examples:
        command, *_, explanation = example.strip().splitlines()
        tables = {name: rows.replace(" / ", "\n") for name, rows in re.findall(r"(\w+)\.csv: (.*)", example)}
        answer = explanation.split()[-1].rstrip(".")
        assert re.search(rf": {re.escape(answer)}\s", assess(command, **tables).out)


def test_the_help_names_every_application():
    assert all(name in assess("size --help").out for name in DENSITIES)


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("phases --faults 5,3", "3 phases"),
        ("phases --faults 9,0,0", "after the first phase"),
        ("phases --faults 0,4,4", "not begun to turn"),  # 4·5 + 4·13 = 9·8, just on the edge
        ("phases --faults 5,-3,1", "phase 2"),
        ("size --lines 0", "--lines"),
        ("size --lines 9 --application toaster", "one of airborne"),
        ("size --lines 9 --factors 1,0", "factor 2"),
        ("history --failures 5", "2 past releases"),
        ("history --failures 5,6 --sizes 1,2", "--size"),
        ("history --failures 5,6 --size 3", "size column"),
        ("history --failures 0,900 --confidence 0.9999", "differ too much"),
        ("musa --faults 5,5 --instructions 9,9 --speed 1 --time 1", "share"),
        ("musa --faults 5,5 --instructions 9,9 --shares .8,.8 --speed 1 --time 1", "sum to 1.6"),
        ("musa --faults 5 --instructions 0 --speed 1 --time 1", "instructions"),
        ("musa --faults 5 --speed 1 --time 1", "--instructions"),
        ("musa --faults 5 --instructions 9 --speed nan --time 1", "--speed"),
        ("transitions --faults 99999 --intensity 1 --repair-time 1 --time 1", "3,000"),
        ("transitions --faults 5 --intensity 0 --repair-time 1 --time 1", "--intensity"),
        ("shooman --all-runs --faults 3,3 --times 1,1", "no reliability growth"),
        ("shooman --all-runs --faults 0,0 --times 1,1", "no reliability growth"),
        ("shooman --all-runs --faults 3,1 --times 1,1 -a 1", "takes no --point-a"),
        ("nelson --runs 5 --failures 1 --costs 1,2", "equally long"),
        ("nelson --runs 5 --failures 1 --costs -1", "cost of domain 1"),
        ("nelson --runs 5 --failures 1 --tolerances 1", "either runs and failures"),
        ("nelson --errors 1,nan --tolerances 1", "error of run 2"),
        ("nelson --errors 1,2 --tolerances -1", "tolerance of run 1"),
        ("components", "give a FILE"),
    ],
)
def test_impossible_figures_are_explained(command, reason):
    outcome = assess(command, status=2)
    assert reason in outcome.err
    assert not outcome.out


@pytest.mark.parametrize(
    ("parts", "option", "second", "reason"),
    [
        (PARTS, "--calls", CALLS + "read,sned,1", "'sned', which is not among"),
        (PARTS, "--calls", CALLS + "read,send,0.7\nread,read,0.4", "from 'read' sum to 1.1"),
        (PARTS, "--calls", CALLS + "read,send,0.2\nread,send,0.2", "more than once"),
        (PARTS, "--calls", CALLS + "read,send,0.5\nsend,send,1", "once it reaches 'send'"),
        (PARTS, "--calls", CALLS + "read,send,50", "call from 'read' to 'send'"),
        (PARTS, "--calls", CALLS + "read,send,0.5\nsend,,0.1", "second.csv: row 3"),
        (PARTS, "--paths", "path,probability\nread send,0.5", "sum to 0.5"),
        (PARTS, "--paths", "path\nread\nread write", "path 2 names 'write'"),
        (PARTS + "read,0.5", "--paths", "path\nread", "'read' is listed more than once"),
        (PARTS + "write,99", "--paths", "path\nread", "reliability of 'write'"),
        ("component,reliability,time\nread,0.9,0", "--paths", "path\nread", "no time"),
        ("component,reliability,reliability\nread,0.9,0.8", "--paths", "path\nread", "several columns"),
    ],
)
def test_an_impossible_architecture_is_explained(parts, option, second, reason):
    assert reason in assess(f"components parts.csv {option} second.csv", 2, parts=parts, second=second).err


@pytest.mark.parametrize("names", [("read", "send"), ("1", "2"), ("date", "failures"), ("1.1", "1.10")])
def test_traces_weigh_the_same_whatever_the_components_are_called(names):
    parts = "component,reliability\n{},0.99\n{},0.9\n".format(*names)
    traces = "path\n{0} {1}\n{0} {0}\n{1} {1}\n".format(*names)
    result = assess("components parts.csv --paths traces.csv --json", parts=parts, traces=traces).json()
    assert result["reliability"] == pytest.approx((0.99 * 0.9 + 0.99**2 + 0.9**2) / 3)


def test_both_tables_may_be_sheets_of_one_workbook_with_optional_cells_empty():
    book = Workbook()
    for name, rows in {
        "Parts": [("Component", "Reliability", "Backup"), ("read", 0.99), ("send", 0.9, 0.5)],
        "Calls": [("From", "To", "Probability", "Reliability"), ("read", "send", 1), ("send", "send", 0, 0.5)],
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("design.xlsx")
    result = assess("components design.xlsx --sheet Parts --calls design.xlsx --second-sheet Calls --json").json()
    assert result["reliability"] == pytest.approx(0.99 * 0.95)


def test_a_component_that_no_run_reaches_is_named():
    outcome = assess("components parts.csv --calls calls.csv", parts=PARTS, calls=CALLS + "send,read,1")
    assert "No run reaches 'send'" in outcome.err


def test_a_list_adds_a_column_to_a_file_but_replaces_none():
    domains = "probability,runs,failures,error\n0.5,10,1,timeout\n0.5,10,0,\n"
    assert assess("nelson domains.csv --costs 8,1 --json", domains=domains).json()["cost"] == pytest.approx(0.4)
    assert "not both" in assess("nelson domains.csv --runs 5,5", 2).err


def test_a_run_that_only_meets_its_tolerance_passes():
    assert assess("nelson --errors 0.5,-0.5,-0.6,0 --tolerances 0.5 --json").json()["reliability"] == 0.75


@pytest.mark.parametrize(
    ("command", "warning"),
    [("shooman --all-runs --faults 9,0 --times 1,1", "does not prove"), ("history --failures 4,4", "too narrow")],
)
def test_a_result_that_looks_certain_is_doubted(command, warning):
    outcome = assess(f"{command} --json")
    assert warning in outcome.err
    assert warning in outcome.json()["warnings"][0]
