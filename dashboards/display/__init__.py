"""What the page and the reports share: charts, templates and styles."""
