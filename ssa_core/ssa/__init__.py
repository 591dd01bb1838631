"""Basic SSA: embedding, decomposition, diagonal averaging and the recurrence."""
