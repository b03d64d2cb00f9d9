"""Takes a received message through to its commit and acknowledgement."""
