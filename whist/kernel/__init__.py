"""What compiled code stands on: compilation, sets of cards as bits, and stateless randomness."""
