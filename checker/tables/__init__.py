"""Finding each gap and overlap of a machine's decision tables, once it is known to have a fault."""
