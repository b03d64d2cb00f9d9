"""The commands for responding to an alert."""
