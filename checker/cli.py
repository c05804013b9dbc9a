"""The command line. A command's module is imported only when it is run, so help comes at once."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from checker.core.runtime import streams

COMMANDS = {
    "check": "Check every property, compare with the reference engine, and play the scenarios.",
    "lint": "Report every error in the specs, without checking any property.",
    "run": "Play scenarios on the spec and the reference engine, and tell what happens.",
    "step": "Play a machine one event at a time, and save the run as a scenario.",
    "eval": "Print an expression's value after a scenario.",
    "find": "Find the shortest scenario that reaches a condition, or prove that there is none.",
    "generate": "Write a small suite of test scenarios, as YAML, CSV, ITF or FIX.",
    "diff": "Prove two versions equivalent, or show each way in which they differ.",
    "gate": "Say what a change to the specs does, and stop one that does more than it says.",
    "conform": "Test an engine against the specs: your own, or else the reference engine.",
    "audit": "Hold an order log or a feed to the rules, and report each breach.",
    "report": "Check everything, and write one page that an analyst can read offline.",
    "coverage": "Say where each clause is modelled, what checks it, and where the engine has it.",
    "mutate": "Change the rules one at a time, and say what catches each change.",
    "strength": "Say whether the properties leave each action one outcome, or show another.",
    "tla": "Write each machine as a TLA+ module and .cfg, and check it with TLC.",
    "itf": "Exchange runs with Apalache, Quint and others, as ITF JSON.",
    "recheck": "Check the certificates of Z3's proofs again, with cvc5.",
    "schema": "Print the JSON Schema of specs and scenarios, for an editor.",
    "lsp": "Run a language server: errors as you type, hover and go-to-definition.",
    "init": "Start a rulebook of your own, with its CI file. Nothing is overwritten.",
    "reference-engine": "Run the reference engine on standard input and output, for --engine.",
}
_MODULES = {"init": "init.command", "lsp": "lsp.command", "reference-engine": "reference_engine"}


class _Lazy(TyperGroup):
    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name, _, rest = super().resolve_command(ctx, args)
        return name, _load(name) if name else None, rest

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Whole summaries, which would otherwise be cut to one line."""
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


def _load(name: str) -> Any:
    """A module has a function of its own name and an `EPILOG`, or else an `app` of several."""
    module = import_module(f"checker.commands.{_MODULES.get(name, name)}")
    one = typer.Typer(add_completion=False, rich_markup_mode=None)
    if hasattr(module, "app"):
        one.add_typer(module.app, name=name, help=COMMANDS[name])
        return typer.main.get_group(one).commands[name]
    parser, function = getattr(module, "Command", None), getattr(module, name.replace("-", "_"))
    one.command(name, cls=parser, help=COMMANDS[name], epilog=module.EPILOG)(function)
    return typer.main.get_command(one)


def _tell_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"ruleproof {version('ruleproof')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_tell_version, help="Print the version.")
    ] = False,
) -> None:
    """Prove or refute the properties of exchange rules."""


app = typer.Typer(
    cls=_Lazy,
    callback=_options,
    epilog="Example: ruleproof check --machine complex_auction",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _name in COMMANDS:
    app.command(_name)(lambda: None)


def main() -> None:
    gc.set_threshold(200_000)  # specs are read into many small objects that all stay alive
    atexit.register(gc.freeze)  # or Python sweeps every tree and circuit on its way out
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads that do nothing
    streams.guard()
    try:
        app(prog_name="ruleproof")
    except Exception as error:
        from checker.commands.shared import failed

        sys.exit(failed(error, json=False))
    finally:
        if failure := streams.output_error():
            print(f"standard output: cannot be written to ({failure.strerror}).", file=sys.stderr)
            sys.exit(2)  # as for any file that cannot be written
