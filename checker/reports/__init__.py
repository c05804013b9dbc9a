"""A report for people, and one for programs."""
