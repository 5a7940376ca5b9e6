import pytest

import rating


def test_a_section_is_shown_as_text_with_its_figures_aligned():
    games, _ = rating.synthetic_games(4, 10)
    section = rating.Section("<i>", "One <b>.\n\nTwo.", ["Who", "Cakes"], [["<script>", -1.5]])
    page = rating.html_report(games, rating.fit(games), sections=[section])
    assert not any(tag in page for tag in ("<i>", "<b>", "<script>"))
    assert '<a href="#section-1">&lt;i&gt;</a>' in page
    assert "<p>Two.</p>" in page
    assert '<td class="words"><bdi>&lt;script&gt;</bdi></td><td><bdi>-1.5</bdi></td>' in page


def test_a_short_row_is_refused():
    with pytest.raises(rating.RatingError, match="Row 2 of the section 'Cakes' has 1 cells"):
        rating.Section("Cakes", columns=["Who", "Cakes"], rows=[["Ana", 1], ["Bo"]])
