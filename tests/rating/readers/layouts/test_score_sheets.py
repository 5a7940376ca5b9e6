import numpy as np
import pytest

import rating
from tests.rating.readers.sheets import read, read_warned, refusal, results

NAMES = np.array(["Ana", "Bo", "Cleo", "Dirk", "Marge"])
DEALS_A_DAY = 6


def evening(rng, deals, players):
    """Each deal's points, with NaN for whoever sits out, and its result."""
    points, played = np.full((deals, players), np.nan), []
    for row in points:
        table, size = rng.permutation(players)[:4], rng.choice([1, 2, 2, 2, 3])
        stake = rng.integers(2, 12)
        row[table[:size]], row[table[size:]] = stake * (4 - size), -stake * size
        played.append(">".join("+".join(sorted(NAMES[s])) for s in (table[:size], table[size:])))
    return points, played


def written(points, cells, absent):
    days = np.arange(len(points)) // DEALS_A_DAY
    sheet = np.nan_to_num(points)
    if cells == "totals":
        sheet = sheet.cumsum(axis=0)
    elif cells == "daily-totals":
        sheet = np.vstack([sheet[days == day].cumsum(axis=0) for day in np.unique(days)])
    text = sheet.astype(int).astype(str)
    if absent == "blank":
        text[np.isnan(points)] = ""
    lines = [f"2026-03-{day + 1:02},{','.join(row)}" for day, row in zip(days, text, strict=True)]
    return "\n".join(["date," + ",".join(NAMES[: points.shape[1]]), *lines])


@pytest.mark.parametrize("cells", ["points", "totals", "daily-totals"])
@pytest.mark.parametrize(("players", "absent"), [(4, ""), (5, "blank"), (5, "unchanged")])
def test_points_and_totals_are_told_apart_or_asked_about(cells, players, absent):
    rng = np.random.default_rng(players)
    asked = []
    for deals in [*range(1, 15), 60]:
        points, played = evening(rng, deals, players)
        text = written(points, cells, absent)
        assert results(read_warned(text, cells=cells)[0]) == played
        try:
            assert results(read_warned(text)[0]) == played
        except rating.RatingError as error:
            asked.append((deals, str(error)))
    assert all("--cells" in message for _, message in asked)
    assert sum(deals > 3 for deals, _ in asked) <= 1


def test_a_sheet_that_fits_both_readings_is_refused():
    text = "Ana,Bo,Cleo,Dirk\n4,4,-4,-4\n2,2,-2,-2"
    assert "--cells points" in refusal(text)
    assert "--cells totals" in refusal(text)
    assert results(read(text, cells="points"))[1] == "Ana+Bo>Cleo+Dirk"
    assert results(read(text, cells="totals"))[1] == "Cleo+Dirk>Ana+Bo"


def test_a_flag_that_goes_against_the_cells_is_followed_with_a_warning():
    games, warned = read_warned("Ana,Bo,Cleo,Dirk\n4,4,-4,-4\n7,1,-1,-7", cells="points")
    assert results(games) == ["Ana+Bo>Cleo+Dirk"] * 2
    assert "row 3: another side wins" in warned
    assert "running totals" in warned


def test_a_column_that_spoils_the_zero_sum_is_no_player():
    text = "Ana,Bo,Cleo,Dirk,value\n2,2,-2,-2,2\n3,-3,3,-3,3\n-1,-1,-1,3,1"
    games, warned = read_warned(text)
    assert '"value" was not read as a player' in warned
    assert results(games) == results(read(text, ignore="value"))
    assert len(games.players) == 4


def test_a_slip_in_the_sums_is_pointed_out():
    points, _ = evening(np.random.default_rng(1), 12, 4)
    points[4, 0] += np.sign(points[4, 0])
    assert "row 6: the points sum to" in read_warned(written(points, "points", ""))[1]


def test_a_bad_row_of_totals_takes_the_next_with_it():
    points, played = evening(np.random.default_rng(1), 8, 4)
    lines = written(points, "totals", "").split("\n")
    lines[3] += "?"
    games, _ = read_warned("\n".join(lines), cells="totals", skip_bad_rows=True)
    assert results(games) == played[:2] + played[4:]


def test_totals_that_only_grow_from_a_stake():
    text = "Ana,Bo,Cleo\n100,100,100\n103,100,103\n103,105,103\n105,105,103"
    assert results(read(text)) == ["Ana+Cleo>Bo", "Bo>Ana+Cleo", "Ana>Bo+Cleo"]


def test_a_totals_row_and_a_passed_deal_are_no_games():
    text = "deal,Ana,Bo,Cleo\n1,2,-1,-1\n2,0,0,0\n3,-2,4,-2\n4,-1,-1,2\nTotal,-1,2,-1"
    assert results(read(text)) == ["Ana>Bo+Cleo", "Bo>Ana+Cleo", "Cleo>Ana+Bo"]


def test_a_totals_row_without_a_label():
    games, warned = read_warned("Ana,Bo,Cleo,Dirk\n4,4,-4,-4\n-2,2,-2,2\n9,-3,-3,-3\n11,3,-9,-5")
    assert len(games) == 3
    assert "row 5: this sums the rows above" in warned
