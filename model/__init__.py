"""What a spec means: loading, types, amendments, the evaluator, and lowering to the circuit."""
