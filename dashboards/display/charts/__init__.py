"""What each chart shows, said once for the page, reports and notebooks. `static/charts.js` draws it."""
