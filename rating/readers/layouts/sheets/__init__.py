"""Tables whose headings are the players: score sheets and cross tables."""
