"""Array code as plain spreadsheet formulas. Run on `Term`s it calculates nothing, and records what it would do."""
