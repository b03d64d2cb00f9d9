"""Failures that a device shows only through its readings, such as a crash counter or an uptime."""
