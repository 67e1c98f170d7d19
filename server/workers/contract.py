"""What Molgate's Python workers share: ports, arrays, and ways to tell the user something.

A worker function takes its input ports as keyword arguments and returns a dict of output ports. What it prints is the
stage's log. A Matrix of the engine is a two-dimensional NumPy array here, and a Float64Array a one-dimensional one.
"""

import base64
import json
from typing import Any

import numpy as np

Ports = dict[str, Any]

MESSAGE_MARK = "@molgate "


class ReportedError(Exception):
    """A fault that the user can act on. The code is listed in the stage's `codes`; `setting` places it in the text."""

    def __init__(self, code: str, message: str, setting: str | None = None, stage: str | None = None) -> None:
        super().__init__(message)
        self.problem = problem(code, message, setting, stage)


class InputError(ReportedError):
    """The workflow is wrong: exit status 2."""


class ComputeError(ReportedError):
    """The input is valid but the calculation failed: exit status 1."""


def problem(code: str, message: str, setting: str | None, stage: str | None) -> Ports:
    place = {name: value for name, value in {"setting": setting, "stage": stage}.items() if value}
    return {"code": code, "message": message[:1000], "at": place}


def tell(kind: str, body: Ports) -> None:
    # The line break ends whatever a library has left unfinished.
    print("\n" + MESSAGE_MARK + json.dumps({"kind": kind, "body": body}, ensure_ascii=False), flush=True)


def warn(code: str, message: str, setting: str | None = None, stage: str | None = None) -> None:
    tell("warning", problem(code, message, setting, stage))


def progress(message: str, step: tuple[int, float] | None = None) -> None:
    """`step` is an iteration and its energy, for the convergence plot."""
    point = {"step": {"iteration": int(step[0]), "energy": float(step[1])}} if step and np.isfinite(step[1]) else {}
    tell("progress", {"message": message, **point})


def decode_array(record: Ports) -> Any:
    if "float64" not in record:
        return record
    return np.frombuffer(base64.b64decode(record["float64"]), dtype="<f8").reshape(record["shape"]).copy()


def encode_array(value: Any) -> Any:
    if not isinstance(value, np.ndarray | np.generic) or np.iscomplexobj(value):
        raise TypeError(f"A port cannot hold {type(value).__name__}, nor any complex number.")
    if value.ndim == 0 or value.dtype.kind != "f":
        return value.tolist()
    if not np.isfinite(value).all():
        raise ValueError("An array holds a number that is not finite.")
    return {"float64": base64.b64encode(value.astype("<f8").tobytes()).decode(), "shape": value.shape}


def read_port(text: str) -> Any:
    return json.loads(text, object_hook=decode_array)


def port_text(value: Any) -> str:
    return json.dumps(value, default=encode_array, allow_nan=False)
