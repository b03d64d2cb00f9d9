"""Containers and encodings: bytes become a grid of text."""
