"""A cut of Matplotlib's own font. Each PDF embeds a subset, which takes far longer to make from the whole font."""

from functools import cache
from pathlib import Path

import matplotlib as mpl
from matplotlib.font_manager import fontManager

from goingconcern.files import atomic

_NAME = "Compact Sans"
_LETTERS = [*range(0x20, 0x100), *map(ord, "–—‘’“”…−")]


@cache
def families() -> list[str]:
    """Return the cut, which is made once and kept in Matplotlib's cache, and the whole font for any other letter."""
    path = Path(mpl.get_cachedir(), f"goingconcern-{mpl.__version__}.ttf")
    if not path.is_file():
        from fontTools import subset

        options = subset.Options(glyph_names=True, notdef_outline=True, legacy_kern=True, layout_features=["kern"])
        options.drop_tables += ["FFTM", "MATH", "GSUB", "GPOS", "GDEF"]
        font = subset.load_font(Path(mpl.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"), options)
        cutter = subset.Subsetter(options)
        cutter.populate(unicodes=_LETTERS)
        cutter.subset(font)
        for record in font["name"].names:
            record.string = record.toUnicode().replace("DejaVu", "Compact") if record.nameID else record.string
        with atomic(path) as temporary:
            font.save(temporary)
    fontManager.addfont(path)
    return [_NAME, "DejaVu Sans"]
