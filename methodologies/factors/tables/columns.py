"""What several tables declare alike."""

from methodologies.engine.core.tables import FigureColumn
from methodologies.engine.core.text import Label


def ranged(
    name: str, label: Label, unit: str, *, required: bool = True, maximum: float | None = None
) -> FigureColumn:
    """A column of figures whose published limits stand in NAME_lower and NAME_upper."""
    return FigureColumn(name, label, unit, f"{name}_lower", f"{name}_upper", required, maximum)
