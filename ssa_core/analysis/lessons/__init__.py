"""What the lessons of the Learn tab compute."""
