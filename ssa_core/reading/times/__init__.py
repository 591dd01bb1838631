"""From the cells that give each row's time to a regular index."""
