"""Why a series is given a seasonal cycle, or is not. Each table has a sentence for each cycle."""

from ..notices import Kind

FOUND = {
    "day": Kind(
        "A daily cycle is used: the time of day explains more than persistence does (p {pvalue:pvalue}).",
        option="seasons",
    ),
    "week": Kind(
        "A weekly cycle is used: the day of the week explains more than persistence does (p {pvalue:pvalue}).",
        option="seasons",
    ),
    "year": Kind(
        "A yearly cycle is used: the time of year explains more than persistence does (p {pvalue:pvalue}).",
        option="seasons",
    ),
}
ABSENT = {
    "day": Kind(
        "No daily cycle is used: the time of day adds little or nothing to what persistence explains.",
        option="seasons",
    ),
    "week": Kind(
        "No weekly cycle is used: the day of the week adds little or nothing to what persistence explains.",
        option="seasons",
    ),
    "year": Kind(
        "No yearly cycle is used: the time of year adds no more than chance to what persistence explains.",
        option="seasons",
    ),
}
TOO_SHORT = {
    "day": Kind("No daily cycle is used: it takes three days to see one repeat.", option="seasons"),
    "week": Kind(
        "No weekly cycle is used: it takes four weeks to see one repeat.", option="seasons"
    ),
    "year": Kind(
        "No yearly cycle is used: it takes two years to see one repeat.", option="seasons"
    ),
}
