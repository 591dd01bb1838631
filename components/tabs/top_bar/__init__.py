"""The menus and dialogs that every tab has above it."""
