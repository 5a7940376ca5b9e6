"""The words of headers and cells in English, French and Dutch, as `words` gives them."""

import re
from functools import lru_cache

from rating.games.names import name_key, without_accents

_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """`Équipe_1`, `equipe1` and `EQUIPE 1` are all `("equipe", "1")`."""
    text = _CAMEL_HUMP.sub(" ", text).replace("(s)", "").replace("(S)", "")
    return tuple(_WORD.findall(without_accents(name_key(text))))


def phrase(text: str) -> str:
    return " ".join(words(text))


def _set(text: str) -> frozenset[str]:
    return frozenset(entry.replace("_", " ") for entry in text.split())


WINNERS = _set(
    "winner winners winning won gagnant gagnants gagnante gagnantes vainqueur vainqueurs "
    "winnaar winnaars winnend winnende gewonnen"
)
LOSERS = _set(
    "loser losers losing lost perdant perdants perdante perdantes vaincu vaincus "
    "verliezer verliezers verliezend verliezende verloren"
)
TEAM = _set("team teams side pair equipe camp paire ploeg kant paar koppel duo")
PLAYER = _set(
    "player players name names id model bot agent item "
    "joueur joueurs joueuse nom noms speler spelers naam namen"
)
# Words of a heading that do not say which side it is.
FILLERS = TEAM | PLAYER
SCORE = _set("score scores points pts goals tricks buts plis levees punten doelpunten slagen")
WINS = _set("win wins won winner victoires gagnes winst overwinningen gewonnen")
PLACE = _set("place rank position pos finish rang plaats positie")
ORDER = _set(
    "order ranking finishing_order finish_order ordre classement arrivee volgorde rangschikking"
)
ORDINAL_ENDINGS = _set("st nd rd th er ere re e eme ste de")
ORDINALS = {
    word: place
    for language in (
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "premier deuxieme troisieme quatrieme cinquieme sixieme septieme huitieme neuvieme dixieme",
        "eerste tweede derde vierde vijfde zesde zevende achtste negende tiende",
    )
    for place, word in enumerate(language.split(), start=1)
}

DECLARERS = _set(
    "declarer declarers bidder bidders attackers declarant declarants preneur preneurs "
    "attaquants bieder bieders vrager vragers aanvallers"
)
DEFENDERS = _set(
    "defender defenders defence defense defenseur defenseurs verdediger verdedigers tegenspelers"
)
OPPONENTS = DEFENDERS | _set("opponent opponents adversaire adversaires tegenstander tegenstanders")
PARTNER = _set(
    "partner partners teammate partenaire partenaires equipier coequipier "
    "maat medespeler meegaander"
)
# What people write for want of a name.
STAND_INS = _set(
    "rest the_rest others the_others all everyone nobody unknown alone "
    "le_reste autres les_autres tous personne aucun inconnu seul seule "
    "de_rest anderen de_anderen iedereen niemand geen onbekend alleen"
)
# How headers tell two sides apart.
RIVALS = [
    (_set("1"), _set("2")),
    (_set("a"), _set("b")),
    (
        _set("home domicile thuis"),
        _set("away visitor visitors exterieur visiteur visiteurs uit bezoekers"),
    ),
    (_set("left gauche links"), _set("right droite rechts")),
    (_set("white blanc blancs wit"), _set("black noir noirs zwart")),
    (_set("red rouge rood"), _set("blue bleu blauw")),
    (_set("us we nous wij"), _set("them they eux zij")),
    (_set("ns nz"), _set("ew eo ow")),
    (DECLARERS, DEFENDERS),
]

MADE = _set("made success reussi gehaald geslaagd")
RESULT = _set("result outcome resultat issue resultaat uitslag")
TIE = _set(
    "tie ties tied draw draws drawn winner_tie tie_bothbad nul nuls match_nul egalite ex_aequo "
    "gelijk gelijkspel remise"
)
YES = MADE | _set("yes y true oui vrai ja waar w win won g gagne gewonnen")
NO = _set("no n false non faux nee onwaar l loss lost failed down p perdu chute rate verloren nat")

DATE = _set("date datum")
DAY = _set("day jour dag when timestamp datetime played played_at played_on speeldag speeldatum")
WEIGHT = _set("weight weights count frequency poids gewicht")
MARGIN = _set("margin marge ecart verschil")
CLUSTER = _set("cluster")
CONTRACT = _set("contract contrat")

# The bookkeeping around a score sheet.
GAME = _set("game deal hand round match race heat board") | _set(
    "partie donne manche tour course spel ronde gift wedstrijd"
)
NUMBERING = _set("n no nr num number numero nummer id index unnamed table tafel 0")
TOTAL = _set("total totals subtotal sum totaux sous_total somme totaal subtotaal som")
SUMMARY = TOTAL | _set(
    "average avg mean balance rank ranking moyenne solde bilan cumul rang classement "
    "gemiddelde gemiddeld saldo eindtotaal eindstand tussenstand plaats"
)
CARRIED = _set(
    "carried carry carryover carry_over carried_over carried_forward brought brought_forward "
    "report reporte a_reporter overdracht overgedragen transport beginstand"
)
KITTY = _set("pot jackpot stake cagnotte caisse mise kas inzet")
DEALER = _set("dealer scorer donneur marqueur deler gever schrijver")

MONTHS = [
    names.split()
    for names in (
        "january janvier januari",
        "february fevrier februari",
        "march mars maart mrt",
        "april avril",
        "may mai mei",
        "june juin juni",
        "july juillet juli",
        "august aout augustus",
        "september septembre",
        "october octobre oktober",
        "november novembre",
        "december decembre",
    )
]
