"""The static and the dynamic model of failures in the field."""
