"""The expert that plays out with the learned policy, and reads the others through it."""
