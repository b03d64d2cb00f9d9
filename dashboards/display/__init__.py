"""What the page and the reports share: ranking, wording, charts, templates and styles."""
