"""Lists whose items are planned together: by supplier, by period, or on one machine."""
