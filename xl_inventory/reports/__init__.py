"""A plan as tables and figures, with no knowledge of sheets or terminals."""
