"""Which program evaluates a workbook's formulas: the embedded engine, or LibreOffice."""

from ..errors import InputError, show
from ..jobs.recalculate import Recalculation, recalculate_copy
from ..support.files import PathLike


def recalculate(path: PathLike, output: PathLike, engine: str = "embedded", overwrite: bool = False) -> Recalculation:
    """Evaluate every formula of an .xlsx or .xlsm file, on the `embedded` engine or in `libreoffice`, into a copy."""
    if engine == "embedded":
        from ..recalculation import evaluate
    elif engine == "libreoffice":
        from .libreoffice.recalculation import evaluate
    else:
        raise InputError(f"engine is {show(engine)}: it must be embedded or libreoffice.")
    return recalculate_copy(path, output, evaluate, overwrite)
