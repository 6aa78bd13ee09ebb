"""Sales histories: from lines or period columns to sales by period, and from there into a list's inputs."""
