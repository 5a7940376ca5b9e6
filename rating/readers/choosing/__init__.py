"""From proposals to one reading: try each, check it, and choose or ask."""
