"""The words of the card table in English, French and Dutch, reduced to one spelling each."""

import re
import unicodedata

# A phrase is written with _ for its spaces, and without accents.
_SPELLINGS = {
    "s": "♠ ♤ spade spades pique piques schoppen schuppen piek pieken pijken",
    "c": "♣ ♧ club clubs trefle trefles klaver klavers klaveren",
    "d": "♦ ♢ diamond diamonds carreau carreaux ruiten koeken",
    "h": "♥ ♡ heart hearts coeur coeurs harten",
    "a": "ace as aas",
    "k": "king roi heer koning",
    "q": "queen queens dame dames reine vrouw vrouwen koningin",
    "j": "jack valet boer zot",
    "0": "zero none aucun nul geen",
    "1": "one",
    "2": "two deux twee",
    "3": "three trois drie",
    "4": "four quatre vier",
    "5": "five cinq vijf",
    "6": "six zes",
    "7": "seven sept zeven",
    "8": "eight huit acht",
    "9": "nine neuf negen",
    "10": "ten dix tien",
    "11": "eleven onze elf",
    "12": "twelve douze twaalf",
    "13": "thirteen treize dertien",
    "pass": "passe passer pas passen",
    "first": "premier premiere j_attends attends attendre eerste wacht wachten",
    "propose": "proposer proposition demande demander vraag vragen",
    "follow": "j_emballe emballe emballer emballage suis suivre mee ga_mee meegaan volg volgen",
    "alone": "seul seule alleen ga_alleen",
    "bid": "monte monter bied bieden",
    "fold": "j_abandonne abandonne abandonner geef_op opgeven",
    "join": "aussi ook",
    "petite": "petit kleine",
    "grande": "grote",
    "misere": "miseres miserie miseries",
    "sur": "op",
    "table": "tafel",
    "sur table": "etalee ouverte open blote bloot",
    "picolissimo": "piccolissimo",
    "piccolo": "picolo",
    "abondance": "abondantie abondans abundance",
    "trou": "troel",
    "trou royal": "troela",
    "solo chelem": "grand_chelem soloslim",
    "chelem": "slim slem slam",
    "took": "take takes made make makes won got fait font pris prend prennent "
    "haalt halen haalde haalden gehaald maakt maken maakte maakten",
    "yes": "y oui o ja",
    "no": "n non nee neen",
    "": "of in and with for trick tricks je de du en et avec ont pli plis levee levees "
    "ik van met voor slag slagen",
}
_MEANINGS = {
    spelling.replace("_", " "): meaning
    for meaning, spellings in _SPELLINGS.items()
    for spelling in spellings.split()
}
_KNOWN = re.compile(rf"(?<!\S)(?:{'|'.join(sorted(_MEANINGS, key=len, reverse=True))})(?!\S)")
# Dutch writes a card as one word, as in "hartenaas".
_WORD = re.compile(r"-?\d+|harten|schoppen|ruiten|koeken|klaver(?:en|s)?|[^\W_]+|[♠♣♦♥♤♧♢♡]")


def words(text: str) -> list[str]:
    """`Dame de cœur`, `hartenvrouw` and `queen of hearts` are all a `q` and an `h`."""
    plain = " ".join(_WORD.findall(unaccented(text.lower()).replace("œ", "oe")))
    return _KNOWN.sub(lambda known: _MEANINGS[known[0]], plain).split()


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if unicodedata.category(letter) != "Mn")
