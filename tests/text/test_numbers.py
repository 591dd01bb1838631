import pytest

from ssa_core.text.numbers import format_error


@pytest.mark.parametrize(
    ("scale", "values", "texts"),
    [
        (12_000, [8712, 6312, 29143], ["8,712", "6,312", "29,143"]),
        (500, [-0.2, 1250], ["0", "1,250"]),
        (250_000, [250_000, 87_120], ["250k", "87k"]),
        (2e7, [2e7, 9.5e6], ["2.0e7", "9.5e6"]),
        (0.004, [0.004, 0.00005], ["0.0040", "0.0001"]),
        (0.0004, [0.0004, 0.00005], ["4.0e-4", "5.0e-5"]),
    ],
)
def test_errors_on_one_scale_share_one_format(scale, values, texts):
    assert [format_error(value, "rmse", scale) for value in values] == texts
