"""The models themselves. Each file lists its own in `MODELS`."""
