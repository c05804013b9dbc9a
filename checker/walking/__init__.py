"""Seeded runs on the evaluator, which are cheap and reach most of what a machine does."""
