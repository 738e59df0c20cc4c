"""Graph work: molecules, an elimination order, and the pattern of a sparse factor."""

import heapq
import warnings
from collections.abc import Iterable, Iterator, Sequence

Graph = dict[int, set[int]]

# Work is counted in products of blocks in one factorization. A protein takes about 50 for each atom.
_QUICK_WORK, _WORK_PER_ATOM, _MOST_WORK = 10**6, 1000, 10**9
_FILLS_IN = (
    "the penalized coordinates of {:,} atoms, from atom {} on, form a network, as in a covalent solid. The "
    "factor of its mass matrix fills in, which makes the start and every step very slow. Penalize only a "
    "part, with Penalty.fromSystem(system, stepSize, atoms=...), or use an ordinary integrator"
)


def clique_graph(nodes: Iterable[int], cliques: Iterable[Sequence[int]]) -> Graph:
    """The graph in which the members of each clique are all neighbours."""
    graph: Graph = {node: set() for node in nodes}
    for clique in cliques:
        for node in clique:
            graph[node].update(clique)
    for node, neighbours in graph.items():
        neighbours.discard(node)
    return graph


def components(graph: Graph) -> Iterator[list[int]]:
    """The connected components, in the order of their first nodes."""
    seen: set[int] = set()
    for root in graph:
        if root not in seen:
            seen.add(root)
            members = [root]
            for node in members:
                members += sorted(graph[node] - seen)
                seen |= graph[node]
            yield members


def beyond(graph: Graph, near: int, far: int) -> Iterator[int]:
    """The other nodes that `far` reaches without passing `near`."""
    seen, reached = {near, far}, [far]
    for atom in reached:
        new = graph[atom] - seen
        seen |= new
        reached += new
        yield from new


def molecules(num_atoms: int, cliques: Iterable[Sequence[int]]) -> list[list[int]]:
    """The groups of atoms that bonds or other coordinates join. Each is sorted, and so is the list."""
    return [sorted(members) for members in components(clique_graph(range(num_atoms), cliques))]


def minimum_degree(graph: Graph, members: list[int]) -> list[int]:
    """Order one component so that its factor fills in little."""
    left = {node: set(graph[node]) for node in members}
    heap = sorted((len(neighbours), node) for node, neighbours in left.items())
    order, work, tolerable = [], 0, max(_QUICK_WORK, _WORK_PER_ATOM * len(members))
    while heap:
        degree, node = heapq.heappop(heap)
        if node in left and degree == len(left[node]):
            order.append(node)
            work += degree**2 // 2
            if (least := work + degree**3 // 6) > tolerable:  # The node's neighbours become a dense block.
                message = _FILLS_IN.format(len(members), min(members))
                if least > _MOST_WORK:
                    raise ValueError(message)
                warnings.warn(message, RuntimeWarning, stacklevel=2)
                tolerable = _MOST_WORK
            neighbours = left.pop(node)
            for other in neighbours:
                left[other] |= neighbours
                left[other] -= {node, other}
                heapq.heappush(heap, (len(left[other]), other))
    return order


def factor_columns(size: int, pairs: Iterable[tuple[int, int]]) -> Iterator[list[int]]:
    """The rows of each column of the factor, diagonal first, given the matrix's (row, column) pairs."""
    below: dict[int, set[int]] = {column: set() for column in range(size)}
    for row, column in pairs:
        if row > column:
            below[column].add(row)
    for column in range(size):
        rows = sorted(below.pop(column))
        if rows:
            below[rows[0]].update(rows[1:])
        yield [column, *rows]
