import numpy as np

import ssa_core as ssa

from ...textbook import noise, sine


def test_varimax_gives_each_channel_its_own_cycle():
    x = np.column_stack([sine(20, 300), sine(23, 300)]) + 0.05 * noise(600).reshape(300, 2)
    before = ssa.decompose(x, 40, stacking="vertical")
    d, groups = ssa.separate(before, [[1, 2], [3, 4]], "varimax")

    def leaks(d, groups):
        return [
            np.min(spread := d.reconstruct(group).std(axis=0)) / spread.max() for group in groups
        ]

    assert max(leaks(d, groups)) < 0.1 < 0.3 < min(leaks(before, [[1, 2], [3, 4]]))
