"""The Group tab."""
