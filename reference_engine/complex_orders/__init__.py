"""Rule 518: strategies, their price protections, the Strategy Book and the Complex Auction."""
