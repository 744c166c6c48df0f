import pytest

from reportgen.render.engine import load_weasyprint
from reportgen.render.filters import without_trailing_spaces
from reportgen.render.pagination import paginated

STYLE = """<style>@page { size: 400px; margin: 0 } body, p, h2, figure { margin: 0 }
p, h2 { height: 100px } figure { height: 250px; break-inside: avoid } .tight p { height: 90px }
</style>"""


def pages(body):
    html = f'{STYLE}<main>{body}</main><div id="end-of-text"></div>'
    return paginated(
        html, True, lambda text: load_weasyprint().HTML(string=text), lambda page: page.render()
    ).pages


def test_text_fills_the_gap_before_a_figure():
    first, second = pages(
        '<p></p><p></p><figure id="f"></figure><p id="a"></p><p id="b"></p><p></p>'
    )
    assert ({"a", "b"} <= first.anchors.keys(), "f" in second.anchors) == (True, True)


def test_a_figure_is_not_put_between_a_heading_and_its_text():
    first, *_ = pages('<p></p><p></p><figure></figure><h2 id="h"></h2><figure></figure><p></p>')
    assert "h" not in first.anchors


def test_a_last_page_of_a_few_lines_is_absorbed():
    assert len(pages("<p></p>" * 8 + '<p style="height: 20px"></p>')) == 2


@pytest.mark.parametrize("space", [" ", "\u00a0"])
def test_no_width_leaves_a_word_alone_on_the_first_line(space):
    text = without_trailing_spaces(f"<p>un deux trois quatre cinq{space}<i>six</i> sept</p>")
    blocks = "".join(f'<div style="width: {width}px">{text}</div>' for width in range(110, 260))
    document = (
        load_weasyprint()
        .HTML(string=f"<style>@page {{ size: 500px 99999px }}</style>{blocks}")
        .render()
    )
    paragraphs = [
        box
        for box in document.pages[0]._page_box.descendants()
        if type(box).__name__ == "BlockBox" and box.element_tag == "p"
    ]
    assert min(paragraph.children[0].width for paragraph in paragraphs) > 40
