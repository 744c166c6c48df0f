"""Rebuild the shipped fonts from Debian's fonts-lmodern, fonts-texgyre and fonts-noto-core.

usage: python derive.py /usr/share

Latin Modern and TeX Gyre lack some signs of French scientific prose, and a missing glyph
falls silently to a system font. Each face gets those signs, and a new name as the GUST Font
License asks of modified copies.
"""

import shutil
import sys
import unicodedata
from importlib.resources import files
from pathlib import Path

from fontTools import subset
from fontTools.pens.basePen import NullPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

HERE = Path(__file__).parent
FACES = {
    "Roman-Regular": "lm/lmroman10-regular",
    "Roman-Italic": "lm/lmroman10-italic",
    "Roman-Bold": "lm/lmroman10-bold",
    "Roman-BoldItalic": "lm/lmroman10-bolditalic",
    "Caps-Regular": "lm/lmromancaps10-regular",
    "Sans-Regular": "lm/lmsans10-regular",
    "Sans-Italic": "lm/lmsans10-oblique",
    "Sans-Bold": "lm/lmsans10-bold",
    "Times-Regular": "tex-gyre/texgyretermes-regular",
    "Times-Italic": "tex-gyre/texgyretermes-italic",
    "Times-Bold": "tex-gyre/texgyretermes-bold",
    "Times-BoldItalic": "tex-gyre/texgyretermes-bolditalic",
    "Grotesk-Regular": "tex-gyre/texgyreheros-regular",
    "Grotesk-Italic": "tex-gyre/texgyreheros-italic",
    "Grotesk-Bold": "tex-gyre/texgyreheros-bold",
}
GREEK = "αβγδεζηθικλμνξοπρστυφχψω"
LATIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
SIGNS = "≈≤≥≠→←↦∞∈√∑∏∂′″⋯⋮⋱∘□■●▶‖⟨⟩ℕℝℂΔΛΣ"
RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵉʳᵗⁿ", "0123456789−+ertn", strict=True))
LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉ₑₙₜᵢ", "0123456789enti", strict=True))
HALF_EM = 500


def math_italic(letter: str) -> str:
    if letter == "h":
        return "ℎ"
    name = unicodedata.name(letter).replace(" LETTER", "").split(" ", 1)[1]
    return unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")


def add_glyph(
    font: TTFont,
    character: str,
    source: TTFont,
    model: str,
    scale: float = 1,
    rise: int = 0,
    extra_width: int = 0,
) -> None:
    glyphs = source.getGlyphSet()
    original = glyphs[source.getBestCmap()[ord(model)]]
    width = round(original.width * scale) + extra_width
    top = font["CFF "].cff[0]
    pen = T2CharStringPen(width - top.Private.nominalWidthX, glyphs)
    original.draw(TransformPen(pen, (scale, 0, 0, scale, 0, rise)))
    outline = pen.getCharString(top.Private, top.GlobalSubrs)
    name = f"uni{ord(character):04X}.added"
    order = [*font.getGlyphOrder(), name]
    top.CharStrings.charStringsIndex.append(outline)
    top.CharStrings.charStrings[name] = len(order) - 1
    top.charset = order
    font.setGlyphOrder(order)
    bounds = outline.calcBounds(top.CharStrings)
    font["hmtx"][name] = (width, round(bounds[0]) if bounds else 0)
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord(character)] = name


def load(path: Path) -> TTFont:
    font = TTFont(path, recalcTimestamp=False)
    font.ensureDecompiled()
    return font


def save(font: TTFont, face: str, characters: list[int]) -> None:
    family, style = face.split("-")
    options = subset.Options(
        layout_features=["kern", "liga", "smcp", "mark", "ccmp"],
        name_IDs=[0],
        hinting=False,
        desubroutinize=True,
        drop_tables=["FFTM", "MATH"],
    )
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=characters)
    subsetter.subset(font)
    full = f"Reportgen{face}"
    names = {1: f"Reportgen {family}", 2: style.replace("dI", "d I"), 3: full, 4: full, 6: full}
    for number, text in names.items():
        font["name"].setName(text, number, 3, 1, 0x409)
    cff = font["CFF "].cff
    cff.fontNames = [full]
    cff[0].FullName, cff[0].FamilyName = full, names[1]
    keep_a_private_entry(font)
    save_with_even_lines(font, f"{full}.otf")


