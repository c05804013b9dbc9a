"""Compiling the generated modules for this CPU, and handing them to the kernel."""

from dataclasses import dataclass

import llvmlite.binding as llvm
import numpy as np

from checker.exploring import kernel
from checker.exploring.codegen import Source, generate
from checker.exploring.limits import keep_to
from checker.exploring.specialising import Specialised


@dataclass(frozen=True)
class Program:
    """`code` holds bare addresses, which are good only while `engine` and `source` live."""

    code: kernel.Code
    source: Source
    engine: object


def build(machine: Specialised, deadline: float | None) -> Program:
    source = generate(machine)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine())
    addresses = []
    for k, module in enumerate(source.modules):
        keep_to(deadline)
        # The circuit is already folded and shared, so LLVM's optimising passes are not run.
        engine.add_module(llvm.parse_assembly(module))
        engine.finalize_object()
        addresses.append(engine.get_function_address(f"stage{k}"))
    calls = [
        (address, table.ctypes.data + choice * table.shape[1] * table.itemsize)
        for address, table in zip(addresses[1:], source.tables, strict=True)
        for choice in range(len(table))
    ]
    spacious = np.zeros(source.work_words + 8, np.uint64)
    work = spacious[-spacious.ctypes.data % 64 // 8 :]  # so that no vector straddles cache lines
    events = np.array(calls, np.int64).reshape(-1, 2)
    return Program(kernel.Code(addresses[0], events, work, source.lanes), source, engine)


def host() -> tuple[str, str]:
    """The name of this CPU, and its features."""
    try:
        return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list them on every platform
        return llvm.get_host_cpu_name(), ""


def _target_machine() -> object:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    cpu, features = host()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(cpu, features, opt=1, jit=True)
