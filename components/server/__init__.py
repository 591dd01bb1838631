"""The Dash application, its page and routes, and who may use them."""
