"""From the bytes of a file to a grid of cells. Nothing here knows what a header means."""
