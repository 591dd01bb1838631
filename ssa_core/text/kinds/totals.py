"""Notices from adding a forecast up over its steps or its series."""

from ..notices import Kind

OF_LOGARITHMS = Kind("These values are logarithms, which do not add up.")
NOT_AN_AMOUNT = Kind("{series:quoted} is a level, such as a temperature, and levels do not add up.")
A_RATE = Kind("{unit} is a rate, so it has a mean over time but no total.")
ONE_SERIES = Kind("Tick several series on the Data tab to have their sum.")
UNITS_DIFFER = Kind("The series cannot be summed until all have one unit. Set it on the Data tab.")
ALREADY_A_SUM = Kind("{series:quoted} is already the sum of the other series.")
MAY_HOLD_THE_OTHERS = Kind(
    "{series:quoted} looks like a total that holds other series, so a sum would count them twice. "
    "Leave it out, or rename it."
)
TOO_MANY = Kind("There are too many series and steps to sum. Choose fewer, or a shorter horizon.")
UNITS_UNKNOWN = Kind(
    "The series have no stated unit. Their sum means something only if all are amounts in one unit.",
    severity="doubt",
)
TOTAL_OF_UNKNOWN = Kind(
    "With no stated unit, its total means something only if each value is an amount, such as "
    "rainfall, and not a rate or a level.",
    severity="doubt",
)
UNCHECKED_SUM = Kind(
    "The record is too short to check how errors add up, so the band of a mean or a sum rests on "
    "the model alone.",
    severity="doubt",
)
