"""Finding failures by what a person types, and taking them to a spreadsheet."""

import csv
import io
import random
import socket
import threading
from datetime import timedelta
from urllib.parse import urlsplit

import pytest
import requests
from msgspec.structs import replace

from dashboards.page import downloads
from dashboards.page.server import serving
from dashboards.page.settings import PageSettings
from storage.admin.exclusions import add_exclusion
from storage.db.database import Database
from storage.domain.formulas import escape, unescape
from storage.read import failures_csv
from tests.dashboards.page.responses import client, words
from tests.support.forecasts import NOW
from tests.support.reports import failure, put
from tests.support.servers import wait_for


def described(time, attributes, **who):
    return replace(failure(time, **who), attributes=attributes)


def download(visitor, query=""):
    with visitor.get(f"/failures.csv{query}") as response:
        return response.data.decode("utf-8-sig")


def test_a_filter_matches_in_any_case_or_gives_the_reason(db, clock):
    gateway = described(NOW, {"site": "North"}, device="GW-0042", kind="OOM")
    put(db, gateway, failure(NOW, device="Шлюз-7"), failure(NOW, device="a"), failure(NOW, device="A"), received=NOW)
    visitor = client(db, clock)
    answers = {
        "product=Radio+": "4 failures,",
        "device=gw-0042": "1 failure,",
        "product=RADIO&version=+2.1&device=шлюз-7": "1 failure,",
        "kind=oom&attribute=Site+%3D+north": "1 failure,",
        "device=a": "1 failure,",
        "device=шлюз": "There is no device 'шлюз'; the nearest: 'Шлюз-7'.",
        "product=raido": "There is no product 'raido'; the nearest: 'radio'.",
        "version=2.10": "There is no version '2.10'; the nearest: '2.1'.",
        "attribute=site%3Dsouth": "No device has had the site 'south'; the nearest: 'North'.",
        "since=2026-07-14&until=2026-07-01": "“From” must be earlier than “Before”",
        "device=a&kind=OOM": "No listed failure matches",
    }
    for query, answer in answers.items():
        assert answer in words(visitor.get(f"/failures?{query}")), query
    assert "GW-0042" in download(visitor, "?device=gw-0042")
    for typed, found in (("шлюз", "Шлюз-7"), ("ШЛЮЗ-", "Шлюз-7"), ("gw-00", "GW-0042"), ("ш.ю(", "No device matches")):
        assert found in words(visitor.get("/devices", query_string={"q": typed}))


def test_excluded_failures_can_be_left_out(db, clock):
    put(db, failure(NOW), failure(NOW, device="bench"), failure(NOW, device="bench", product="meter"), received=NOW)
    with db.write() as connection:
        add_exclusion(connection, "radio", "a test bench", NOW, db.timezone, device="bench")
    assert "2 failures," in words(client(db, clock).get("/failures?excluded=no"))


def test_the_csv_has_local_times_with_their_offset_and_each_days_attributes(tmp_path, clock):
    earlier = described(NOW - timedelta(days=3), {"site": "north", "source": "=x"})
    with Database(f"sqlite:///{tmp_path}/kyiv.db", "Europe/Kyiv") as db:
        put(db, earlier, described(NOW, {"site": "south"}), failure(NOW - timedelta(days=9), device="d2"), received=NOW)
        rows = list(csv.DictReader(io.StringIO(download(client(db, clock)))))
    assert [(row["time"], row["site"], row["attribute source"]) for row in rows] == [
        ("2026-07-14T12:30:00+03:00", "south", "'=x"),
        ("2026-07-11T12:30:00+03:00", "north", "'=x"),
        ("2026-07-05T12:30:00+03:00", "", ""),
    ]


@pytest.mark.parametrize("separator", ",;\t")
def test_no_cell_is_a_formula_whichever_separator_the_spreadsheet_expects(sqlite, clock, separator):
    kinds = ["oom;=1+1", 'a;"=1', "a,b; @x", "a\t-1", "a\n+1", "=1;=2"]
    put(sqlite, *(failure(NOW, kind=kind) for kind in kinds), received=NOW)
    rows = csv.reader(io.StringIO(download(client(sqlite, clock)), newline=""), delimiter=separator)
    cells = [cell for row in rows for cell in row]
    assert any("oom" in cell for cell in cells)
    assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@"))]


def test_escaped_text_reads_back_whole():
    rng = random.Random(1)
    for _ in range(5_000):
        text = "".join(rng.choices("a;'\"=- \t\n\r", k=rng.randrange(7)))
        assert unescape(escape(text)) == text


def test_abandoned_downloads_stop_and_never_keep_the_page_from_answering(sqlite, clock, monkeypatch):
    started, ended = threading.Semaphore(0), []

    def endless(*_):
        started.release()
        try:
            while not threading.Event().wait(0.01):
                yield "a,row\r\n"
        finally:
            ended.append(True)

    monkeypatch.setattr(failures_csv, "failures_csv", endless)
    with serving(sqlite, PageSettings(port=0), clock) as url:
        readers = [socket.create_connection(("127.0.0.1", urlsplit(url).port)) for _ in range(downloads.MOST_AT_ONCE)]
        for reader in readers:
            reader.sendall(b"GET /failures.csv HTTP/1.1\r\nHost: localhost\r\n\r\n")
            assert started.acquire(timeout=60)
        assert requests.get(f"{url}/healthz", timeout=60).ok
        assert requests.get(f"{url}/failures.csv", timeout=60).status_code == 429
        for reader in readers:
            reader.close()
        wait_for(lambda: len(ended) == len(readers), "the downloads to stop")
        monkeypatch.undo()
        wait_for(lambda: requests.get(f"{url}/failures.csv", timeout=60).ok, "a free place")
