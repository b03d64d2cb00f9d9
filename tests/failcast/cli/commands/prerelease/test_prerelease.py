import os
import subprocess
import sys

import grimp
import pytest

from estimator.prerelease.source.files import is_generated
from tests.support.commands import failcast

SHOOMAN = "shooman --faults 5,4,3,2,2,1,1,1 --times 10,10,10,10,20,20,20,20"
TEXTBOOK = "--metrics 6.25,2,0,5,26,10,53,9,75 --run-time 3.41"


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("assess mills --seeded 6 --seeded-found 5 --found 2", {"faults": 2.4}),
        ("assess lipow --seeded 6 --seeded-found 5 --found 2", {"faults": 2}),
        (
            "assess two-teams --first 15 --second 25 --both 5",
            {"faults": 75, "efficiency_first": 0.2, "efficiency_second": 1 / 3},
        ),
        (
            "assess corcoran --runs 100 --passed 20 --probabilities .09,.26,.16,.18,.17,.08,.06 "
            "--faults 5,25,3,0,11,3,4",
            {"reliability": 0.2896},
        ),
        ("assess nelson --runs 50 --failures 3", {"reliability": 0.94}),
        ("assess la-padula --runs 100,100,100 --failures 40,25,20", {"limit": 0.9, "growth": 0.3, "reliability": 0.8}),
        (
            f"assess {SHOOMAN} -a 3 -b 7 --size 4000 --time 10",
            {"faults": 19.636364, "constant": 209.52381, "reliability": 0.716531},
        ),
        (f"assess {SHOOMAN} -a 3 -b 7 --cumulative", {"faults": (0.45 * 12 - 18) / (0.45 - 1)}),
        (f"predict {TEXTBOOK}", {"faults": 15.5091, "intensity": 0.0227406, "p_no_failure": 0.925385}),
        ("predict --z8 1000 --z7 1", {"faults": 0, "p_no_failure": 1}),
        ("predict --z1 2 --z4 10 --kind service", {"faults": 5.2}),
    ],
)
def test_reference_values(command, expected):
    result = failcast(*command.split(), "--json").json()
    assert {name: result[name] for name in expected} == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("assess mills --seeded 6 --seeded-found 7 --found 2", "than were planted"),
        ("assess lipow --seeded 6 --seeded-found 0 --found 2", "no seeded fault"),
        ("assess mills --seeded 6 --seeded-found 1 --found -2", "--found"),
        ("assess two-teams --first 5 --second 6 --both 0", "no overlap"),
        ("assess two-teams --first 5 --second 6 --both 6", "only 5"),
        ("assess corcoran --runs 9 --passed 2 --probabilities .5,.4 --faults 1,1", "sum to 0.9"),
        ("assess corcoran --runs 9 --passed 8 --probabilities 1 --faults 5", "only 1 failed"),
        ("assess nelson --runs 5 --failures 6", "more failures"),
        ("assess nelson --runs 5,nan --failures 1,1 --probabilities .5,.5", "runs of domain 2"),
        ("assess nelson --runs 5,5 --failures 1 --probabilities .5,.5", "equally long"),
        ("assess nelson", "give a FILE"),
        ("assess la-padula --rates .9,.8,.7", "no reliability growth"),
        (
            "assess shooman --faults 1,2,1,1,1,1,1,2,1,1 --times 5,8,2,1,5,1,1,2,5,5 -a 2 -b 8 --size 4381",
            "no reliability growth",
        ),
        ("assess shooman --faults 9,1,50 --times 1,1,1 -b 2", "did not last"),
        (f"assess {SHOOMAN} -a 7 -b 3", "--point-a"),
        ("predict --metrics 1,2,3", "nine numbers"),
        ("predict --z1 inf", "z1"),
        ("predict --z1 1 --run-time 0", "--run-time"),
        ("predict --z1 1 --gamma 0.5", "--gamma"),
        ("predict", "PATH"),
        ("predict nowhere", "no such file"),
    ],
)
def test_impossible_input_is_explained(command, reason):
    outcome = failcast(*command.split(), status=2)
    assert reason in outcome.err
    assert not outcome.out


def test_a_table_as_a_spreadsheet_saves_it(tmp_path):
    file = tmp_path / "domains.csv"
    file.write_text("Domain;Probability;Runs;Failures\nвиклик;0,7;100;2\nдані;0,3;50;5\n", "cp1251")
    assert failcast("assess", "nelson", file, "--json").json()["reliability"] == pytest.approx(0.956)


def test_a_row_of_totals_is_no_stage(tmp_path):
    file = tmp_path / "stages.csv"
    file.write_text("name,runs,passed\nalpha,100,60\nbeta,100,75\ngamma,100,80\nTotal,300,215\n")
    assert failcast("assess", "la-padula", file, "--json").json()["limit"] == pytest.approx(0.9)


def test_stages_are_taken_in_their_numbered_order(tmp_path):
    file = tmp_path / "stages.csv"
    file.write_text("stage,runs,passed\n3,100,80\n2,100,75\n1,100,60\n")
    assert failcast("assess", "la-padula", file, "--json").json()["limit"] == pytest.approx(0.9)


@pytest.mark.parametrize(("table", "reason"), [("faults,time\n5,1\n2,\n", "row 3"), ("faults,x\n5,1\n", "named time")])
def test_a_faulty_table_is_explained(tmp_path, table, reason):
    (tmp_path / "runs.csv").write_text(table)
    assert reason in failcast("assess", "shooman", tmp_path / "runs.csv", status=2).err


