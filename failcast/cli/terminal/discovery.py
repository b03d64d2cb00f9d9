"""What `discover` heard, and the presets."""

import json
from collections.abc import Sequence
from urllib.parse import unquote, urlsplit

from rich.padding import Padding

from dashboards.notify.twin_platforms import PLATFORMS
from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.messages import plain_table
from failcast.config.settings import Settings
from ingest.messages.discovery import Family, Survey
from ingest.messages.settings import preset_prefix
from ingest.messages.topics import OUR_TOPICS
from ingest.messages.values import storable
from ingest.presets import PRESETS, preset_summary

SHOWN_DEVICES, SHOWN_TOPICS = 10, 5
NOTHING_HEARD = (
    "Nothing was heard. Some devices speak only every few minutes, so try --seconds 600. "
    "Or the broker's ACL lets us read nothing: Mosquitto grants such a subscription, and then sends nothing."
)


def show_presets() -> None:
    rows = ((name, preset_prefix(name), preset_summary(name)) for name in PRESETS)
    show(plain_table(("Preset", "Prefix", "What it counts"), rows), "", "`failcast presets NAME` prints one.")


def show_survey(survey: Survey, settings: Settings) -> None:
    families = survey.families()
    for family in families:
        place = f" under {family.mapping.topic}" if family.mapping.topic else ""
        show(f"{family.mapping.preset}{place}: {_count(len(family.devices), 'device')}")
        names = [f"{name} ({version})" if version else name for name, version in family.devices.items()]
        for text in (_some(names, SHOWN_DEVICES), preset_summary(family.mapping.preset or "")):
            show(Padding(printable(text), (0, 0, 0, 2), expand=False))
    if survey.own_devices:
        names = sorted(f"{product}/{device}" for product, device in survey.own_devices)
        show(f"failcast's own topics: {_count(len(names), 'device')}, read with no mapping")
        show(Padding(printable(_some(names, SHOWN_DEVICES)), (0, 0, 0, 2), expand=False))
    for preset, why in survey.unreadable.items():
        show(f"{preset}: its topics were heard, but {why}")
    if not survey.messages:
        show(NOTHING_HEARD)
    elif others := survey.unrecognised():
        under = _some(
            [f"{level}/" for level in sorted(others, key=lambda level: (-others[level], level))], SHOWN_TOPICS
        )
        show(printable(f"Not recognised: {_count(others.total(), 'topic')}, under {under}"))
        if not (families or survey.own_devices or survey.unreadable):
            show("Listen longer with --seconds, or write a mapping: see docs/connect/mappings.md.")
    if toml := _settings_to_paste(families, settings):
        print(f"\nAdd this to failcast.toml:\n\n{toml}")  # a console would wrap it
    elif families:
        show("", "Your settings have these presets already.")
    if acl := _acl_lines(survey, families, settings):
        print("\nIf the broker has an ACL, we need these lines in it, in Mosquitto's form:\n", *acl, sep="\n")


def survey_document(survey: Survey, settings: Settings) -> dict[str, object]:
    families = survey.families()
    return {
        "messages": survey.messages,
        "families": [
            {
                "preset": family.mapping.preset,
                "topic": family.mapping.topic,
                "devices": [{"device": name, "version": version or None} for name, version in family.devices.items()],
            }
            for family in families
        ],
        "own_devices": [{"product": product, "device": device} for product, device in sorted(survey.own_devices)],
        "unreadable": survey.unreadable,
        "unrecognised": {storable(level): count for level, count in sorted(survey.unrecognised().items())},
        "settings": _settings_to_paste(families, settings),
        "acl": _acl_lines(survey, families, settings),
    }


def _settings_to_paste(families: Sequence[Family], settings: Settings) -> str:
    have = {(mapping.preset, mapping.topic) for mapping in settings.mappings}
    entries = []
    for mapping in (family.mapping for family in families):
        lines = ["[[mappings]]", f'preset = "{mapping.preset}"']
        if mapping.topic:
            lines.append(f"topic = {json.dumps(mapping.topic, ensure_ascii=False)}")
        lines += [f'fields.{name} = "{path}"' for name, path in mapping.fields.items()]
        if (mapping.preset, mapping.topic) not in have:
            entries.append("\n".join(lines))
    return "\n\n".join(entries)


def _acl_lines(survey: Survey, families: Sequence[Family], settings: Settings) -> list[str]:
    if not (families or survey.own_devices):
        return []
    filters = dict.fromkeys([OUR_TOPICS, *(one for family in families for one in family.filters)])
    user = f"user {settings.mqtt.username or unquote(urlsplit(settings.broker or '').username or 'failcast')}"
    twins = dict.fromkeys(f"topic write {PLATFORMS[one.platform].topics}" for one in settings.twins if not one.broker)
    return [user, *(f"topic read {one}" for one in filters), "topic readwrite failcast-forecast/#", *twins]


def _some(names: Sequence[str], most: int) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
