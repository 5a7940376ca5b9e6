"""The rules of the game: cards, calls, contracts, the auction, tricks, scoring and the deal."""
