import threading
from pathlib import Path

import pytest

from ingest.files.histories.imports import import_history
from ingest.files.options import ReadOptions
from ingest.files.reader import read_history
from storage.imports.run import ImportMode
from tests.support.reports import at, failure, put


def load(db, text, progress=lambda *_: None):
    Path("log.csv").write_text(text)
    history = read_history("log.csv", ReadOptions(product="radio"))
    import_history(db, history, ImportMode(), at("2026-07-01"), progress)


@pytest.mark.parametrize("db_url", ["postgresql"], indirect=True)
def test_another_product_is_stored_while_an_import_is_under_way(db):
    reporter, stored_in_time = threading.Thread(target=put, args=(db, failure("2026-06-01", product="meter"))), []

    def before_the_commit(done, size):
        if done == size and not stored_in_time:
            reporter.start()
            reporter.join(20)
            stored_in_time.append(not reporter.is_alive())

    load(db, "time,device\n2026-03-10T10:00,d1\n2026-03-11T10:00,d2", before_the_commit)
    reporter.join()
    assert stored_in_time == [True]
