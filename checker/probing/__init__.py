"""Which actions, cases and boundaries of a machine a run gets to."""
