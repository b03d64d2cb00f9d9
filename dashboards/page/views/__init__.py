"""A view for each page: it reads from the database, and hands the results to its template."""
