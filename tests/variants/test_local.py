import numpy as np

import ssa_core as ssa

from ..textbook import noise


def test_local_ssa_follows_a_drifting_frequency():
    chirp = np.sin(2 * np.pi * (np.arange(600) / 30 + (np.arange(600) / 90) ** 2))
    x = chirp + 0.3 * noise(600)
    local, whole = ssa.local_ssa(x, 60, 30, [1, 2]), ssa.decompose(x, 300).reconstruct([1, 2])
    assert np.std(local - chirp) < 0.12 < np.std(whole - chirp) / 3
