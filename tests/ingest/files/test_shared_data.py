"""Other tools' files and real logs, against the readings that come with them."""

import openpyxl
import pytest

from ingest.errors import FileError
from ingest.files.options import ReadOptions
from ingest.files.reader import read_history

SFRAT = "data/files/sfrat/example_failure_data_sets.xlsx"


@pytest.mark.parametrize(
    ("name", "sheet", "intervals", "failures"),
    [
        ("sfrat/example_failure_data_sets.xlsx", "J1", 62, 133),
        ("c-sfrat/ds1.csv", None, 17, 54),
        ("c-sfrat/ds2.csv", None, 14, 38),
        ("c-sfrat/covariate_data.xlsx", "DS1", 17, 54),
        ("c-sfrat/covariate_data.xlsx", "DS2", 14, 38),
        ("casre/FC_TEST.DAT", None, 27, 194),
        ("casre/FC_TEST1.DAT", None, 27, 202),
        ("casre/Failures.DAT", None, 31, 92),
        ("casre/Failures-Equal-Time.DAT", None, 11, 86),
    ],
)
def test_counts(shared, name, sheet, intervals, failures):
    [release] = read_history(shared / "data/files" / name, ReadOptions(sheet=sheet)).releases
    assert (len(release.counts), sum(release.counts)) == (intervals, failures)
    assert list(release.effort) == (["E", "F", "C"] if name.startswith("c-sfrat") else [])


def test_casre_times_and_lengths(shared):
    s1, tbe, unequal = (
        read_history(shared / f"data/files/casre/{name}.DAT") for name in ("S1", "TBE_TEST", "Failures")
    )
    assert (len(s1.releases[0].times), s1.releases[0].times[-1], s1.unit_hours) == (136, 88_682, 1 / 3600)
    assert len(tbe.releases[0].times) == 194
    assert (unequal.releases[0].lengths[:3], unequal.unit_hours) == ([0.05, 1, 0.19], 1)


def test_every_sheet_of_sfrat(shared):
    for sheet in openpyxl.load_workbook(shared / SFRAT, data_only=True):
        columns = {
            name: [cell for cell in cells if cell is not None] for name, *cells in sheet.iter_cols(values_only=True)
        }
        [release] = read_history(shared / SFRAT, ReadOptions(sheet=sheet.title)).releases
        if "FC" in columns:
            assert release.counts == columns["FC"]
            assert sum(release.lengths or [1] * len(release.counts)) == pytest.approx(columns["T"][-1])
        else:
            assert release.times == pytest.approx(sorted(columns.get("FT") or columns["T"]))


def test_real_logs(shared):
    lanl = read_history(shared / "data/events/lanl_software_failures.csv")
    assert len(set(lanl.ids)) == 4336
    outages = read_history(shared / "data/wsn/stbernard_outages.csv")
    assert (len(outages), len(outages.device.names)) == (394, 23)
    assert (outages.restored - outages.times).sum().item().total_seconds() / 3600 == pytest.approx(1459.14, abs=0.005)


def test_real_tables_beside_pandas(shared):
    import pandas as pd

    path = shared / "data/series/series.csv"
    expected = pd.read_csv(path).groupby("series").failures.agg(list).to_dict()
    assert {release.name: release.counts for release in read_history(path).releases} == expected

    path = shared / "data/events/avaya_daily_by_version.csv"
    days = pd.read_csv(path, dtype={"version": str}, parse_dates=["date"])
    releases = days.groupby(["app", "version"], sort=False)
    for release, (names, rows) in zip(read_history(path).releases, releases, strict=True):
        months = rows.set_index("date")[["exceptions", "sessions"]].resample("MS").sum()
        assert ((release.product, release.version), release.counts) == (names, months.exceptions.tolist())
        assert [amount or 0 for amount in release.exposure] == months.sessions.tolist()


@pytest.mark.parametrize("name", ["intel_lab_positions.csv", "stbernard_nodes.csv"])
def test_tables_of_nodes_are_no_history(shared, name):
    with pytest.raises(FileError):
        read_history(shared / "data/wsn" / name)
