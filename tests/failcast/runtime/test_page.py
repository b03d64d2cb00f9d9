import html
import re
import shlex
import subprocess

import requests

from dashboards.page.settings import PageSettings
from failcast.config.settings import Settings
from failcast.runtime.page import serving_page
from storage.db.database import Database
from tests.support.reports import failure, put
from tests.support.servers import find_program
from tests.support.subscriber import Subscriber


def first_screen(db, **settings):
    with serving_page(db, Settings(page=PageSettings(port=0), **settings)) as url:
        return html.unescape(requests.get(url).text)


def test_an_empty_database_names_the_broker_and_a_line_that_works(tmp_path, mosquitto):
    with Database(f"sqlite:///{tmp_path}/empty.db") as db, Subscriber(mosquitto.port) as subscriber:
        page = first_screen(db, broker=mosquitto.url)
        program, *arguments = shlex.split(re.search("<pre>(.*)</pre>", page)[1])
        subprocess.run([find_program(program), *arguments], check=True)
        [(topic, report)] = subscriber.wait_for(1)
    assert f"<code>{mosquitto.url}</code>" in page
    assert (f"<code>{topic}</code>" in page, topic.split("/")[::3], report["version"]) == (
        True,
        ["failcast", "failure"],
        "1.0",
    )


def test_it_shows_no_secret_and_goes_once_a_report_has_come(tmp_path):
    with Database(f"sqlite:///{tmp_path}/empty.db") as db:
        page = first_screen(db, broker="mqtts://worker:hunter2@127.0.0.1")
        assert ("-p 8883" in page, "-u USER" in page, "hunter2" in page) == (True, True, False)
        assert "No broker is set" in first_screen(db)
        put(db, failure("2026-03-01"))
        assert "mosquitto_pub" not in first_screen(db)
