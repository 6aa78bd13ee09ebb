"""Tables of open purchase orders, as systems export them."""
