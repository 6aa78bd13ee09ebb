"""Changing an .xlsx file part by part, so that whatever we do not touch survives byte for byte."""
