"""What the mathematics returns. These types are the documented JSON, and survive a round trip through it."""
