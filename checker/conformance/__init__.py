"""Holding a spec against the reference engine, event by event."""
