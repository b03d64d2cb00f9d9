"""PostgreSQL as people run it: with failovers, poolers and networks that fail."""

import ctypes
import socket
import struct
import sys
import time

import psycopg
import pytest

from ingest.messages.processor import MessageProcessor
from storage.db.database import Database, parse_url
from storage.errors import StorageInputError
from tests.ingest.mqtt.rig import catch_up, counts, postgresql_only, publish, working
from tests.support.servers import PgBouncer, PostgreSQL, free_port, wait_for

SO_ATTACH_FILTER, BPF_RETURN = 26, 0x06


def set_read_only(server, name, value):
    with psycopg.connect(server.url(), autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = {value}")
        if value:
            admin.execute("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s", [name])


@postgresql_only
def test_a_server_that_was_read_only_is_connected_to_again(db, postgresql, mosquitto, caplog):
    with working(db, mosquitto.url) as worker:
        set_read_only(postgresql, db.url.database, True)
        publish(mosquitto.url, {})
        wait_for(lambda: "read-only" in caplog.text)
        set_read_only(postgresql, db.url.database, False)
        wait_for(lambda: worker.messages, timeout=20)
    assert counts(db) == (1, 0)


@postgresql_only
@pytest.mark.skipif(sys.platform != "linux", reason="it needs a socket filter")
@pytest.mark.parametrize("option", ["?tcp_user_timeout=1000", pytest.param("", marks=pytest.mark.slow)])
def test_the_connections_packets_vanish_while_it_holds_its_locks(db_url, mosquitto, monkeypatch, caplog, option):
    store, struck = MessageProcessor.store, []

    def store_and_go_deaf(processor, connection, *rest):
        stored = store(processor, connection, *rest)
        if not struck:
            struck.append(time.monotonic())
            drop_all = ctypes.create_string_buffer(struct.pack("HBBI", BPF_RETURN, 0, 0, 0))
            with socket.socket(fileno=socket.dup(connection.connection.driver_connection.fileno())) as ours:
                ours.setsockopt(socket.SOL_SOCKET, SO_ATTACH_FILTER, struct.pack("HP", 1, ctypes.addressof(drop_all)))
            connection.exec_driver_sql("SELECT 1")
        return stored

    monkeypatch.setattr(MessageProcessor, "store", store_and_go_deaf)
    with Database(db_url + option) as db, working(db, mosquitto.url) as worker:
        catch_up(worker, mosquitto.url, {})
        assert time.monotonic() - struck[0] < 60
        assert counts(db) == (1, 0)
    assert "cannot use the database" in caplog.text


def test_of_several_hosts_the_one_that_takes_writes_is_used(postgresql, mosquitto):
    name = postgresql.new_database().rpartition("/")[2]
    with PostgreSQL() as standby:
        with psycopg.connect(standby.url(), autocommit=True) as admin:
            admin.execute(f"CREATE DATABASE {name}")
        set_read_only(standby, name, True)
        hosts = ",".join(f"127.0.0.1:{port}" for port in (free_port(), standby.port, postgresql.port))
        with Database(f"postgresql://postgres@{hosts}/{name}") as db, working(db, mosquitto.url) as worker:
            catch_up(worker, mosquitto.url, {})
    with Database(postgresql.url(name)) as db:
        assert counts(db) == (1, 0)


@pytest.mark.parametrize(
    ("address", "hosts", "ports"),
    [
        ("one,two/name", "one,two", "5432,5432"),
        ("u:a,b@one:1,two/name?sslmode=require", "one,two", "1,5432"),
        ("[::1]:1,[::2]/name", "::1,::2", "1,5432"),
        ("u:a,b@one/name", None, None),
    ],
)
def test_a_list_of_hosts_is_read_as_libpq_reads_it(address, hosts, ports):
    url = parse_url(f"postgresql://{address}")
    assert (url.query.get("host"), url.query.get("port"), url.database) == (hosts, ports, "name")
    assert (url.password == "a,b", "sslmode" in url.query) == ("@" in address, "?" in address)


def test_a_list_of_hosts_gives_no_password_away():
    with pytest.raises(StorageInputError) as refusal:
        parse_url("postgresql://u:se@cr,et@one,two/name")
    assert "cr,et" not in str(refusal.value)


@pytest.mark.slow
def test_a_group_works_through_pgbouncer_in_transaction_mode(postgresql, mosquitto, caplog):
    with PgBouncer(postgresql) as pooler, Database(pooler.new_database()) as db:
        with db.read() as one, db.read() as other:  # so that there are two server connections to take turns
            one.exec_driver_sql("SELECT 1"), other.exec_driver_sql("SELECT 1")
        for _ in range(30):  # psycopg would prepare a statement at its sixth use
            with db.write(lock="any"):
                pass
        with working(db, mosquitto.url, group="g") as first, working(db, mosquitto.url, group="g") as second:
            for number in range(15):
                catch_up(first, mosquitto.url, {"id": number}, {})
            assert second.messages == 0
        with working(db, mosquitto.url, group="g") as third:
            catch_up(third, mosquitto.url, {})
        assert counts(db) == (31, 0)
    assert "WARNING" not in caplog.text
