"""Tables, migrations, every query, and the records that go in and out."""
