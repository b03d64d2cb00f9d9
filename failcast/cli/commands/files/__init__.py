"""The commands that forecast, import and export failure histories."""
