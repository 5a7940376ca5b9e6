"""The exact solver: what each legal card is worth when all four hands are known.

`deals` and `endings` hold the Python entry points and `values` the compiled ones. They ask `search`
yes-or-no questions about a `position`, which it answers with the help of `bounds`, `ordering`
and `transpositions`, and in exact contracts of `relaxed_search`.
"""
