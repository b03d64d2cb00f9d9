"""MQTT messages and users' files become records."""
