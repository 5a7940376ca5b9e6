"""House rules. The defaults are Namur Whist."""

from typing import Annotated

from pydantic import Field

from whist.validation import Settings

Amount = Annotated[int, Field(ge=0, le=1_000_000)]
Target = Annotated[int, Field(ge=1, le=13)]


class Points(Settings):
    """What each defender pays or receives. A list goes by tricks taken, and ends at 13."""

    team: tuple[Amount, ...] = Field(default=(8, 11, 14, 17, 20, 30), min_length=6, max_length=6)
    team_per_trick_short: Amount = 3
    alone: tuple[Amount, ...] = Field(
        default=(4, 5, 6, 7, 8, 9, 10, 11), min_length=8, max_length=8
    )
    alone_per_trick_short: Amount = 1
    petite_misere: Amount = 6
    picolissimo: Amount = 7
    piccolo: Amount = 8
    abondance: tuple[Amount, ...] = Field(default=(10, 15, 20, 30, 30), min_length=5, max_length=5)
    abondance_failed: Amount = 10
    trou: Amount = 16
    trou_all_tricks: Amount = 30
    grande_misere: Amount = 12
    grande_misere_sur_trou: Amount = 16
    grande_misere_sur_table: Amount = 24
    solo_chelem: Amount = 60
    chasse: Amount = 2

    def __hash__(self) -> int:
        return hash(self.team)  # A cache asks for every deal, and all the fields would be slow.


class Rules(Settings):
    """The options that a table agrees on before play. The defaults are Namur Whist.

    Give them by keyword, or read them from a file with `Rules.from_toml(path)`.

    Args:
        points: Changes to the table of points, such as `{"piccolo": 10}`.
        trou_targets: The tricks that a Trou needs if the partner leads the key card, and if not.
        declarer_leads: In Abondance and Solo Chelem the declarer leads, instead of eldest.
        redeal_instead_of_chasse: If nobody proposes a suit, the deal is void.
        all_queens_win_alone: In a Chasse, taking all four queens beats the other three players.

    Raises:
        ValueError: If a setting is unknown or out of range.

    >>> Rules(trou_targets=(8, 9), points={"piccolo": 10})
    Rules(points=Points(piccolo=10), trou_targets=(8, 9))
    """

    points: Points = Points()
    trou_targets: tuple[Target, Target] = (9, 10)
    declarer_leads: bool = False
    redeal_instead_of_chasse: bool = False
    all_queens_win_alone: bool = False


NAMUR = Rules()
