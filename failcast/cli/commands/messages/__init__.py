"""The commands that receive, try out and simulate devices' messages."""
