"""`EPQ` and the other model classes, made on first use. `classes.pyi` shows them to editors and type checkers."""

from ..models import all_models
from .item import item_class
from .result import result_class


def __getattr__(name: str) -> type:
    for model in all_models():
        if name in (model.class_name, f"{model.class_name}Result"):
            return item_class(model) if name == model.class_name else result_class(model)
    raise AttributeError(f"module 'xl_inventory' has no attribute {name!r}")
