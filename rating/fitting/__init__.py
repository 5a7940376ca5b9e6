"""A fit: its options, the work itself, the answers that it gives, and how good they are."""
