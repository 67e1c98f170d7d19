"""Converges a PySCF mean field under Molgate's options, with the guarantees of the built-in solver."""

from itertools import count
from typing import Any

from pyscf import dft

from contract import ComputeError, InputError, Ports, progress

MOST_DESCENTS = 10
DIIS_STEPS = 30

# Holds the occupation that Newton's method found, which in restricted open-shell DFT need not be the lowest levels.
HOLDING_SHIFT = 0.5


def require_functional(name: str, stage: str) -> None:
    try:
        exchange, functionals = dft.libxc.parse_xc(name)
    except (KeyError, ValueError, NotImplementedError):
        exchange, functionals = (0,), ()
    if not functionals and not any(exchange):
        message = f'PySCF knows no functional named "{name}". Use a name from Libxc, such as pbe or b3lyp.'
        raise InputError("unknown-functional", message, "functional", stage)


def iterate(mean_field: Any, options: Ports, density: Any, second_order: bool, quiet: bool = False) -> None:
    """DIIS, and if that fails Newton's method from its lowest point; or Newton's alone, from the present orbitals."""
    steps = count(1)
    lowest = {"e_tot": float("inf"), "mo_coeff": mean_field.mo_coeff, "mo_occ": mean_field.mo_occ}

    def report(state: Ports) -> None:
        step = next(steps)
        if not quiet:
            progress(f"PySCF step {step}", (step, state["e_tot"]))
        if state["e_tot"] < lowest["e_tot"]:
            lowest.update({name: state[name] for name in lowest})

    limit = options["maxIterations"]
    # The extra step with which PySCF checks convergence would undo the level shift's work.
    mean_field.set(conv_tol=1e-10, conv_tol_grad=options["tolerance"], conv_check=False, callback=report)
    if not second_order:
        mean_field.run(density, max_cycle=min(limit, DIIS_STEPS), level_shift=options["levelShift"])
        limit -= DIIS_STEPS
    if limit > 0 and (second_order or not mean_field.converged):
        # Its line search cannot resolve gradients much below 1e-6, so DIIS takes the last steps.
        newton = mean_field.newton().set(max_cycle=limit, conv_tol_grad=1e-5)
        newton.kernel(lowest["mo_coeff"], lowest["mo_occ"])
        mean_field.run(newton.make_rdm1(), max_cycle=limit, level_shift=max(options["levelShift"], HOLDING_SHIFT))
    if not mean_field.converged:
        message = (
            f"PySCF's SCF did not converge in {options['maxIterations']} iterations. Check the geometry, charge and "
            "multiplicity, then raise max_iterations or set level_shift = 0.3."
        )
        raise ComputeError("scf-not-converged", message)

    mean_field.level_shift = 0
    fock = mean_field.get_fock(s1e=mean_field.get_ovlp(), dm=mean_field.make_rdm1())
    mean_field.mo_energy, mean_field.mo_coeff = mean_field.canonicalize(mean_field.mo_coeff, mean_field.mo_occ, fock)
    mean_field.steps = getattr(mean_field, "steps", 0) + next(steps) - 1


def converge(mean_field: Any, options: Ports, density: Any = None) -> str:
    """Returns the stability of the solution. Raises a ComputeError unless it converges."""
    iterate(mean_field, options, density, second_order=False)
    if options["stability"] == "off":
        return "unchecked"
    for _ in range(MOST_DESCENTS):
        progress("Stability analysis")
        if mean_field.get_grad(mean_field.mo_coeff, mean_field.mo_occ).size == 0:
            return "stable"
        orbitals, _, stable, _ = mean_field.stability(return_status=True)
        if stable or options["stability"] == "warn":
            return "stable" if stable else "unstable"
        mean_field.mo_coeff = orbitals
        iterate(mean_field, options, None, second_order=True)
    message = (
        f"The SCF is still unstable after {MOST_DESCENTS} descents. Try another multiplicity, or stability = warn."
    )
    raise ComputeError("scf-not-converged", message)
