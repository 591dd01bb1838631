"""One module a card: its layout and its thin callbacks."""
