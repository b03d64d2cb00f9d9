"""Turns MQTT messages and users' files into records."""
