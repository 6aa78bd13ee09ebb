"""From sales by period to a forecast and its error. Nothing here knows of files or columns."""
