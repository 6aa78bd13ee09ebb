"""What goes on a sheet, described once for every host, and writing such sheets to a file."""

FORMAT_VERSION = 1
"""Stamped on every workbook and calculator. Raise it only with a migration from the older layouts."""
FORMAT_NAME = "xl_inventory_format"
