"""Files, cell values and numbers as text. Nothing here knows about inventory."""
