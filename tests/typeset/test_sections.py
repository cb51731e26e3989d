"""Sections of text and images, their order, and divisions."""

import re
import unicodedata

import pikepdf
import pytest

import calcreport
from calcreport.document.order import order_of
from calcreport.project.reading import read_project
from calcreport.working.notation.symbols import FUNCTIONS, GREEK, SIGNS
from calcreport.working.notation.typed_maths import typed_rows
from tests.helpers import COLUMN, ENGINES, ROOT, needs_tex, page_texts, write_project
from tests.own.test_members import png
from tests.typeset.margins import overruns

AS_TYPED = r'50% & #3_a \input{x} #read("x") é <b>a</b> <script> ~^ @x -- $5 to $10, $5-$10'
NARRATIVE = rf"""# Notes

## Scope *of* $M_n$

{AS_TYPED}

Plain, **bold**, *slanted*, ***both*** and `a_b --c`; see [the code](http://example.com/a_b).\
Next line.

$F_y$ opens a paragraph that ends in 5

9. ninth
   - inner
     - innermost

   More of it.
10. tenth

> Quoted.

### Lower

#### Lowest

| Left | Middle | Right |
|:--|:-:|--:|
| $\phi M_n$ | a \| b | **1,200** |
| last | | |

---

    kept   as typed

![A *plan*](figures/a%20plan.png)

$$ w = 1.2 D + 1.6 L $$ (7)

$$ x = {" + ".join(f"a_{{{n}}} b" for n in range(40))} $$

{"w" * 200} `{"i" * 200}`
"""
MATHS = [
    *(f"a \\{name} b" for name in (*GREEK, *SIGNS, *FUNCTIONS)),
    r"f'_c = 4{,}000\,\text{psi} \le 1,200~\mathrm{kip}, \; 45^\circ 30° 5\% x² 12'\text{-}6",
    r"\dfrac12 \sqrt[3]{x} \sqrt x \left\{ \frac{a}{b} \right. \left\lceil \frac a b \right\rceil",
    r"\left| \frac{P}{A} \right| \left[ (a; b): c! \right) \left. x \right|_0^L \{ y \} a^* b?",
    r"\bar x \hat y \dot u \ddot u \tilde a \vec F \overline{AB} \underline c \mathbf K \mathit F",
    r"\boldsymbol\phi \operatorname{sgn} x \sum_{i=1}^n w_i \int_0^L M\,dx \! {}^2 \frac{}{2}",
    r"\begin{aligned} φ M_n &= 0.9 F_y Z_x \\ &≥ M_u \qquad \text{OK: \#1 \& \$2} \end{aligned}",
    r"-x < -y > +z - \big( .5 \big) / 2 \text{a}(b) \text{c}. \mathrm{kip-ft} \,",
]


def section(name="N1", **keys):
    source = {} if keys.keys() & {"image", "pdf", "text"} else {"text": "n.md"}
    return "[[section]]", {"id": name, "title": "Notes", **source, **keys}


def with_text(folder, text, **keys):
    files = {"notes/n.md": text, "notes/figures/a plan.png": png()}
    tables = [section(text="notes/n.md")]
    return write_project(folder, COLUMN, files=files, tables=tables, **keys)


def outline_of(file):
    """(title, sheet) for each bookmark, with a list of those under it if it has any."""
    with pikepdf.open(file) as pdf:
        numbers = {page.objgen: n for n, page in enumerate(pdf.pages, start=1)}

        def entry(item):
            under = [list(map(entry, item.children))] if item.children else []
            return item.title, numbers[item.destination[0].objgen], *under

        return list(map(entry, pdf.open_outline().root))


@pytest.fixture(scope="module")
def narrative(tmp_path_factory):
    folder, made = with_text(tmp_path_factory.mktemp("narrative"), NARRATIVE), {}

    def build(engine):
        if engine not in made:
            made[engine] = calcreport.build(folder, folder / engine, engine).pdf
        return made[engine]

    return build


def text_of_section(file):
    (start,) = (sheet for title, sheet in outline_of(file) if title == "N1: Notes")
    text = re.sub(r"Sheet \d+ of \d+", "", page_texts(file)[start - 1])
    return unicodedata.normalize("NFKC", text).replace(" ", "")


@pytest.mark.parametrize("engine", ENGINES)
def test_markdown_is_set_and_what_is_not_markdown_prints_as_typed(engine, narrative):
    text = text_of_section(narrative(engine))
    for expected in (
        *("N1NotesScopeofMn", AS_TYPED, "Plain,bold,slanted,bothanda_b--c;"),
        *(
            "thecode(http://example.com/a_b).Nextline.Fyopens",
            "9.ninth–inner•innermostMoreofit.10.tenth",
        ),
        *("LeftMiddleRight", "a|b1,200last", "keptastyped", "Aplanw=1.2D+1.6L(7)", "a39b"),
    ):
        assert expected.replace(" ", "") in text
    assert overruns(narrative(engine)) == []
    with pikepdf.open(narrative(engine)) as pdf:
        assert pdf.open_metadata().pdfa_status == ("3B" if engine == "typst" else "")
        assert {"inputs/notes/n.md", "inputs/notes/figures/a plan.png"} < set(pdf.attachments)


