"""What the ENA paper did and printed. Nothing here is a result of ours."""

from math import nan

from ....text.translation import tr

CITATION = tr(
    "M. L. de Menezes and J. F. M. Pessanha, “Modelagem de séries temporais com abordagem PAR(p) "
    "e MSSA: uma aplicação ao Sistema Interligado Nacional”."
)
SUBSYSTEMS = ("SE", "S", "NE", "N")
FIRST_YEAR, LAST_YEAR = 1931, 2012
MONTHS = 984
WINDOW = 492
PAIR_PERIODS = {2: 12, 4: 6}  # in months, by the pair's first component

# Table 1: trend with harmonic, trend with noise, and harmonic with noise.
WCORRELATIONS = (0.001, 0.011, 0.042)

# Table 2: BDS's z in dimensions 2 to 6, and the least p-value. Our copy lacks NE's dimension 2.
BDS_DIMENSIONS = (2, 3, 4, 5, 6)
BDS_Z = {
    "SE": (-1.060615, -0.028212, -0.001006, -4.12e-05, -1.83e-06),
    "S": (-0.025930, -0.051989, -0.062260, -0.068674, -0.078835),
    "NE": (nan, 0.100331, 0.167668, 0.196610, 0.199968),
    "N": (0.012852, 0.017004, 0.020036, 0.022483, -0.096179),
}
BDS_LEAST_PVALUE = {"SE": 0.2889, "S": 0.9372, "NE": 0.8415, "N": 0.9234}

# Table 3: MAPE in per cent, January to December.
PAR_MAPE = {
    "SE": (19.099, 20.425, 17.947, 12.334, 10.379, 10.441, 8.0073, 9.2411, 14.192, 18.253, 13.677, 15.421),
    "S": (43.863, 42.421, 31.303, 45.127, 79.801, 55.224, 46.304, 67.320, 51.134, 48.869, 42.127, 46.571),
    "NE": (20.087, 29.174, 24.617, 29.199, 14.683, 7.2714, 5.1856, 4.5223, 6.7781, 13.626, 24.585, 25.193),
    "N": (21.315, 22.487, 14.009, 14.146, 12.960, 10.511, 6.8268, 5.7416, 8.3045, 13.292, 19.925, 22.547),
}  # fmt: skip
MSSA_MAPE = {
    "SE": (3.5581, 3.7088, 3.2184, 3.2942, 4.6633, 5.1704, 5.5021, 7.1534, 8.0904, 5.9805, 4.5263, 4.6130),
    "S": (6.1534, 5.4864, 8.8273, 14.769, 8.0755, 5.1090, 5.1961, 4.3921, 4.2216, 3.2251, 4.4839, 7.2572),
    "NE": (4.0741, 4.4951, 4.4224, 5.0078, 6.9024, 10.927, 12.670, 12.346, 11.936, 5.9950, 7.5249, 4.2901),
    "N": (4.0486, 3.2483, 2.0893, 2.3321, 2.8843, 5.5560, 4.9606, 10.351, 21.175, 9.5091, 5.7945, 5.5226),
}  # fmt: skip
