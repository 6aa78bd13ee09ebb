"""Takes the manual's pictures in a real LibreOffice window: python tools/make_pictures.py [FOLDER]

It needs what `screen.py` needs, ImageMagick and the Liberation fonts. The steps are in `picture_steps.py`.
"""

import sys
from pathlib import Path

from screen import ROOT, in_window

if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT / "docs" / "pictures"
    folder.mkdir(exist_ok=True)
    in_window(ROOT / "tools" / "picture_steps.py", folder)
