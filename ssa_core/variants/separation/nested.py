"""What the methods of separation share."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SeparationOptions:
    gamma: float | None = None
    kappa: float = 2.0
    tol: float = 1e-6
    max_iterations: int = 200
