"""Pages by others as pictures, for the formats that cannot hold a PDF."""

import io

from calcreport.document.blocks import OutsidePage
from calcreport.inputs.images import Picture

MOST_PIXELS = 3000
_PAGE_DPI = 150


def page_picture(page: OutsidePage) -> Picture:
    import pypdfium2  # slow to import, and seldom needed

    with pypdfium2.PdfDocument(page.pdf.data) as pdf:
        scale = min(_PAGE_DPI / 72, MOST_PIXELS / max(page.pdf.sizes[page.index]))
        image = pdf[page.index].render(scale=scale).to_pil()
        image.save(saved := io.BytesIO(), "PNG")
        return Picture(saved.getvalue(), ".png", *image.size)
