"""One self-contained page for `report`, `diff --html` and `gate --html`."""
