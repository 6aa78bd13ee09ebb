"""The part of xl_inventory that runs inside LibreOffice."""
