"""Words: notices, verdicts, and the formats of numbers and dates."""
