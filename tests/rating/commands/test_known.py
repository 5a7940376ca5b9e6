import json

import pytest

import rating

NAMES = ["=Ana", "Łukasz", "Bo, jr", "Cleo", "Dirk"]


@pytest.fixture
def seasons(tmp_path):
    games, _ = rating.synthetic_games(5, 120)
    renamed = dict(zip(games.players, NAMES, strict=True))
    games = [rating.Game(tuple(tuple(map(renamed.get, s)) for s in g.sides)) for g in games]
    paths = tmp_path / "last.csv", tmp_path / "this.csv"
    for path, part in zip(paths, (games[:100], games[100:]), strict=True):
        path.write_text(rating.export(part), encoding="utf-8")
    return paths


def strengths(result):
    return {row["name"]: row["strength"] for row in json.loads(result.stdout)["players"]}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("flags", ["--format csv", "--format json", "--format csv --model all"])
def test_a_club_starts_from_last_season(run, seasons, tmp_path, flags, encoding):
    last, this = seasons
    saved = tmp_path / "ranking"
    saved.write_text(run("rate", last, *flags.split()).stdout, encoding=encoding)
    result = run("rate", this, "--known", saved, "--known-change", 0.2, "--format", "json")
    known = {p.name: (p.strength, (p.se**2 + 0.04) ** 0.5) for p in rating.fit(rating.read(last))}
    expected = rating.fit(rating.read(this), known=known).strengths
    assert strengths(result) == pytest.approx(dict(expected))


def test_a_list_typed_in_a_french_spreadsheet(run, seasons, tmp_path):
    (typed := tmp_path / "known.csv").write_text("Name;Mean;Spread\ncleo;1,5;0,001\n")
    result = run("rate", seasons[1], "--known", typed, "--format", "json")
    assert strengths(result)["Cleo"] == pytest.approx(1.5, abs=1e-3)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "finds no ranking"),
        (b"winner,loser\nAna,Bo\n", "finds no ranking"),
        (b'{"players": 3}', "finds no ranking"),
        (b"name,mean,spread\nAna,1\n", "finds no ranking"),
        (b"name,mean,spread\nAna,good,1\n", "'Ana' has 'good'"),
        (b"name,mean,spread\nAna,1,-1\n", "a spread from 0 up"),
        (b"name,mean,spread\nAna,1,1\nAna,2,1\n", "listed twice"),
        (b"name,mean,spread\nAna\xefs,1,1\n", "not UTF-8"),
        (b"name,strength,se,model\nAna,0.5,0.1,winrate\n", "another scale"),
    ],
)
def test_a_bad_file_is_named(run, seasons, tmp_path, content, cause):
    (path := tmp_path / "known.csv").write_bytes(content)
    result = run("rate", seasons[1], "--known", path)
    assert result.returncode == 1
    assert f"{path}: " in result.stderr
    assert cause in result.stderr
