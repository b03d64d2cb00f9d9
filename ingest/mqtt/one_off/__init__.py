"""Short jobs on a connection of their own: listening, probing and publishing."""
