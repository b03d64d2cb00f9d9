"""The wiring of whatever keeps running: the monitor, the demo, replays and the set-up check."""
