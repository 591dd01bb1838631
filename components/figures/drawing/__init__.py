"""What all charts are made of: colours, axes, strips over time, and fewer points for long lines."""
