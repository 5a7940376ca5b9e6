"""The game as the field's tools expect it: PettingZoo, Gymnasium and OpenSpiel.

`encoding`, `arrays` and `factories` need none of those packages, so the public names live there.
"""
