"""Talking to a spreadsheet program: Excel or LibreOffice."""
