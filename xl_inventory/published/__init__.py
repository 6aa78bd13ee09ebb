"""The five papers: their printed examples, their own outputs and formulas, and where they err."""
