"""The Python classes, such as `EPQ`, and their results."""