@needs_tex
def test_both_engines_give_the_same_text(narrative):
    assert text_of_section(narrative("latex")) == text_of_section(narrative("typst"))


@pytest.mark.parametrize("engine", ENGINES)
def test_all_the_maths_that_is_read_can_be_set(engine, tmp_path):
    text = ", ".join(f"${each}$" for each in MATHS[:-7])
    text += "".join(f"\n\n$$ {each} $$" for each in MATHS[-7:])
    built = calcreport.build(with_text(tmp_path, text), tmp_path / "out", engine)
    assert "OK:#1&$2" in text_of_section(built.pdf) and overruns(built.pdf) == []


@pytest.mark.parametrize(
    ("typed", "rows"),
    [
        ("f'_c", [r"f_{c}^{\prime}"]),
        (r"\tfrac12 x^2", [r"\frac{1}{2}x^{2}"]),
        (r"a &\le 1,200 \\[2pt] &= b, c", [r"a\leq1{,}200", "=b,c"]),
        (r"\text{1,200 \%}", [r"\text{1,200\%}"]),
    ],
)
def test_typed_maths_keeps_its_meaning(typed, rows):
    assert [row.replace(" ", "") for row in typed_rows(typed)] == rows


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (r"and $\input{x}$", r"\input is not among"),
        (r"and $\text{\input x}$", r"\input is inside"),
        (r"and $#read$", "# is not among"),
        (r"and $\frac{a}$", r"missing after \frac"),
        (r"and $x_a_b$", "_ twice"),
        (r"and $\left( a$", r"\left has no \right"),
        (r"and $a}$", "} closes nothing"),
        ("and $" + "{" * 500 + "$", "nested over"),
        (r"$$\begin{cases} a \end{cases}$$", r"\begin{cases} is not among"),
        ("![](https://example.com/a.png)", "nothing is fetched"),
        ("![](//example.com/a.png)", "nothing is fetched"),
        ("![](gone.png)", "gone.png: cannot be read"),
        ("a \x07", "U+0007"),
    ],
)
def test_what_cannot_be_set_is_refused_with_its_file_and_line(typed, cause, tmp_path):
    with pytest.raises(calcreport.InputError, match=rf"n\.md, line 4: .*{re.escape(cause)}"):
        calcreport.check(with_text(tmp_path, f"# A\n\nGood $x$\n{typed}\n"))


def test_a_cell_that_markdown_would_drop_is_refused(tmp_path):
    with pytest.raises(calcreport.InputError, match="line 4: this row has more cells"):
        calcreport.check(with_text(tmp_path, "| a | b |\n|-|-|\n| 1 | 2 |\n| 1 | $|M|$ |\n"))


def test_a_character_that_no_font_has_is_traced_to_its_section(tmp_path):
    with pytest.raises(calcreport.TypesetError, match=r'section "N1" \(notes/n.md\).*U\+67F1'):
        calcreport.build(with_text(tmp_path, "柱"), tmp_path / "out", "typst")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"text": "n.md", "image": "a.png"}, "give one of text, image and pdf"),
        ({"pages": "2"}, 'key "pages"'),
        ({"after": "C11"}, 'no member "C11". Did you mean "C1"'),
        ({"after": "C1", "division": "Roof"}, 'is not in "Roof"'),
        ({"name": "c1"}, "a member has the same id"),
        ({"image": "n.md"}, "not a readable PNG"),
        ({"text": "empty.md"}, "is empty"),
    ],
)
def test_a_sections_keys_are_checked(keys, cause, tmp_path):
    write_project(tmp_path, COLUMN, files={"n.md": "A", "empty.md": ""}, tables=[section(**keys)])
    with pytest.raises(calcreport.InputError, match=f'section "..": .*{cause}'):
        calcreport.check(tmp_path)


