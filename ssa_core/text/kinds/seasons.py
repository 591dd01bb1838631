"""Why a series is given a seasonal cycle, or is not. Each table has a sentence for each cycle."""

from ..notices import Kind


def _by_cycle(**sentences: str) -> dict[str, Kind]:
    return {name: Kind(sentence, option="seasons") for name, sentence in sentences.items()}


FOUND = _by_cycle(
    day="A daily cycle is used: the time of day explains more than persistence does (p {pvalue:pvalue}).",
    week="A weekly cycle is used: the day of the week explains more than persistence does (p {pvalue:pvalue}).",
    year="A yearly cycle is used: the time of year explains more than persistence does (p {pvalue:pvalue}).",
)
ABSENT = _by_cycle(
    day="No daily cycle is used: the time of day adds little or nothing to what persistence explains.",
    week="No weekly cycle is used: the day of the week adds little or nothing to what persistence explains.",
    year="No yearly cycle is used: the time of year adds no more than chance to what persistence explains.",
)
TOO_SHORT = _by_cycle(
    day="No daily cycle is used: it takes three days to see one repeat.",
    week="No weekly cycle is used: it takes four weeks to see one repeat.",
    year="No yearly cycle is used: it takes two years to see one repeat.",
)
