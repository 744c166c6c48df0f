import io

import pytest
from fontTools.pens.basePen import NullPen
from fontTools.ttLib import TTFont

from reportgen import InputError
from reportgen.figures.draw import draw_all
from reportgen.figures.drawing import Style
from reportgen.render import formulas
from reportgen.resources import TEMPLATES
from reportgen.templating import Templates
from tests.support import MALTHUS, SHIPPED, render, run, write_case

TEXT_FONT = "fonts/ReportgenGrotesk-Regular.otf"
SOUND = SHIPPED.content(TEXT_FONT)
DERIVED = sorted((TEMPLATES / "fonts").glob("Reportgen*.otf"))


def with_blank_outlines():
    """Every table is whole, so only FreeType can tell."""
    outlines = TTFont(io.BytesIO(SOUND)).reader["CFF "]
    return SOUND.replace(outlines, bytes(len(outlines)))


DAMAGED = {
    "empty": b"",
    "not a font": b"<html>Not found</html>",
    "cut short": SOUND[:-200],
    "blank outlines": with_blank_outlines(),
}


@pytest.mark.parametrize("path", DERIVED, ids=lambda path: path.stem)
def test_a_derived_font_has_the_private_entry_that_harfbuzz_10_needs(path):
    font = TTFont(path)
    top = font["CFF "].cff[0]
    assert top.Private.rawDict
    for name in font.getGlyphOrder():
        outline = top.CharStrings[name]
        outline.draw(NullPen())
        assert outline.width == pytest.approx(font["hmtx"][name][0], abs=1), name


@pytest.mark.parametrize("damage", DAMAGED)
def test_a_damaged_text_font_fails_the_report_and_is_named(damage):
    templates = Templates({TEXT_FONT: DAMAGED[damage]}, "mine")
    with pytest.raises(InputError, match=r"Reportgen ?Grotesk.* cannot be loaded"):
        render(MALTHUS, "note", templates)


@pytest.mark.parametrize("source", ["url(fonts/mine.otf)", 'local("No Such Face")'])
def test_a_font_of_the_page_itself_fails_the_second_report_too(source):
    page = f"<style>@font-face {{ font-family: Mine; src: {source} }}</style><p>Texte</p>"
    templates = Templates(
        {"note/page.html": page.encode(), "fonts/mine.otf": with_blank_outlines()}
    )
    for _ in range(2):
        with pytest.raises(InputError, match="'Mine' cannot be loaded"):
            render(MALTHUS, "note", templates)


@pytest.mark.parametrize("damage", DAMAGED)
def test_a_damaged_fallback_font_fails_the_figures(damage, tmp_path):
    damaged = tmp_path / "damaged.otf"
    damaged.write_bytes(DAMAGED[damage])
    style = Style((str(TEMPLATES / TEXT_FONT), str(damaged)), 8, "#000000", True)
    with pytest.raises(InputError, match=r"damaged\.otf: this font cannot be loaded"):
        draw_all([], style)


def test_a_missing_math_font_fails_the_formula(monkeypatch, tmp_path):
    monkeypatch.setitem(formulas._FONTS, "lost", str(tmp_path / "lost.otf"))
    with pytest.raises(InputError, match=r"lost\.otf: this font cannot be read"):
        formulas.typeset("x", "lost")


def test_an_unknown_figure_font_is_named_from_the_process_that_draws(tmp_path):
    look = SHIPPED.text("note/look.toml").replace("ReportgenGrotesk-Regular", "Unknown")
    (tmp_path / "mine/note").mkdir(parents=True)
    (tmp_path / "mine/note/look.toml").write_text(look)
    case = write_case(tmp_path / "a.toml", MALTHUS)
    done = run("build", case, "-t", "note", "--templates", "mine", "-j", 2, "-q", cwd=tmp_path)
    assert done.returncode == 1
    assert "Unknown.otf: this font cannot be read" in done.stderr
    assert "internal error" not in done.stderr
