"""From files and ranges to the inputs of every item: what each row and column is, and where each value comes from."""
