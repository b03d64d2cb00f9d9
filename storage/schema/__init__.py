"""The tables, the public views, and the migrations that lead to them."""
