"""Lists whose items are planned together: by period, or on one machine."""