@pytest.mark.parametrize("engine", ENGINES)
def test_divisions_and_sections_set_the_order_of_sheets_contents_and_bookmarks(engine, tmp_path):
    divisions = {"A": "Roof", "B": "Floor", "C": "roof", "D": ""}
    members = [COLUMN | {"id": name, "division": each} for name, each in divisions.items()]
    tables = [
        *(section("X", division="Appendix"), section("Y", after="A"), section("N")),
        *(section("F", division="Floor", image="a.png"), section("P", after="contents")),
    ]
    files = {"n.md": "Words.", "a.png": png()}
    built = calcreport.build(
        write_project(tmp_path, *members, files=files, tables=tables), tmp_path / "out", engine
    )
    column = "W14X109, A992"
    assert outline_of(built.pdf) == [
        *(("Cover", 1), ("Contents", 2), ("P: Notes", 3), ("Design criteria", 4)),
        *(("Summary of members", 4), ("N: Notes", 5), (f"D: {column}", 6)),
        ("Roof", 7, [(f"A: {column}", 7), ("Y: Notes", 8), (f"C: {column}", 9)]),
        ("Floor", 10, [("F: Notes", 10), (f"B: {column}", 11)]),
        ("Appendix", 12, [("X: Notes", 12)]),
    ]
    pages = page_texts(built.pdf)
    assert f"Roof A: {column} 7 Y: Notes 8 C: {column} 9 Floor F: Notes 10" in pages[1]
    assert re.search(r"D W14.* 6 Roof A W14.* 7 C W14.* 9 Floor B W14.* 11", pages[3])
    assert "Sheet 12 of 12" in pages[11]
    assert {path.stem for path in built.folder.glob("members/*")} == set(divisions)
    alone = calcreport.build(tmp_path, tmp_path / "one", engine, members=["A"])
    assert len(page_texts(alone.pdf)) == 1


def test_a_division_comes_from_a_schedule_or_the_defaults_and_is_no_unused_key(tmp_path):
    schedule = "id,shape,length (ft),Pu (kip),Division\nA,W14x109,36,500,2.10\nB,W14x109,36,500,\n"
    defaults = [("[defaults]", {"steel": "A992", "division": "Posts"})]
    write_project(tmp_path, files={"s.csv": schedule}, tables=defaults, schedule="s.csv")
    assert order_of(read_project(tmp_path)).divisions == {"A": "2.10", "B": "Posts"}
    assert calcreport.check(tmp_path, strict=True).objections == ()


@pytest.mark.parametrize("engine", ENGINES)
def test_a_small_job_has_one_front_sheet_and_its_firm_in_a_firms_own_templates(engine, tmp_path):
    """Those of the first release know nothing of sections, divisions or the firm."""
    own = {
        f"templates/{engine}/{path.name}": path.read_text(encoding="utf-8")
        for path in (ROOT / "tests/typeset/first-release-templates" / engine).iterdir()
    }
    firm = {"name": "Your firm & Co.", "address": "000 Long Street Name, Suite 000, City, ST 00000"}
    files = own | {"logo.png": png(), "n.md": "# A\n\n- *Words* and $x$"}
    project = write_project(
        tmp_path,
        COLUMN | {"division": "Posts"},
        files=files,
        tables=[section()],
        firm=firm,
        logo="logo.png",
    )
    built = calcreport.build(project, tmp_path / "out", engine)
    pages = page_texts(built.pdf)
    assert len(own) == 3 and len(pages) == 4 and overruns(built.pdf) == []
    assert all(firm["name"] in page and firm["address"] in page for page in pages)
    assert [mark[1] for mark in outline_of(built.pdf)] == [1, 2, 2, 2, 3, 4]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_short_summary_stays_whole_under_its_title(engine, built):
    package = built("mezzanine", engine) / "package.pdf"
    (sheet,) = (mark[1] for mark in outline_of(package) if mark[0] == "Summary of members")
    assert re.search("Summary of members 16 members.* B1 .* BP4 ", page_texts(package)[sheet - 1])


def test_diff_names_each_change_of_a_section(tmp_path):
    def state(name, *tables, text="![](a.png)", image=b""):
        files = {"n.md": text, "a.png": png() + image}
        return write_project(tmp_path / name, COLUMN, files=files, tables=tables)

    old = state("old", section("A"), section("B", image="a.png"), section("C"))
    new = state("new", section("B", image="a.png", title="Plan"), section("A"), section("D"))
    assert calcreport.diff(old, new).project == (
        *("section B: title from Notes to Plan", "section D added: Notes"),
        *("section C removed: Notes", "order of sections from A, B to B, A"),
    )
    first = state("first", section(), text="a\n\n![](a.png)")
    assert not calcreport.diff(first, state("windows", section(), text="a\r\n\r\n![](a.png)"))
    edited = state("edited", section(), text="b\n\n![](a.png)", image=b"0")
    assert calcreport.diff(first, edited).project == ("section N1: n.md changed; a.png changed",)


def test_watch_builds_again_when_an_image_of_the_markdown_changes(tmp_path):
    project = with_text(tmp_path, "![](<figures/a plan.png>)")
    builds = calcreport.watch(project, tmp_path / "out", "typst")
    assert next(builds).passed
    (tmp_path / "notes/figures/a plan.png").write_bytes(b"spoilt")
    assert "not a readable PNG" in str(next(builds))
    builds.close()


def test_nothing_that_markdown_would_swallow_is_lost(tmp_path):
    text = '2*3*4 and b*d*h, [a][used] [b](x "TITLE")\n\n[Note]: verify\n\n[used]: there\n'
    built = calcreport.build(with_text(tmp_path, text), tmp_path / "out", "typst")
    printed = text_of_section(built.pdf)
    assert "2*3*4andb*d*h,a(there)b(x)(TITLE)[Note]:verify" in printed and "[used]" not in printed
