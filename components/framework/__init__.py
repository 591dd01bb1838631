"""The contract with the browser: panels, widgets, commands, facts and the view."""
