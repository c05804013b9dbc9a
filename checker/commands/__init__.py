"""One module for each command. `checker.cli` lists them, and imports only the one that is run."""
