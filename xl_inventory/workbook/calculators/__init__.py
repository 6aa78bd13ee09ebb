"""A model's calculator sheet: its frame, formulas and charts, and reading one back."""
