"""Column declarations shared by several tables."""

from methodologies.engine.core.tables import FigureColumn
from methodologies.engine.core.text import Label


def ranged(
    name: str, label: Label, unit: str, *, required: bool = True, maximum: float | None = None
) -> FigureColumn:
    """A numeric column whose published limits are in NAME_lower and NAME_upper."""
    return FigureColumn(name, label, unit, f"{name}_lower", f"{name}_upper", required, maximum)
