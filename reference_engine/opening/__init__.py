"""Rule 503: how a closed series opens, and the special settlement imbalance process (SSIP).

Start reading at `process.py`. It asks `starting.py` whether to begin, `quote_range.py` where
trades may happen and `price.py` where they would, and leaves the opening itself to `execution.py`.
"""
