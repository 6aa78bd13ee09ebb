"""From a grid of cells to named inputs in the models' own units."""
