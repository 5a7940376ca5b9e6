"""What a set of games can and cannot tell, found by exact tests and said in plain words."""
