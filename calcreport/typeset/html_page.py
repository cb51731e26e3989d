"""A document as one HTML file that needs no network."""

from collections.abc import Iterable
from html import escape

from calcreport.document.blocks import Block, Document, Sheet, SignOff
from calcreport.document.member_sheet import member_sheet
from calcreport.document.working_blocks import blocks_of
from calcreport.results.model import MemberResult
from calcreport.typeset.html_blocks import HtmlBlocks, image, tag
from calcreport.working.measures.systems import System
from calcreport.working.record.entries import Entry

STYLE = """
body{font:15px/1.35 "Latin Modern Roman",Cambria,serif;max-width:52em;margin:auto;padding:1em}
math{font-family:"Latin Modern Math","Cambria Math","STIX Two Math",math}
section{margin-top:2em}.head{border-bottom:1px solid}
.head h3{display:inline;font-size:1em;margin-right:.6em}
.row{display:flex;justify-content:space-between;gap:1em;align-items:baseline}
.wide{overflow:auto hidden;padding:3px 0}.small{font-size:.8em}.indented{margin-left:1em}
.across,header dl{display:flex;flex-wrap:wrap}.across>div{flex:1 1 18em;min-width:0}
.verdict,.answer,.data,header dl div{border:1px solid;padding:3px}.answer{display:inline-block}
.unbroken{white-space:nowrap}.answer{white-space:normal}
header dl div{flex:auto}dd{margin:0}dt{font-size:.7em}figure{margin:1em 0;text-align:center}
img,svg{max-width:100%;overflow:visible}.label{font-size:7.5px;line-height:10px}
table{border-collapse:collapse;border-block:1px solid}thead{border-bottom:1px solid}
td,th{padding:2px 6px}td,th,caption,.l{text-align:left}.c{text-align:center}.r{text-align:right}
svg{background:#fff;color:#000}.outside img{border:1px solid;box-sizing:border-box}
li p,blockquote p{margin:.25em 0}.row>.small{flex:none;max-width:30%}
.facts{display:grid;grid-template-columns:auto 1fr;gap:.2em 1em}
.facts dt{font-size:1em;font-weight:bold}
header img{float:right;width:auto;max-width:35%;max-height:4em}header dl{clear:both}
foreignObject{pointer-events:none}foreignObject a{pointer-events:auto}
caption{min-width:min(22em,80vw)}h1,h2,dd,p{overflow-wrap:anywhere}
@media (max-width:30em){body{padding:.5em}table{font-size:.8em}td,th{padding:2px 3px}}
@media print{body{font-size:10pt}.row,figure,tr{break-inside:avoid}.new{break-before:page}
main>.new:first-child{break-before:auto}
h2,h3,.head{break-after:avoid}.wide{overflow:visible}
figure img{max-height:7.5in;object-fit:contain}}
"""
_UNSIGNED = "A copy for reading. Only the PDF is signed."
# Not for Jupyter, whose printed pages are not ours.
PAGE_STYLE = f'{STYLE}@page{{margin:18mm;@bottom-center{{content:"{_UNSIGNED}";font-size:8pt}}}}'
# The class is doubled to outrank Jupyter's own rules for tables.
_NOTEBOOK_STYLE = (
    f".calcreport-notice{{display:none}}.calcreport.calcreport{{display:block!important;{STYLE}}}"
)
_UNTRUSTED = "To see this working, trust the notebook or run the cell again."


def sheet_html(sheet: Sheet, cited: tuple[tuple[str, str], ...]) -> str:
    """It depends on its arguments alone, so it may be cached."""
    body = HtmlBlocks(dict(cited)).body(sheet.blocks)
    style = "" if sheet.runs_on else ' class="new"'
    # The preview knows a sheet by its name, since a member's key and title change with edits.
    names = f'aria-label="{escape(sheet.title)}" data-name="{escape(sheet.member or sheet.title)}"'
    return f'<section id="{sheet.key}"{style} {names}>{body}</section>'


def header_html(document: Document) -> str:
    block, whose = document.title_block, {sheet.member for sheet in document.sheets}
    own = whose.pop() if len(whose) == 1 else ""
    fields = ((f.label, own if f.role == "member" else f.text) for row in block.rows for f in row)
    boxes = "".join(tag("div", tag("dt", escape(k)) + tag("dd", escape(v))) for k, v in fields if v)
    notice = tag("p", escape(f"{block.status} {block.purpose}") + f"<br>{_UNSIGNED}")
    logo = image(block.logo, "Logo") if block.logo else ""
    return tag("header", logo + tag("h1", escape(block.title)) + notice + tag("dl", boxes))


def html_file(document: Document, stamp: str) -> bytes:
    sheets = "\n".join(sheet_html(sheet, document.cited) for sheet in document.sheets)
    return (
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{escape(document.title_block.title)}</title><style>{PAGE_STYLE}</style>"
        f"{header_html(document)}<main>{sheets}</main></html>\n<!-- {stamp} -->\n"
    ).encode()


def working_html(entries: Iterable[Entry], system: System) -> str:
    return _in_notebook(blocks_of(entries, system))


def member_html(member: MemberResult) -> str:
    return _in_notebook(member_sheet(member, "member", SignOff((), 0)).blocks)


def _in_notebook(content: Iterable[Block]) -> str:
    """In Jupyter, neither our style nor its MathJax may reach the other's text.

    From a notebook that is not trusted, Jupyter strips styles and MathML's tags, and wL²/8 would
    read wL28. So it is the style that shows the working, and hides the notice.
    """
    return (
        f'<style>{_NOTEBOOK_STYLE}</style><p class="calcreport-notice">{_UNTRUSTED}</p>'
        '<div style="display:none" class="calcreport tex2jax_ignore mathjax_ignore">'
        f"{HtmlBlocks({}).body(content)}</div>"
    )
