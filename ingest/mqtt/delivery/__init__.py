"""The way from a received message to a committed, acknowledged one."""
