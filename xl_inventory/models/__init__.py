"""The models. Every module here that defines `MODEL` is one, and appears in every table, cell and sheet."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from .core.model import Model


@cache
def all_models() -> tuple[Model, ...]:
    """Every model, in the order that lists show them."""
    modules = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    models = [module.MODEL for module in modules if hasattr(module, "MODEL")]
    return tuple(sorted(models, key=lambda model: model.position))
