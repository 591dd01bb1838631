"""Changes to an analysis that need the engine. Each returns the new one, with notices."""
