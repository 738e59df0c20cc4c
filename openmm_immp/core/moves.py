"""Moves: kernels that each keep a chain's law, so that any fixed sequence of them keeps it too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from .chain import Chain
from .registers import Record


class Move(Protocol):
    def __call__(self, chain: Chain) -> Sequence[Record]:
        """Act on the chain, and return a record of each proposal."""


@dataclass(frozen=True)
class Dynamics:
    """So many proposals of GHMC."""

    proposals: int = 1

    def __call__(self, chain: Chain) -> Sequence[Record]:
        return chain.propose(self.proposals)


class InTurn:
    def __init__(self, *moves: Move) -> None:
        self._moves = moves

    def __call__(self, chain: Chain) -> Sequence[Record]:
        return [record for move in self._moves for record in move(chain)]
