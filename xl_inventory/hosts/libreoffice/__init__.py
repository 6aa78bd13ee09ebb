"""LibreOffice Calc. `extension/` runs in LibreOffice's own Python, and talks to `worker` in ours."""
