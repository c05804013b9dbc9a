"""What belongs to no one venue."""
