"""The seven runs of Martins and Giesbrecht's tables 3 and 4, beside ours."""

import ssa_core as ssa

from .measure import shared

HEAD = ("Points", "Start", "Published MSE", "Ours, guard off", "Ours, guarded", "Exact steps")
PUBLISHED = {
    (100, 10): 0.5589,
    (100, 20): 6.7977e-4,
    (100, 30): 2.5874e-4,
    (100, 40): 2.9220e-5,
    (720, 20): 0.3581,
    (720, 70): 3.9285e-4,
    (720, 120): 2.63e-5,
}


def rebuilt(y, start: int, guard: bool) -> tuple[float, int]:
    """The MSE of the series rebuilt from all three components, and the exact steps taken."""
    s = ssa.RecursiveSSA(y[:start], window=3, guard=guard)
    s.append(y[start:])
    return float(((s.reconstruct([1, 2, 3]) - y) ** 2).mean()), s.exact_steps


def run() -> None:
    y = ssa.read_series(shared("reference/series/uci_temperature_july_2004.csv")).frame["T"]
    for (n, start), published in PUBLISHED.items():
        (plain, _), (guarded, exact) = (rebuilt(y[:n], start, guard) for guard in (False, True))
        print(f"| {n} | {start} | {published:.2e} | {plain:.2e} | {guarded:.2e} | {exact} |")
