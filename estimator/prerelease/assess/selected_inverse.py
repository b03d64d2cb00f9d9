"""Some entries of a sparse matrix's inverse, by Takahashi's equations. SciPy would need a solve for each column."""

import numpy as np
from scipy.linalg import inv
from scipy.sparse import csr_array, diags_array

DENSE_ADVANTAGE = 1000  # chosen: the dense steps that take about as long as one sparse entry


def selected_inverse(matrix: csr_array) -> csr_array:
    """Return the inverse, at least where the transpose has entries. The matrix must need no pivoting.

    Rows that do not touch each other are eliminated together, until what is left is quicker to invert whole.
    """
    left = np.ones(matrix.shape[0], bool)
    levels = []
    while True:
        chosen = left & _cheapest_apart(matrix)
        if chosen.sum() * left.sum() ** 2 <= DENSE_ADVANTAGE * matrix.nnz:
            break
        left &= ~chosen
        pivots = diags_array(chosen / np.where(chosen, matrix.diagonal(), 1), format="csr")
        rest = diags_array(left * 1.0, format="csr")
        onward = matrix @ rest
        lower, upper = rest @ (matrix @ pivots), pivots @ onward
        levels.append((pivots, lower, upper))
        matrix = rest @ onward - lower @ onward

    inverse = _dense_inverse(matrix, left)
    for pivots, lower, upper in reversed(levels):
        columns = -(inverse @ lower).multiply(upper.T != 0)
        rows = -(upper @ inverse).multiply(lower.T != 0)
        inverse = inverse + (columns + rows + pivots - diags_array(upper.multiply(columns.T).sum(axis=1)))
    return inverse


def _cheapest_apart(matrix: csr_array) -> np.ndarray:
    """Return the rows whose elimination fills in less than any neighbour's would, by Markowitz's count."""
    size, entries = matrix.shape[0], matrix.tocoo()
    fill = np.bincount(entries.row, minlength=size) * np.bincount(entries.col, minlength=size)
    # Break ties at random. Breaking them in order would free only one row of a chain at a time.
    cost = fill + np.random.default_rng(0).random(size)
    apart = np.ones(size, bool)
    apart[entries.row[cost[entries.row] > cost[entries.col]]] = False
    apart[entries.col[cost[entries.col] > cost[entries.row]]] = False
    return apart


def _dense_inverse(matrix: csr_array, left: np.ndarray) -> csr_array:
    if not left.any():
        return matrix
    entries, positions = matrix.tocoo(), np.cumsum(left) - 1
    whole = inv(matrix[left][:, left].toarray(order="F"), overwrite_a=True, check_finite=False)
    wanted = whole[positions[entries.col], positions[entries.row]]
    return csr_array((wanted, (entries.col, entries.row)), shape=matrix.shape)
