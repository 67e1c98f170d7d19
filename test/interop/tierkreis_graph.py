"""Runs Molgate in Tierkreis graphs: stage by stage, whole, and with a wrong workflow."""

import json
import sys
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from tierkreis import run_graph
from tierkreis.builder import Graph
from tierkreis.exceptions import TierkreisError
from tierkreis.executor import ShellExecutor
from tierkreis.models import TKR
from tierkreis.namespace import Namespace
from tierkreis.storage import FileStorage, read_outputs

request = json.load(sys.stdin)
folder = Path(request["folder"])
Namespace.from_spec_file(folder / "molgate" / "molgate.tsp").write_stubs(folder / "stubs.py")
sys.path.insert(0, str(folder))
import stubs  # noqa: E402


class Outputs(NamedTuple):
    scf: TKR[list[float]]
    result: TKR[str]
    xyz: TKR[str]


graph = Graph(TKR[str], Outputs)
defined = graph.task(stubs.define(graph.inputs, graph.const("r"), graph.const(0.7414)))
scf = graph.task(stubs.run_stage(defined, graph.const("scf rhf")))
ansatz = graph.task(stubs.run_stage(scf.workflow, graph.const("ansatz uccsd")))
whole = graph.task(stubs.run(ansatz.workflow))
xyz = graph.task(stubs.export(whole.workflow, graph.const("xyz")))
workflow = graph.finish_with_outputs(Outputs(scf.energies, whole.result, xyz))


def evaluate(text: str):
    storage = FileStorage(uuid4(), tierkreis_directory=folder / "checkpoints")
    try:
        run_graph(storage, ShellExecutor(folder, storage.workflow_dir), workflow, text)
    except TierkreisError:
        return "\n".join(path.read_text() for path in storage.workflow_dir.glob("*/logs"))
    return read_outputs(workflow, storage)


print(json.dumps([evaluate(text) for text in request["workflows"]]))
