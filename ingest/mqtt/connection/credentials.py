"""Reads the password and certificate files. They are read at each connection, so they can be renewed."""

import ssl
from pathlib import Path

from ingest.errors import BrokerSettingError
from ingest.mqtt.settings import MqttSettings


def read_password(settings: MqttSettings) -> str | None:
    if settings.password_file is None:
        return settings.password
    try:
        return Path(settings.password_file).read_text(encoding="utf-8-sig").rstrip("\r\n")
    except (OSError, UnicodeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not UTF-8 text"
        raise BrokerSettingError(f"mqtt.password_file: cannot read {settings.password_file}: {cause}") from None


def tls_context(settings: MqttSettings) -> ssl.SSLContext:
    """Return the settings' TLS context, which always verifies the broker's certificate and host name."""
    try:
        context = ssl.create_default_context(cafile=settings.ca)
    except OSError as error:
        cause = "it holds no PEM certificate" if isinstance(error, ssl.SSLError) else error.strerror
        raise BrokerSettingError(f"mqtt.ca: cannot use {settings.ca}: {cause}") from None
    if settings.certificate:
        try:
            # Given no password at all, OpenSSL would ask for one on the terminal.
            context.load_cert_chain(settings.certificate, settings.private_key, settings.private_key_password or "")
        except OSError as error:
            files = " with ".join(filter(None, (settings.certificate, settings.private_key)))
            mismatch = "not a PEM certificate and its key, or a wrong private_key_password"
            cause = mismatch if isinstance(error, ssl.SSLError) else error.strerror
            raise BrokerSettingError(f"mqtt.certificate: cannot use {files}: {cause}") from None
    return context