def keep_a_private_entry(font: TTFont) -> None:
    """HarfBuzz 10 cannot subset a font whose Private dictionary is empty.

    Without hints only the two base widths are left in it, and a zero is not written.
    """
    top = font["CFF "].cff[0]
    if top.Private.defaultWidthX or top.Private.nominalWidthX:
        return
    top.Private.defaultWidthX = HALF_EM
    for name in font.getGlyphOrder():
        outline = top.CharStrings[name]
        outline.draw(NullPen())
        width, _ = font["hmtx"][name]
        # A glyph that relied on the former default must now state its width.
        if width == 0 and outline.width == HALF_EM:
            outline.program.insert(0, 0)


def save_with_even_lines(font: TTFont, file: str) -> None:
    """One set of line metrics, so that a change of face never opens a line."""
    font["hhea"].ascent, font["hhea"].descent, font["hhea"].lineGap = 850, -250, 0
    metrics = font["OS/2"]
    metrics.sTypoAscender, metrics.sTypoDescender, metrics.sTypoLineGap = 850, -250, 0
    font.save(HERE / file)


def derive_text_face(face: str, path: Path, math: TTFont) -> None:
    font, original = load(path), load(path)
    present = original.getBestCmap()
    add_glyph(font, "\u00a0", original, " ")
    add_glyph(font, "\u202f", original, " ", scale=0.6)
    for character in GREEK + SIGNS:
        if ord(character) not in present:
            model = math_italic(character) if character in GREEK else character
            add_glyph(font, character, math, model)
    for small, rise in ((RAISED, 370), (LOWERED, -150)):
        for character, model in small.items():
            add_glyph(font, character, original, model, scale=0.7, rise=rise)
    save(font, face, [code for code in font.getBestCmap() if not 0xE000 <= code <= 0xF8FF])


def derive_variables(path: Path, math: TTFont) -> None:
    """TeX's math italic under ordinary code points, so that symbols can be searched."""
    font = load(path)
    table = math["MATH"].table.MathGlyphInfo.MathItalicsCorrectionInfo
    corrections = dict(zip(table.Coverage.glyphs, table.ItalicsCorrection, strict=True))
    for letter in LATIN + GREEK:
        model = math_italic(letter)
        correction = corrections.get(math.getBestCmap()[ord(model)])
        add_glyph(font, letter, math, model, extra_width=correction.Value // 2 if correction else 0)
    save(font, "Variables-Regular", [ord(letter) for letter in LATIN + GREEK + " "])


def derive_symbols() -> None:
    """Greek, Cyrillic, African letters and signs, for the names that users type."""
    font = load(Path(str(files("ziamath") / "fonts/STIXTwoMath-Regular.ttf")))
    subsetter = subset.Subsetter(subset.Options(hinting=False, name_IDs=[0, 2, 13]))
    subsetter.options.drop_tables.append("MATH")
    subsetter.populate(unicodes=[*range(0x530), *range(0x1E00, 0x2300)])
    subsetter.subset(font)
    for number in (1, 4, 6):
        font["name"].setName("ReportgenSymbols", number, 3, 1, 0x409)
    save_with_even_lines(font, "ReportgenSymbols-Regular.ttf")


def main(share: Path) -> None:
    public = share / "texmf/fonts/opentype/public"
    math_path = public / "lm-math/latinmodern-math.otf"
    math = load(math_path)
    for face, source in FACES.items():
        derive_text_face(face, public / f"{source}.otf", math)
    derive_variables(public / "lm/lmroman10-regular.otf", math)
    derive_symbols()
    shutil.copy(math_path, HERE)
    for name in ("NotoNaskhArabic", "NotoSansTifinagh"):
        file = f"{name}-Regular.ttf"
        save_with_even_lines(load(share / "fonts/truetype/noto" / file), file)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
