"""Each row's season, from its date; which cycles a series has; and its climate over them."""
