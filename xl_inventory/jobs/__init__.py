"""What a command or a button does from start to end, whoever asked for it."""
