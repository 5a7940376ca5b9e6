"""Whatever the bytes, the readers give sound games or the project's own error."""

import gzip
import io
import json
import zipfile

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import rating
from rating.games.names import name_key, tidy
from tests.rating.readers.formats.test_formats import LAYOUTS, rows_of, saved, workbook
from tests.rating.readers.formats.test_log import LOG
from tests.rating.readers.sheets import EXAMPLES, read_warned

SAMPLES = [saved(rows_of(layout)[:9]) for layout in LAYOUTS]
SAMPLES += [LOG, gzip.compress(LOG, mtime=0), (EXAMPLES / "games.jsonl").read_bytes()]
HEADERS = [rows_of(layout)[0] for layout in LAYOUTS] + [
    ["order", "weight"],
    ["left", "right", "winner", "margin", "home"],
    ["winner 1", "winner 2", "losers", "tied", "cluster", "context:x", "category:x"],
    ["game", "player", "team", "points", "date"],
    ["Anaïs", "Bram", "Cleo", "contract", "declarer"],
    ["player", "partner", "opponent", "score", "result"],
    ["name 1", "score 1", "name 2", "score 2", "name 3", "score 3"],
    ["game", "player", "role", "made", "dealer"],
    ["home", "away", "set 1", "set 2", "draw"],
    ["players", "scores", "winner", "declarer", "tricks", "bid"],
    ["p", "q", "", "x", "y"],
]
NUMBERS = ["0", "1", "2", "-1", "1,250", "1e300", "²", "2026-03-02", "2/3/26", "6-4", "0-0"]
WORDS = ["Anaïs", "Bram", "Cleo", "Bram+Cleo", "Bram > Cleo", "['a']", "NA", "yes", "tie", "left"]
CELLS = st.sampled_from(["", *NUMBERS, *WORDS, *'-+>"x# \0', "Total"])
OPTIONS = st.sampled_from(
    [{}, {"cells": "totals"}, {"cells": "places"}, {"context_column": "home"}, {"joiner": "none"}]
)
JSON = st.recursive(
    CELLS | st.none() | st.booleans() | st.integers() | st.floats(),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["winners", "losers", "order", "a"]), inner)
    ),
)


def check(data, **options):
    try:
        games, warned = read_warned(data, **options)
    except rating.RatingError as error:
        warned = str(error)
    else:
        assert len(games)
        assert (np.diff(games.game_starts) >= 2).all()
        assert (np.diff(games.side_starts) >= 1).all()
        assert set(games.members) == set(range(len(games.players)))
        assert all(games.players)
        assert len(set(map(name_key, games.players))) == len(games.players)
        assert ((games.weights > 0) & np.isfinite(games.weights)).all()
        assert all(np.isfinite(column.values).all() for column in games.context.values())
        assert len(list(games)) == len(games)
    assert not set(warned.encode()) & {*range(10), *range(11, 32)}


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        patch = draw(st.binary(max_size=3) | CELLS.map(str.encode))
        data = data[:at] + patch + data[at + draw(st.integers(0, 8)) :]
    return data


@given(st.sampled_from([b"", b"\xff\xfe", b"\x1f\x8b", b"PK\3\4", b'{"', b"[["]), st.binary())
def test_random_bytes(start, rest):
    check(start + rest)


@settings(max_examples=250)
@given(st.sampled_from(SAMPLES).flatmap(damaged), st.booleans())
def test_damaged_files(data, skip):
    check(data, skip_bad_rows=skip)


@settings(max_examples=250)
@given(st.sampled_from(HEADERS), st.lists(st.lists(CELLS, max_size=7), max_size=5), OPTIONS)
def test_any_cells_under_a_known_header(header, rows, options):
    check(saved([header, *rows], escapechar="\\"), skip_bad_rows=True, **options)


@given(st.lists(JSON, max_size=3))
def test_any_json(values):
    check(json.dumps(values), skip_bad_rows=True)
    check("\n".join(map(json.dumps, values)), skip_bad_rows=True)


BOOKS = [workbook(rows_of("scores"), engine) for engine in ("openpyxl", "odf")]


@given(st.sampled_from(BOOKS), st.data())
def test_damaged_workbooks(book, data):
    check(data.draw(damaged(book)))
    repacked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(repacked, "w") as new:
        for name in old.namelist():
            is_sheet = name.endswith(("sheet2.xml", "content.xml"))
            new.writestr(name, data.draw(damaged(old.read(name))) if is_sheet else old.read(name))
    check(repacked.getvalue())


@given(st.lists(st.text().map(tidy).filter(bool), min_size=3, max_size=3, unique_by=name_key))
def test_an_export_reads_back_whatever_the_names(names):
    a, b, c = names
    games = [rating.Game(((a, b), (c,)), context={"x": (a, -1)}), rating.Game(((c,), (b,), (a,)))]
    for count in 1, 2:
        text = rating.export(rating.Hypergraph.from_games(games[:count]))
        assert list(read_warned(text)[0]) == games[:count]
