"""Deals between heuristics, played and written a thousand at a time.

No `Deal` or `DealRecord` is made on the way, which makes this many times as fast as `record_deal`.
A test holds the two to the same bytes.
"""
