"""What someone at the table would type, and what a spreadsheet would find in the file."""

import csv

FOUR = ("Ana", "Bo", "Cleo", "Dirk")


def player_flags(players):
    return [f"--player={name}" for name in players]


def report(deal, names=FOUR):
    """The line for a deal that the engine has played."""
    contract, tricks = deal.contract, deal.outcome.tricks
    if not contract.declarers:
        queens = zip(names, deal.table["queens"], strict=True)
        return "chasse " + " ".join(f"{name} {count}" for name, count in queens if count)
    who = "+".join(names[seat] for seat in contract.declarers)
    taken = [tricks[seat] for seat in contract.declarers]
    if contract.is_exact:
        return f"{who} {contract.kind.label} took {' and '.join(map(str, taken))}"
    name = "" if contract.kind in ("team", "alone") else contract.kind.label
    return f"{who} {name} {contract.target} {contract.trump or ''} took {sum(taken)}"


def rows_of(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


def points_of(path, names=FOUR):
    """Each deal's points, for each of these players."""
    deals = {}
    for row in rows_of(path):
        before = deals.get(row["deal"], [0] * len(names))
        cells = [int(row.get(f"points {name}") or 0) for name in names]
        deals[row["deal"]] = tuple(map(sum, zip(before, cells, strict=True)))
    return list(deals.values())
