"""MQTT messages become records. Only `processor` and `reprocess` touch the database, and nothing the network."""
