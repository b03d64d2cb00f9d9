"""The manual's examples run, its commands and settings exist, and its links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from failcast.config.settings import Settings
from failcast.config.toml_file import convert
from failcast.shadowing import PACKAGES
from simulator.wsn.scenario import Scenario
from tests.conftest import ROOT
from tests.support.commands import failcast
from tests.support.reference import PAGE, commands, reference
from tests.support.servers import wait_for

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *sorted(ROOT.glob("benchmarks/**/*.md"))]
SOURCE_SUFFIXES = {".py", ".html", ".toml", ".conf", ".sh"}


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(language, pages=PAGES):
    pattern = rf"^```{language}\n(.*?)^```"
    return [
        (name_of(page), text) for page in pages for text in re.findall(pattern, page.read_text("utf-8"), re.S | re.M)
    ]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_reference_is_current():
    assert PAGE.read_text("utf-8") == reference(), "run: python -m tests.support.reference"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_row_of_a_table_has_as_many_cells_as_its_header(page):
    for table in re.findall(r"(?:^\|.*\n)+", page.read_text("utf-8"), re.M):
        header, rule, *rows = table.replace("\\|", "").splitlines()
        assert set(rule) <= set("|-:"), header
        assert [row for row in (rule, *rows) if row.count("|") != header.count("|")] == []


@pytest.mark.parametrize(("index", "pages"), [("README.md", "docs/**/*.md"), ("benchmarks/README.md", "*/README.md")])
def test_an_index_lists_every_page(index, pages):
    folder = (ROOT / index).parent
    listed = re.findall(r"\| \[[^]]*\]\(([^)]*)\) \|", (ROOT / index).read_text("utf-8"))
    assert {folder / path for path in listed} == set(folder.glob(pages))


def test_the_code_names_only_pages_that_exist():
    files = [file for package in (*PACKAGES, "benchmarks", "deploy") for file in (ROOT / package).rglob("*.*")]
    # A released migration is never edited, so its docstring may name a page that has moved.
    sources = [file for file in files if file.suffix in SOURCE_SUFFIXES and "migrations" not in file.parts]
    text = "".join(file.read_text("utf-8") for file in (*sources, ROOT / "docker-compose.yml"))
    named = set(re.findall(r"\bdocs/[\w/-]+\.md", text))
    assert named
    assert [page for page in named if not (ROOT / page).exists()] == []


def test_every_command_line_names_a_real_command_and_real_options():
    known = dict(commands())
    lines = [
        line for _, text in blocks("sh") for line in re.findall(r"^failcast (?!-).*", text.replace("\\\n", ""), re.M)
    ]
    assert len(lines) > 20
    for line in lines:
        words = shlex.split(line, comments=True)[1:]
        command = known.get(tuple(words[:2])) or known[(words[0],)]
        options = {name for param in command.params for name in (*param.opts, *param.secondary_opts)} | {"--help"}
        assert {word.partition("=")[0] for word in words if word.startswith("--")} <= options, line


def test_every_toml_example_is_valid():
    for name, text in blocks("toml"):
        document = tomllib.loads(text)
        is_scenario = name == "docs/tools/simulator.md" and not document.keys() <= set(Settings.__struct_fields__)
        assert convert(document, Scenario if is_scenario else Settings, name)


def test_the_python_examples_run(capsys):
    for name, text in blocks("python", [ROOT / "README.md", ROOT / "docs/reference/python.md"]):
        exec(compile(text, name, "exec"), {})
    assert "improving" in capsys.readouterr().out


def test_getting_started_leads_to_an_alert(postgresql, mosquitto, start):
    page = [ROOT / "docs/start/getting-started.md"]
    [(_, settings)] = blocks("toml", page)
    Path("failcast.toml").write_text(settings + "[page]\nport = 0\n[watch]\nevery_seconds = 0.2\n")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    connections = ("--db", postgresql.new_database(), "--broker", mosquitto.url)
    env = os.environ | {"PATH": path, "FAILCAST_DB": connections[1]}

    def follow(words):
        [script] = [text for _, text in blocks("sh", page) if words in text]
        script = script.replace("mosquitto_pub", f"mosquitto_pub -h 127.0.0.1 -p {mosquitto.port}")
        return subprocess.run(["sh", "-e", "-c", script], env=env, check=True, capture_output=True, text=True).stdout

    assert "improving" in follow("failcast forecast")
    assert "FAILED" not in failcast("check", *connections).out
    start("run", *connections).wait_for_log("ready")
    follow("mosquitto_pub")
    wait_for(lambda: "radio 2.1 has missed its target" in failcast("status", *connections).out)
    assert "6 months added" in follow("failcast import")
