"""The dashboard. It does no mathematics: results come from ssa_core.analysis."""
