"""Performs one call on Tierkreis's file contract. The function `pyscf_scf.solve` is `solve` in pyscf_scf.py."""

import importlib
import json
import sys
import traceback
from pathlib import Path

from contract import InputError, Ports, ReportedError, port_text, read_port, tell


def perform(call: Ports) -> None:
    module, name = call["function_name"].split(".")
    inputs = {port: read_port(Path(path).read_text("utf-8")) for port, path in call["inputs"].items()}
    outputs = getattr(importlib.import_module(module), name)(**inputs)
    for port, value in outputs.items():
        Path(call["output_dir"], port).write_text(port_text(value), "utf-8")
    Path(call["done_path"]).touch()


def main() -> int:
    call = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    try:
        perform(call)
    except Exception as error:
        if isinstance(error, ReportedError):
            tell("invalid" if isinstance(error, InputError) else "failed", error.problem)
        else:
            traceback.print_exc()
        Path(call["error_path"]).write_text(f"{type(error).__name__}: {' '.join(str(error).split())}", "utf-8")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
