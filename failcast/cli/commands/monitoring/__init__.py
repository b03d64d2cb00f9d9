"""The commands that run the monitor and show what it has found."""
