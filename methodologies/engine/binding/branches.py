"""What an expression reads whichever of its branches is taken."""

from __future__ import annotations

from functools import cache

from methodologies.engine.declaration.expressions import Node, Operation, OverRows, Step


@cache
def in_every_branch(node: Node) -> tuple[Node, ...]:
    """The inputs and the sums over rows that `node` reads in any case."""
    if isinstance(node, OverRows) or not isinstance(node, Operation | Step):
        return (node,)
    parts = [in_every_branch(operand) for operand in node.operands]
    if isinstance(node, Operation) and node.op == "when":
        return tuple(each for each in parts[1] if each in parts[2])
    return tuple(dict.fromkeys(each for part in parts for each in part))
