"""The questions that ruleproof asks of a spec, their reports, and the command line."""
