"""What a decision was worth: hints, claims, reviews and grades."""
