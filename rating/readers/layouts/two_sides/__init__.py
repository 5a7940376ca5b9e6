"""Two sides in a fixed order, and the outcomes that say which of them won."""
