"""One analysis for each of many series: finding them, running them, and keeping the results."""
