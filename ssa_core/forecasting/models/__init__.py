"""The forecast models, a file for each, behind one interface."""
