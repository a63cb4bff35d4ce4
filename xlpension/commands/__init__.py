"""What each command does. `cli.py` loads these only when one is run, so that --help is instant."""
