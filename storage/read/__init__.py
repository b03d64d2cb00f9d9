"""Reading the rollups: counts, devices and recent activity."""
