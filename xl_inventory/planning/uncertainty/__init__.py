"""Uncertain demand, on top of any model with a repeating cycle: safety stock, and the lot that goes with it."""
