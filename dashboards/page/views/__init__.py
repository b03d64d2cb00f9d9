"""What each page shows. A view reads, and hands its template the rest."""
