"""Logos and figures, in a form that both engines can place."""

import io
from dataclasses import field
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.files import InputFiles

LARGEST_IMAGE = 50_000_000
_LONGEST_SIDE = 3000


@dataclass(frozen=True)
class Picture:
    data: bytes = field(repr=False)
    suffix: str
    width: int
    height: int

    @property
    def file_name(self) -> str:
        """Named by content, so that a user's file name never reaches an engine."""
        return f"images/{sha256(self.data).hexdigest()[:16]}{self.suffix}"


def read_picture(files: InputFiles, typed: str) -> Picture:
    return picture_of(files.read(typed, LARGEST_IMAGE), files.path(typed))


@lru_cache(maxsize=8)  # a problem's figure is on every student's sheets
def picture_of(data: bytes, path: Path) -> Picture:
    """Upright, 8-bit RGB on white: the engines differ on rotation, depth and transparency."""
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as opened:
            image_format = "PNG" if opened.format == "PNG" else "JPEG"
            upright = ImageOps.exif_transpose(opened)
            if upright.mode.startswith("I"):
                upright = upright.convert("I").point(lambda level: level / 256).convert("L")
            upright = upright.convert("RGBA")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError) as error:
        raise InputError(f"{path} is not a readable PNG or JPEG. Save it as one.") from error
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    flat = Image.new("RGB", upright.size, "white")
    flat.paste(upright, mask=upright)
    saved = io.BytesIO()
    flat.save(saved, image_format, quality=92)
    return Picture(saved.getvalue(), ".png" if image_format == "PNG" else ".jpg", *flat.size)
