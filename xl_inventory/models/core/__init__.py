"""What every model is built from: declarations, batches of items, stable integrals and root finding."""
