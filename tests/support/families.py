"""Devices of each preset's family. They live through events, say what their firmware would, and know the true count."""

import json
import random
from collections import Counter
from datetime import UTC, datetime

EVENTS = ("tick", "outage", "crash", "power cut", "reboot", "upgrade")
START = 1_770_000_000


def varint(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


def protobuf(*fields):
    """Pairs of a field's number and its value, encoded without the library that reads them."""
    encoded = b""
    for number, value in fields:
        if isinstance(value, int):
            encoded += varint(number << 3) + varint(int(value))
        elif value is not None:
            content = value.encode() if isinstance(value, str) else value
            encoded += varint(number << 3 | 2) + varint(len(content)) + content
    return encoded


def metric(name, value, alias=None, historical=None):
    return 2, protobuf((1, name), (2, alias), (5, historical), ({int: 11, bool: 14, str: 15}[type(value)], value))


class Device:
    COUNTS = ("crash", "power cut")  # the events that its preset takes for failures
    HAS_VERSION = True

    def __init__(self, name, seed=0):
        self.name, self.chance, self.failures = name, random.Random(seed), Counter()
        self.release, self.clock, self.uptime, self.cause, self.boots = 8, START, 7, "power cut", 1

    @property
    def version(self):
        return f"1.{self.release}"

    def start(self):
        return self._encoded([*self.connect(booted=True), *self._tick()])

    def live(self, event):
        if event == "tick":
            return self._encoded(self._tick())
        if event in self.COUNTS:
            self.failures[self.version if self.HAS_VERSION else ""] += 1
        messages = self.disconnect(event)
        self.clock, self.uptime = self.clock + 90, self.uptime + 90
        if event != "outage":
            self.uptime, self.cause, self.boots = self.chance.randrange(3, 9), event, self.boots + 1
            self.release += event == "upgrade"
        return self._encoded([*messages, *self.connect(booted=event != "outage"), *self._tick()])

    def disconnect(self, event):
        return []

    def connect(self, booted):
        return []

    def _tick(self):
        self.clock, self.uptime = self.clock + 600, self.uptime + 600
        return self.report()

    def _encoded(self, messages):
        return [
            (topic, body if isinstance(body, bytes) else (body if isinstance(body, str) else json.dumps(body)).encode())
            for topic, body in messages
        ]


class Tasmota(Device):
    COUNTS = ("crash",)
    CRASHES = ("Hardware Watchdog", "Time Group1 reset CPU", "Blocked Loop", {"Exception": 9, "Reason": "Exception"})

    def disconnect(self, event):
        return [(f"tele/{self.name}/LWT", "Offline")]

    def connect(self, booted):
        other = "Power On" if self.cause == "power cut" else "Software/System restart"
        reason = self.chance.choice(self.CRASHES) if self.cause == "crash" else other
        infos = [
            (f"tele/{self.name}/INFO1", {"Info1": {"Module": "Sonoff S26", "Version": self.version}}),
            (f"tele/{self.name}/INFO3", {"Info3": {"RestartReason": reason, "BootCount": 3}}),
        ]
        return [(f"tele/{self.name}/LWT", "Online"), *(infos if booted else [])]

    def report(self):
        wifi = {"AP": 1, "SSId": "plant", "Channel": 6, "RSSI": 70, "LinkCount": 1}
        return [(f"tele/{self.name}/STATE", {"Time": "2026-02-02T03:00:00", "UptimeSec": self.uptime, "Wifi": wifi})]


class Esphome(Device):
    COUNTS = ("crash",)

    def disconnect(self, event):
        return [(f"{self.name}/status", "offline")]

    def connect(self, booted):
        reason = {"crash": "interrupt watchdog", "power cut": "brownout"}.get(self.cause, "Reboot request from api")
        burst = [(f"{self.name}/status", "online"), (f"{self.name}/sensor/reset_reason/state", reason), *self.report()]
        self.chance.shuffle(burst)
        return [(f"esphome/discover/{self.name}", {"version": self.version, "board": "d1_mini"}), *burst]

    def report(self):
        return [(f"{self.name}/sensor/uptime/state", str(self.uptime))]


class Shelly(Device):
    COUNTS = ("crash",)

    def disconnect(self, event):
        return [(f"{self.name}/online", "false")]

    def connect(self, booted):
        status = self._status() | ({"unixtime": None} if booted and self.chance.random() < 0.5 else {})
        return [
            (f"{self.name}/online", "true"),
            (f"{self.name}/events/rpc", {"method": "NotifyFullStatus", "params": {"sys": status}}),
            (f"{self.name}/announce", {"id": self.name, "model": "S3SW-001X8EU", "ver": self.version}),
        ]

    def report(self):
        return [(f"{self.name}/status/sys", self._status())]

    def _status(self):
        reason = {"crash": 5, "power cut": 1}.get(self.cause, 3)
        return {"time": "10:41", "unixtime": self.clock, "uptime": self.uptime, "reset_reason": reason}


class Zigbee2mqtt(Device):
    def disconnect(self, event):
        lines = {
            "crash": ["Adapter disconnected, stopping", "Stopping Zigbee2MQTT (restart=false, code=2)"],
            "reboot": ["Stopping Zigbee2MQTT (restart=false, code=0, signal=SIGINT)"],
        }
        logged = [(f"{self.name}/bridge/logging", {"message": f"z2m: {line}"}) for line in lines.get(event, [])]
        return [*logged, (f"{self.name}/bridge/state", {"state": "offline"})]

    def connect(self, booted):
        info = {"version": self.version, "coordinator": {"type": "zStack3x0"}}
        return [(f"{self.name}/bridge/state", {"state": "online"}), (f"{self.name}/bridge/info", info)]

    def report(self):
        health = {"response_time": self.clock * 1000, "process": {"uptime_sec": self.uptime, "memory_used_mb": 91.2}}
        return [(f"{self.name}/bridge/health", health)]


class Chirpstack(Device):
    COUNTS = ("crash", "power cut", "reboot", "upgrade")  # the join comes before the new version

    def connect(self, booted):
        return [self._event("join", devAddr=f"{self.boots:08}{attempt}") for attempt in range(2 * booted)]

    def report(self):
        return [self._event("up", **({"fCnt": frames} if (frames := self.uptime // 600 - 1) else {}))]

    def _event(self, event, **more):
        device = {"deviceProfileName": "valve", "applicationName": "orchard", "tags": {"version": self.version}}
        time = datetime.fromtimestamp(self.clock, UTC).isoformat()
        return f"application/a1/device/{self.name}/event/{event}", {"time": time, "deviceInfo": device, **more}


class ThingsStack(Chirpstack):
    def _event(self, event, **more):
        ids = {"model_id": "valve", "firmware_version": self.version}
        uplink = {"version_ids": ids} | ({"f_cnt": more["fCnt"]} if "fCnt" in more else {})
        body = {"uplink_message": uplink} if event == "up" else {"join_accept": {"session_key_id": more["devAddr"]}}
        time = datetime.fromtimestamp(self.clock, UTC).isoformat()
        return f"v3/orchard/devices/{self.name}/{event}", {"received_at": time, **body}


class Meshtastic(Device):
    COUNTS, HAS_VERSION = ("crash", "power cut", "reboot", "upgrade"), False
    last = ()

    def connect(self, booted):
        return [self._packet("nodeinfo", {"hardware": 9})]

    def report(self):
        """A second gateway passes each packet on after the next one."""
        late = [(topic.replace("!1", "!2"), packet | {"timestamp": 0}) for topic, packet in self.last]
        self.last = [self._packet("telemetry", {"uptime_seconds": self.uptime})]
        return [*self.last, *late]

    def live(self, event):
        return super().live("tick") + super().live(event) if event in self.COUNTS else super().live(event)

    def _packet(self, kind, payload):
        packet = {"from": self.name, "id": self.chance.getrandbits(32), "timestamp": self.clock}
        return "msh/EU_433/2/json/MediumSlow/!1", packet | {"type": kind, "payload": payload}


class Opendtu(Device):
    COUNTS, HAS_VERSION = ("crash", "power cut", "reboot", "upgrade"), False

    def disconnect(self, event):
        return [(f"{self.name}/dtu/status", "offline")]

    def connect(self, booted):
        return [(f"{self.name}/dtu/status", "online"), *self.report()]

    def report(self):
        return [(f"{self.name}/dtu/uptime", str(self.uptime))]


class Homie(Device):
    def disconnect(self, event):
        return [(f"homie/{self.name}/$state", "disconnected" if event == "reboot" else "lost")]

    def connect(self, booted):
        burst = {"$state": "init", "$fw/name": "door", "$fw/version": self.version, "$implementation": "esp8266"}
        return [*((f"homie/{self.name}/{topic}", text) for topic, text in burst.items()), *self.report()]

    def report(self):
        return [(f"homie/{self.name}/$stats/uptime", str(self.uptime))]


class Sparkplug(Device):
    sessions = 0

    def disconnect(self, event):
        command = [self._message("NCMD", metric(None, True, alias=2))] if event == "reboot" else []
        return [*command, *(self.report() if command else []), self._message("NDEATH", metric("bdSeq", self.sessions))]

    def connect(self, booted):
        self.sessions = 0 if booted else (self.sessions + 1) % 256
        birth = (
            metric("bdSeq", self.sessions),
            metric("Node Control/Reboot", False, alias=2),
            metric("Properties/Hardware Model", "EG-5"),
            metric("Properties/OS Version", self.version),
            metric("Up Time ms", self.uptime * 1000, alias=3),
        )
        return [self._message("NBIRTH", *birth)]

    def report(self):
        return [self._message("NDATA", metric(None, self.uptime * 1000, alias=3), metric(None, 21, alias=4))]

    def _message(self, kind, *metrics):
        return f"spBv1.0/mill/{kind}/{self.name}", protobuf((1, self.clock * 1000), *metrics)


class Telegraf(Device):
    COUNTS = ("crash", "power cut", "reboot")

    def disconnect(self, event):
        tags = f"appname=kernel,host=logs,hostname={self.name},severity=emerg"
        panic = f'syslog,{tags} message="Kernel panic",severity_code=0i,version=1i {self.clock + 5}000000000\n'
        return [("telegraf/logs/syslog", panic)] if event == "crash" else []

    def report(self):
        lines = {"cpu": "usage_idle=97.5,usage_system=1.25", "system": f"uptime={self.uptime}i"}
        tags = f"firmware={self.version},host={self.name}"
        return [
            (f"telegraf/{self.name}/{name}", f"{name},{tags} {fields} {self.clock}000000000\n")
            for name, fields in lines.items()
        ]


class Collectd(Device):
    COUNTS = ("crash", "power cut", "reboot")

    def report(self):
        return [(f"collectd/firmware/{self.version}/{self.name}/uptime/uptime", f"{self.clock}.250:{self.uptime}\0")]


FAMILIES = {
    "tasmota": Tasmota,
    "zigbee2mqtt": Zigbee2mqtt,
    "esphome": Esphome,
    "shelly": Shelly,
    "chirpstack": Chirpstack,
    "things-stack": ThingsStack,
    "meshtastic": Meshtastic,
    "opendtu": Opendtu,
    "homie": Homie,
    "sparkplug": Sparkplug,
    "telegraf": Telegraf,
    "collectd": Collectd,
}
