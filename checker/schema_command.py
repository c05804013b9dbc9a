"""The command `schema`."""

import json

EPILOG = "Example: ruleproof schema > ruleproof.schema.json"


def schema() -> None:
    """Print the JSON Schema of specs and scenarios, for an editor."""
    from model.schema import schema

    whole = schema()
    parts = (
        f"  {json.dumps(name)}: {json.dumps(d)}" for name, d in whole.pop("definitions").items()
    )
    definitions = ",\n".join(parts)  # one a line: indented in full, it would run to thousands
    print(f'{json.dumps(whole)[:-1]}, "definitions": {{\n{definitions}\n}}}}')
