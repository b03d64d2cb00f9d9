from datetime import UTC, datetime
from pathlib import Path

import pytest

from ingest.errors import FileError
from ingest.files.options import ReadOptions, Role
from ingest.inventory import read_inventory

NOW = datetime(2026, 3, 10, tzinfo=UTC)


def read(text, only=(), known=(), encoding="utf-8", product="radio", **options):
    Path("fleet.csv").write_text(text, encoding)
    return read_inventory("fleet.csv", ReadOptions(product=product, **options), only, known, NOW, NOW)


def said(inventory):
    return [(row.product, row.device, row.time.day, row.attributes) for row in inventory.rows]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("device,site,model\n007,Köln,NA\nd2,n/a,1.10\n", "utf-8"),
        ("Fleet list\r\n\r\nSite;Serial number;MODEL\r\nKöln;007;NA\r\n;d2;1.10\r\n;;\r\n", "utf-16"),
        ("```\ndevice,site,model\n007,Köln,NA\nd2,,1.10\n```\n", "utf-8"),
        ('[{"id": "007", "site": "Köln", "model": "NA"}, {"id": "d2", "site": null, "model": "1.10"}]', "utf-8"),
    ],
)
def test_a_table_as_people_save_it(text, encoding):
    assert said(read(text, encoding=encoding)) == [
        ("radio", "007", 10, {"site": "Köln", "model": "NA"}),
        ("radio", "d2", 10, {"model": "1.10"}),
    ]


def test_an_odd_space_makes_no_second_value_and_another_spelling_is_pointed_out():
    found = read('device,site,board\nd1,New York,rev-B\nd2,New\xa0York,Rev-B\nd3,"New \nYork",rev-B\n')
    assert {row.attributes["site"] for row in found.rows} == {"New York"}
    assert found.warnings == ["'board' holds both 'rev-B' and 'Rev-B', which count as different values."]


def test_rows_may_name_their_product_and_day_and_names_are_spelt_as_the_devices_spell_them():
    text = "product,device,since,hwrev,version,owner\ngate,d1,2026-03-01,A,2.1,x\n,d1,,B,2.1,y\n"
    found = read(text, ["hwrev", "version"], known=["hwRev"])
    assert said(found) == [("gate", "d1", 1, {"hwRev": "A"}), ("radio", "d1", 10, {"hwRev": "B"})]
    assert "not used: 'version', 'owner'" in found.reading
    assert "'version' is left out" in found.warnings[0]


def test_the_column_of_devices_is_not_guessed():
    text = "serial,imei,site\na1,b2,north\n"
    with pytest.raises(FileError, match="--device-column serial or --device-column imei"):
        read(text)
    assert said(read(text, columns={Role.DEVICE: "imei"})) == [("radio", "b2", 10, {"serial": "a1", "site": "north"})]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("device,site\nd1,north\nd2,east\nd1,south\n", "row 4, column 'site': 'south' contradicts 'north'"),
        ("device,site,board\nd1,north,A\n,south,B\nd3,east,A\n", "row 3, column 'device': the cell is empty"),
        ("device,site,Site\nd1,north,south\n", "several columns are named"),
        ("device,since,site\nd1,2062-03-01,north\n", "row 2, column 'since'.*future"),
        ("device,version\nd1,2.1\n", "no column of attributes"),
        ("board,site\nA,north\n", "give --device-column"),
    ],
)
def test_what_is_unclear_is_refused_with_its_place(text, complaint):
    with pytest.raises(FileError, match=complaint):
        read(text)
