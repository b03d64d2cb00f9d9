"""MQTT messages become records. Nothing here touches the network or the database."""
