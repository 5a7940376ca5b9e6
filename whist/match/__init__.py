"""Deals in a row: who sits where, how a deal is recorded, its luck, and the faults of bots."""
