"""Fleets and sensor networks that publish over MQTT as real devices would."""
