"""How one item's answer moves with its inputs, and the curves that show it."""
