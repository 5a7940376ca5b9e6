"""Random games, written in every layout as a stranger might."""

import csv
import io
import json
import random

NAMES = [
    "Ana",
    "Bo",
    "Cleo",
    "Dirk",
    "Eva",
    "Finn",
    "Greet",
    "Hugo",
    "Inès",
    "Joris",
    "Kaat",
    "Luc",
]
HEADINGS = {
    "player": ["player", "Spieler", "jugador", "joueur"],
    "score": ["score", "Punkte", "puntos", "goals"],
    "winner": ["winner", "Sieger", "ganador"],
    "loser": ["loser", "Verlierer", "perdedor"],
    "game": ["game", "Partie", "partida"],
    "place": ["place", "Platz", "puesto"],
    "declarer": ["declarer", "Alleinspieler", "preneur"],
    "made": ["made", "gewonnen", "réussi"],
    "opponent": ["opponent", "Gegner", "rival"],
}
RIVALS = [("home", "away"), ("rot", "blau"), ("team 1", "team 2"), ("A", "B")]


class Writer:
    """Each layout is a method that gives columns by heading, and adds its games to `played`."""

    def __init__(self, seed):
        self.random = rng = random.Random(seed)
        self.is_foreign, self.has_ids = rng.random() < 0.5, rng.random() < 0.25
        count = rng.randint(6, 12)
        ids = [str(number) for number in rng.sample(range(rng.choice([20, 100]), 400), count)]
        self.everyone = ids if self.has_ids else rng.sample(NAMES, count)
        self.count = rng.choice([8, 15, 30])
        self.played = []
        self.words = {
            meaning: self.nonsense() if self.is_foreign else rng.choice(known)
            for meaning, known in HEADINGS.items()
        }
        self.rivals = (self.nonsense(), self.nonsense()) if self.is_foreign else rng.choice(RIVALS)

    def nonsense(self):
        return "".join(self.random.choice(c) for c in ["kzvq", "aiuy", "jxzk", "ouy", "kzx", "aiu"])

    def written(self, layout):
        """The text of a file, with surplus columns and all in any order."""
        rng, rows = self.random, getattr(self, layout)()
        if isinstance(rows, str):
            return rows
        surplus = {
            self.nonsense(): lambda _: rng.choice(["rain", "sun", "fog"]),
            self.nonsense(): lambda number: number + 1,
            "minutes": lambda _: rng.randint(5, 50),
            "year": lambda _: 2025,
        }
        for heading in rng.sample(list(surplus), rng.randint(0, 3)):
            for number, row in enumerate(rows):
                row[heading] = surplus[heading](number)
        headings = list(dict.fromkeys(heading for row in rows for heading in row))
        rng.shuffle(headings)
        text = io.StringIO()
        writer = csv.DictWriter(text, headings, delimiter=rng.choice(",;\t"))
        writer.writeheader()
        writer.writerows(rows)
        return text.getvalue()

    def duels(self, size=None):
        """Two sides as they are written, and whether the first won."""
        size = size or self.random.choice([1, 2])
        for _ in range(self.count):
            table, won = self.random.sample(self.everyone, 2 * size), self.random.random() < 0.5
            sides = table[:size], table[size:]
            self.played.append(sides if won else sides[::-1])
            yield sides, won

    def tables(self, everyone=None):
        """Players in the order of their seats, and their different scores."""
        size = self.random.choice([3, 4])
        for _ in range(self.count):
            table = self.random.sample(everyone or self.everyone, size)
            scores = self.random.sample(range(20, 120), size)
            self.played.append([[p] for _, p in sorted(zip(scores, table, strict=True))[::-1]])
            yield table, scores

    def seated(self, sides, labels):
        if self.count % 2 or len(sides[0]) == 1:
            return {label: "+".join(side) for label, side in zip(labels, sides, strict=True)}
        return {
            f"{label} {self.words['player']} {number}": name
            for label, side in zip(labels, sides, strict=True)
            for number, name in enumerate(side, start=1)
        }

    def scores(self, won):
        return [10, self.random.randint(0, 9)][:: 1 if won else -1]

    def winners_and_losers(self):
        labels = self.words["winner"], self.words["loser"]
        return [self.seated(sides[:: 1 if won else -1], labels) for sides, won in self.duels()]

    def two_scores(self):
        headings = [f"{label} {self.words['score']}" for label in self.rivals]
        return [
            self.seated(sides, self.rivals) | dict(zip(headings, self.scores(won), strict=True))
            for sides, won in self.duels()
        ]

    def winner_by_name(self):
        return [
            self.seated(sides, self.rivals) | {self.words["winner"]: "+".join(sides[not won])}
            for sides, won in self.duels()
        ]

    def winner_by_label(self):
        labels = self.random.choice([self.rivals, "12", "01"])
        if labels == "12" and self.rivals == RIVALS[0]:
            labels = "HA"
        return [
            self.seated(sides, self.rivals) | {self.words["winner"]: labels[not won]}
            for sides, won in self.duels()
        ]

    def sets(self):
        def scoreline(won):
            sets = self.random.choice([[won, won], [not won, won, won]])
            return " ".join("{}-{}".format(*self.scores(each)) for each in sets)

        return [
            self.seated(sides, self.rivals) | {self.words["score"]: scoreline(won)}
            for sides, won in self.duels()
        ]

    def own_scores(self):
        words, rows = self.words, []
        for number, ((first, second), won) in enumerate(self.duels(1)):
            for (own, other), score in zip(
                [first + second, second + first], self.scores(won), strict=True
            ):
                row = {words["player"]: own, words["opponent"]: other, words["score"]: score}
                rows.append(row | {words["game"]: number + 1})
        return rows

    def row_a_player(self):
        words, by_place = self.words, self.random.random() < 0.5
        return [
            {words["game"]: number + 1, words["player"]: player}
            | (
                {words["place"]: sum(s >= score for s in scores)}
                if by_place
                else {words["score"]: score}
            )
            for number, (table, scores) in enumerate(self.tables())
            for player, score in zip(table, scores, strict=True)
        ]

    def column_a_seat(self):
        return [
            {f"{self.words['player']} {n}": player for n, player in enumerate(table, start=1)}
            | {f"{self.words['score']} {n}": score for n, score in enumerate(scores, start=1)}
            for table, scores in self.tables()
        ]

    def nested(self):
        words = self.words
        games = [
            {
                self.rivals[0]: [
                    {words["player"]: p, words["score"]: s} for p, s in zip(*game, strict=True)
                ]
            }
            for game in self.tables()
        ]
        return json.dumps({"club": "ours", words["game"]: games})

    def declarer(self):
        rows = []
        for _ in range(self.count):
            table, made = self.random.sample(self.everyone, 3), self.random.random() < 0.6
            declarer = self.random.choice(table)
            sides = [declarer], [player for player in table if player != declarer]
            self.played.append(sides if made else sides[::-1])
            seats = {f"{self.words['player']} {n}": p for n, p in enumerate(table, start=1)}
            rows.append(
                seats
                | {self.words["declarer"]: declarer, self.words["made"]: "yes" if made else "no"}
            )
        return rows

    def deals(self):
        regulars = self.everyone[: self.random.choice([4, 5])]
        for _ in range(self.count):
            table, size = self.random.sample(regulars, 4), self.random.choice([1, 2, 2, 2, 3])
            stake = self.random.randint(2, 12)
            self.played.append((table[:size], table[size:]))
            gains = dict.fromkeys(table[:size], stake * (4 - size))
            yield gains | dict.fromkeys(table[size:], -stake * size)

    def points(self):
        return list(self.deals())

    def totals(self):
        rows = [{}]
        for deal in self.deals():
            rows.append(rows[-1] | {p: rows[-1].get(p, 0) + gain for p, gain in deal.items()})
        return rows[1:]

    def finishing_scores(self):
        return [dict(zip(*game, strict=True)) for game in self.tables(self.everyone[:5])]


LAYOUTS = [
    "winners_and_losers",
    "two_scores",
    "winner_by_name",
    "winner_by_label",
    "sets",
    "own_scores",
    "row_a_player",
    "column_a_seat",
    "nested",
    "declarer",
    "points",
    "totals",
    "finishing_scores",
]
