"""Embed, decompose, group, reconstruct, and what the subspace gives."""
