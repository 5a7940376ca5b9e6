"""What `whist` raises when the input, not the program, is at fault."""


class WhistError(ValueError):
    """Any input the game refuses. The message gives the cause, the place and the remedy.

    >>> import whist
    >>> whist.load_bot("heuristic:noise=2")
    Traceback (most recent call last):
    whist.errors.WhistError: bot 'heuristic:noise=2': noise is a share of decisions, from 0 to 1
    """


class NotationError(WhistError):
    """Text that spells no card, call or deal.

    >>> import whist
    >>> whist.parse_card("1H")
    Traceback (most recent call last):
    whist.errors.NotationError: '1H' is not a card: write a rank and a suit, like QH
    """


class IllegalActionError(WhistError):
    """A real card or call that the rules do not allow at this point.

    >>> import whist
    >>> whist.Deal.shuffled(seed=1).apply("fold")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    whist.errors.IllegalActionError: fold is not allowed: the bidding has not begun; East may ...
    """


class LogError(WhistError):
    """A match log that cannot be read, does not replay, or cannot be continued.

    >>> import whist
    >>> whist.MatchLog(whist.__file__)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    whist.errors.LogError: ...
    """
