"""Stock over the days ahead, and what to order because of it."""
