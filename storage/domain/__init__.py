"""The plain types that all packages share. Nothing here knows SQL."""
