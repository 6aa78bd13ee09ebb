"""From inputs to a plan: validation, order rules, price breaks and shared limits, on top of any model."""