def write(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def test_a_tree_with_everything_that_real_ones_hold(tmp_path):
    code = "int a;\n"
    write(
        tmp_path,
        {
            ".gitignore": "build/\n*_old.c\n!\n",
            "lib/.gitignore": "!kept_old.c\n",
            **dict.fromkeys(["build/a.c", "a_old.c", "lib/kept_old.c", "vendor/a.c", "env/a.c", "a.pb.cc"], code),
            "env/pyvenv.cfg": "",
            "table.c": "/* Generated by mktable. */\n" + code,
            "legacy.c": "// Передавання кадру\nvoid quiet() {}\nvoid send() { puts(a); }\n".encode("cp1251"),
            "broken.c": code + "void f( {{{\n",
            "binary.c": bytes(range(256)),
        },
    )
    (tmp_path / "again.c").symlink_to("legacy.c")
    (tmp_path / "circle").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe.c")
    outcome = failcast("predict", tmp_path, "--exclude", "vendor", "--json")
    result = outcome.json()
    assert [file["path"] for file in result["files"]] == ["legacy.c", "broken.c", "lib/kept_old.c"]
    assert [result["functions"][0][key] for key in ("name", "line")] == ["send", 3]
    assert [file["path"] for file in result["skipped"]] == ["a.pb.cc", "binary.c", "pipe.c", "table.c"]
    assert "broken.c, line 2" in outcome.err
    assert "rough ranking" in failcast("predict", tmp_path).out


@pytest.mark.parametrize(
    ("source", "generated"),
    [
        ("#!/usr/bin/env python\n# generated by mktable\n", True),
        ("// The tables are for the radio, and this file was\n// generated from radio.xml\n", True),
        ("# This is needed to make the streams that were once\n# generated with version 2 loadable.\n", False),
        ('a = 1\nprint("Generated by failcast")\n', False),
    ],
)
def test_only_a_file_that_says_so_of_itself_is_generated(source, generated):
    assert is_generated("a.py", source) is generated


def test_a_folder_obeys_its_repository_unless_it_is_ignored_itself(tmp_path):
    write(tmp_path, {".git/HEAD": "", ".gitignore": "out/\nb.c", "src/a.c": "", "src/b.c": "", "out/a.c": ""})
    for folder in ("src", "out"):
        assert [file["path"] for file in failcast("predict", tmp_path / folder, "--json").json()["files"]] == ["a.c"]


@pytest.mark.parametrize("path", [".", "src/radio", "src/radio/link.py"])
def test_python_imports_of_the_project_are_application_links(tmp_path, path):
    write(tmp_path / "src/radio", {"__init__.py": "", "json.py": "", "link.py": "import json, numpy, radio.json"})
    metrics = failcast("predict", tmp_path / path, "--json").json()["metrics"]
    assert (metrics["z3"], metrics["z4"]) == (1, 2)


def test_the_complexity_factor_weighs_functions_by_their_class(tmp_path):
    functions = "".join(f"void f{n}() {{ {'if (a) g();' * (n - 1)} }}\n" for n in (1, 6, 7, 19, 20))
    write(tmp_path, {"a.c": functions, "none.c": "int a;"})
    result = failcast("predict", tmp_path, "--json").json()
    assert [function["complexity"] for function in result["functions"]] == [20, 19, 7, 6, 1]
    assert result["complexity_factor"] == pytest.approx((1.5 + 2 + 2 * 0.8) / 5)
    assert "Complexity factor: 1.02" in failcast("predict", tmp_path).out
    assert failcast("predict", tmp_path / "none.c", "--json").json()["complexity_factor"] is None


def test_plain_numbers_need_no_extra():
    script = "import sys; sys.modules.update(tree_sitter=None, pathspec=None); from failcast.cli import main; main()"
    plain, source = (
        subprocess.run([sys.executable, "-c", script, "predict", *arguments], capture_output=True, text=True)
        for arguments in (TEXTBOOK.split(), ["."])
    )
    assert "15.5091" in plain.stdout
    assert source.returncode == 2
    assert "'predict' extra" in source.stderr


def test_the_monitor_imports_none_of_this():
    ours = (
        "estimator.prerelease",
        "failcast.cli.commands.prerelease.assess.tables",
        "failcast.cli.terminal.assessment",
        "failcast.cli.terminal.prediction",
    )
    graph = grimp.build_graph("failcast", "estimator", "ingest", "storage", "dashboards", cache_dir=None)
    importers = {
        importer
        for module in graph.modules
        if module.startswith(ours)
        for importer in graph.find_modules_that_directly_import(module)
        if not importer.startswith(ours)
    }
    assert {".".join(name.split(".")[3:5]) for name in importers} == {"prerelease.assess", "prerelease.predict"}

    script = "import sys, failcast.cli.application; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert [name for name in loaded if name.startswith((*ours, "tree_sitter", "pathspec"))] == []


def test_a_table_in_ukrainian(tmp_path):
    file = tmp_path / "domains.csv"
    file.write_text("Домен;Ймовірність;Запусків;Відмови\nа;0,7;100;2\nб;0,3;50;5\nРазом;1;150;7\n", "cp1251")
    assert failcast("assess", "nelson", file, "--json").json()["reliability"] == pytest.approx(0.956)
