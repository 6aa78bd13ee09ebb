"""Item lists. A list travels one way: `files` gives a grid, `columns` gives named inputs, and `plan` solves them."""
