import gzip
import json
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

import rating
import whist
from whist.log.gzip_members import member
from whist.log.schema import FORMAT_VERSION, Header, PlayerRecord
from whist.log.writer import LogWriter, encode
from whist.match.recording import record_deal

NAMES = ("Anaïs", "Bo", "Cleo", "Dirk")
HEADER = Header(seed=3, seating="fixed", players=[PlayerRecord(name=name) for name in NAMES])
SAMPLES = Path(__file__).parents[2] / "samples"


def write(path, deals, if_exists="refuse"):
    with LogWriter(path, HEADER, if_exists) as writer:
        for number in range(len(list(whist.MatchLog(path))) + 1, deals + 1):
            deal = whist.Deal.shuffled(HEADER.seed, number=number)
            whist.play_deal(deal, [whist.load_bot("heuristic")] * 4)
            writer.append(record_deal(deal, NAMES, number=number, board=number))
    return path


@pytest.fixture
def log(tmp_path):
    return write(tmp_path / "match.jsonl", 4)


def edit(path, line, change):
    lines = [json.loads(text) for text in path.read_bytes().splitlines()]
    change(lines[line - 1])
    path.write_text("".join(json.dumps(values) + "\n" for values in lines))


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_the_sample_of_each_format_opens_whole(version):
    sample = SAMPLES / f"log-v{version}.jsonl"
    log, lines = whist.MatchLog(sample), sample.read_text(encoding="utf-8").splitlines()
    assert (log.header.version, log.verify()) == (version, len(lines) - 1)
    assert log.header.model_dump(mode="json") == json.loads(lines[0])
    for record, line in zip(log, lines[1:], strict=True):
        assert json.loads(encode([record])) == json.loads(line)
    assert len(rating.read(sample)) == sum(len(record.results) for record in log)


def test_only_a_players_own_choices_are_unaided():
    marked, given = list(whist.MatchLog(SAMPLES / "log-v2.jsonl"))[:2]
    assert [n for n in range(46) if not marked.is_unaided(n)] == [3, 9, 13, 44, 45]
    assert [n for n in range(46) if not given.is_unaided(n)] == [0, 1]


@pytest.mark.parametrize("read", [lambda log: list(whist.MatchLog(log)), rating.read])
@pytest.mark.parametrize("order", [[1, 2, 3, 2], [4, 2, 1, 4], [2, 1, 3, 2]])
def test_a_deal_that_is_there_twice_is_refused(log, read, order):
    lines = log.read_bytes().splitlines(keepends=True)
    log.write_bytes(b"".join(lines[number] for number in [0, *order[:3]]))
    assert len(read(log)) == 3
    log.write_bytes(log.read_bytes() + lines[order[3]])
    with pytest.raises(ValueError, match=rf"(?s)line 5.*deal {order[3]} comes again"):
        read(log)


def test_a_long_torn_member_is_cut_off(tmp_path):
    whole = write(path := tmp_path / "match.jsonl.gz", 2).read_bytes()
    path.write_bytes(whole + member(Random(1).randbytes(900_000))[:-5])
    assert write(path, 2, "resume").read_bytes() == whole


def test_a_member_names_the_same_system_everywhere():
    assert member(b"deal").hex().startswith("1f8b0800000000000003")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda deal: deal.update(points=[1, 1, -1, -1]), "points"),
        (lambda deal: deal.update(tricks=[13, 0, 0, 0]), "tricks"),
        (lambda deal: deal.update(contract="solo-chelem"), "contract"),
        (lambda deal: deal["results"][0]["winners"].pop(), "results"),
        (lambda deal: deal["results"][0]["context"].update(luck=9.0), "results"),
        (lambda deal: deal.update(actions=deal["actions"][:-3]), "stops short"),
        (lambda deal: deal.update(actions="fold " + deal["actions"]), "fold is not allowed"),
        (lambda deal: deal.update(board=9), "hands are not those"),
        (lambda deal: deal.update(deal=3), "where deal 2 should be"),
        (lambda deal: deal.update(seats=["Eve", *NAMES[1:]]), "seats"),
        (lambda deal: deal.update(unrated=True), "results"),
        (lambda deal: deal.update(hints=[99]), "hints"),
        (lambda deal: deal.update(given=99), "past the last action"),
        (lambda deal: deal.update(claim={"player": "Eve", "after": 9}), "not at the table"),
        (lambda deal: deal.pop("hands"), "hands: field required"),
    ],
)
def test_verify_names_the_first_line_that_does_not_hold(log, run, change, cause):
    assert run("replay", log, "--verify").returncode == 0
    edit(log, 3, change)
    edit(log, 5, lambda deal: deal.update(points=[0, 0, 0, 1]))
    result = run("replay", log, "--verify")
    assert result.returncode == 1
    assert "match.jsonl, line 3: " in result.stderr
    assert cause in result.stderr


def test_a_newer_format_is_refused(log):
    edit(log, 1, lambda header: header.update(version=FORMAT_VERSION + 1))
    with pytest.raises(whist.LogError, match="upgrade"):
        whist.MatchLog(log)


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", b"\xff\xfe", b"[" * 10**5, b"\x1f\x8bxx"])
def test_another_file_is_refused(tmp_path, content):
    (path := tmp_path / "other").write_bytes(content)
    with pytest.raises(whist.LogError, match="other"):
        whist.MatchLog(path)


def test_a_log_saved_by_a_windows_editor_still_holds(log):
    log.write_bytes(b"\xef\xbb\xbf" + log.read_bytes().replace(b"\n", b"\r\n").rstrip())
    assert whist.MatchLog(write(log, 5, "resume")).verify() == 5


@pytest.mark.parametrize("name", ["match.jsonl", "match.jsonl.gz"])
def test_a_log_cut_at_any_byte_resumes_to_the_same_bytes(tmp_path, name):
    whole = write(path := tmp_path / name, 2).read_bytes()
    for size in [*range(0, len(whole), 7), *range(len(whole) - 12, len(whole) + 1)]:
        path.write_bytes(whole[:size])
        assert write(path, 2, "resume").read_bytes() == whole


def test_gzip_holds_the_same_lines(log, tmp_path):
    packed = write(tmp_path / "match.jsonl.gz", 4)
    assert gzip.decompress(packed.read_bytes()) == log.read_bytes()


def test_a_torn_line_is_reported_with_the_remedy(log):
    log.write_bytes(log.read_bytes()[:-20])
    with pytest.raises(whist.LogError, match=r"line 5: the log is cut short.*--resume"):
        list(whist.MatchLog(log))


def test_two_writers_cannot_share_a_log(log):
    with LogWriter(log, HEADER, "resume"), pytest.raises(whist.LogError, match="another run"):
        LogWriter(log, HEADER, "overwrite")


def test_a_gzip_log_damaged_in_the_middle_loses_nothing(tmp_path):
    whole = write(path := tmp_path / "match.jsonl.gz", 4).read_bytes()
    for place in range(len(whole) // 2, 3 * len(whole) // 4, 5):
        damaged = whole[:place] + bytes([whole[place] ^ 4]) + whole[place + 1 :]
        path.write_bytes(damaged)
        with suppress(whist.LogError), LogWriter(path, HEADER, "resume"):
            pass
        assert path.read_bytes() == damaged


def test_text_from_a_log_cannot_steer_the_terminal(log, run):
    edit(log, 2, lambda deal: deal.update(trump="\x1b[31m"))
    result = run("replay", log, "--verify")
    assert "[31m" in result.stderr
    assert "\x1b" not in result.stderr
