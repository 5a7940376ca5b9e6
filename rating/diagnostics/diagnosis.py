"""The findings of `rating.check`, and their wording."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rating.errors import option
from rating.games.wording import counted, listed

Names = tuple[str, ...]
_MOST_SETS = 4
_RUNAWAY = "(no finite maximum)"


@dataclass(frozen=True)
class Diagnosis:
    """What the games can tell. `str()` gives it in words, and `problems` only what is amiss.

    Players in different `groups` are linked by no chain of games. Within one of the
    `strong_components`, everyone beat everyone else through a chain of wins. Each set of
    `inseparable` players was always on one side together.

    `finite` says whether the likelihood has a finite maximum. If not, moving `rising` up and
    `falling` down raises it for ever. `unique` says whether the games fix every difference within
    a group, and `undetermined` whose they do not. Either is `None` when it could not be settled.

    >>> import rating
    >>> pairs = ("Ana", "Bo"), ("Cleo", "Dirk")
    >>> rating.check([rating.Game(pairs), rating.Game(pairs[::-1])]).inseparable
    (('Ana', 'Bo'), ('Cleo', 'Dirk'))
    """

    model: str
    games: float
    players: int
    groups: tuple[Names, ...]
    strong_components: tuple[Names, ...]
    never_won: Names
    never_lost: Names
    inseparable: tuple[Names, ...]
    finite: bool | None
    rising: Names
    falling: Names
    unique: bool | None
    undetermined: Names
    level_is_free: bool
    _has_test: bool = field(default=True, repr=False)

    @property
    def problems(self) -> tuple[str, ...]:
        """In brief, what the games alone leave open: a sentence on groups, and one on ratings."""
        causes = [line.removesuffix(".") for line in self._one_sided() if self.finite is False]
        if self.finite is False and not causes:
            camps = [listed(names) for names in (self.rising, self.falling) if names]
            causes.append(
                f"the results of {' against '.join(camps) or 'some players'} all point one way"
            )
        if self.unique is False and self.inseparable:
            causes.append(self._twins())
        if self.unique is False and (others := self._otherwise_undetermined()):
            causes.append(f"the line-ups vary too little to pin down {listed(others)}")
        guesses = [f"Some ratings are partly a guess: {'; '.join(causes)}."] if causes else []
        return (*self._never_met(), *guesses)

    def __str__(self) -> str:
        lines = [f"{counted(self.games, 'game')} among {counted(self.players, 'player')}."]
        lines += self._never_met() or ["All players are linked by games."]
        lines.append(self._chains())
        lines += self._one_sided() or ["Everyone has both won and lost."]
        lines.append(self._existence())
        lines += self._uniqueness()
        if self.level_is_free:
            lines.append("Only differences count here, so strengths are centred on 0.")
        else:
            lines.append("Uneven sides fix the overall level, so strengths are not centred.")
        if self._obstacles():
            lines.append(
                "Everyone still gets a rating, since the default prior assumes that players are "
                "not far apart. For those named it is partly a guess, which more games with "
                f"changing partners will settle. `{option('prior', 'none')}` refuses these games."
            )
        return "\n".join(lines)

    def _obstacles(self) -> list[str]:
        """Why there is no single maximum-likelihood estimate."""
        reasons = [*self._one_sided(), self._existence()] if self.finite is False else []
        return reasons + (list(self._uniqueness()) if self.unique is False else [])

    def _never_met(self) -> list[str]:
        if len(self.groups) == 1:
            return []
        groups = [listed(names, 4) for names in self.groups]
        return [
            f"The players form {len(self.groups):,} groups that never met, and ratings compare "
            f"only within a group: {_first_few(groups, 'more group')}."
        ]

    def _chains(self) -> str:
        if len(self.strong_components) == 1:
            return "A chain of wins leads from every player to every other (strongly connected)."
        core, *others = self.strong_components
        if len(core) == 1:
            return "No chain of wins leads back to where it began (not strongly connected)."
        outside = sorted(name for names in others for name in names)
        return (
            f"Chains of wins run both ways among {counted(len(core), 'player')}, but not between "
            f"them and {listed(outside)} (not strongly connected)."
        )

    def _one_sided(self) -> list[str]:
        cases = (self.never_won, "won"), (self.never_lost, "lost")
        return [f"{listed(names)} never {verb}." for names, verb in cases if names]

    def _existence(self) -> str:
        if self.finite:
            return "The results keep every rating within bounds (a finite maximum exists)."
        if self.finite is None:
            return (
                "Whether the results keep every rating within bounds (a finite maximum) is not "
                f"known: {self._why_unknown()}."
            )
        if self.never_won or self.never_lost:
            return f"So the games cannot say how far from the others that puts them {_RUNAWAY}."
        if not self.rising + self.falling:
            return (
                f"The games cannot say how far apart some players are {_RUNAWAY}. {self._chains()}"
            )
        moves = ("raising", self.rising), ("lowering", self.falling)
        move = " while ".join(f"{verb} {listed(names)}" for verb, names in moves if names)
        return (
            f"Some results all point one way: {move} fits them better and no game worse, however "
            f"far it goes. So the games cannot say where to stop {_RUNAWAY}."
        )

    def _uniqueness(self) -> Iterator[str]:
        if self.unique:
            within = " within a group" if len(self.groups) > 1 else ""
            unique = ", so one set of ratings fits best (a unique maximum)" if self.finite else ""
            yield f"The line-ups tell all players{within} apart{unique}."
        elif self.unique is None:
            yield f"Whether just one set of ratings fits best is not known: {self._why_unknown()}."
        if self.inseparable:
            yield (
                f"{self._twins()}. They always played together, so only their sum is known "
                "(no unique maximum)."
            )
        if others := self._otherwise_undetermined():
            yield (
                f"The line-ups vary too little to pin down {listed(others)}: other ratings fit the "
                "games exactly as well (no unique maximum)."
            )

    def _twins(self) -> str:
        pairs = [f"{listed(s[:1])} cannot be told from {listed(s[1:])}" for s in self.inseparable]
        return _first_few(pairs, "more set")

    def _otherwise_undetermined(self) -> list[str]:
        explained = {name for names in self.inseparable for name in names}
        return [name for name in self.undetermined if name not in explained]

    def _why_unknown(self) -> str:
        return "the test did not finish" if self._has_test else f"{self.model} has no exact test"


def _first_few(clauses: Sequence[str], noun: str) -> str:
    shown, more = "; ".join(clauses[:_MOST_SETS]), len(clauses) - _MOST_SETS
    return f"{shown}; and {counted(more, noun)}" if more > 0 else shown
