"""Every kind of notice, by the step that raises it."""
