"""The angles that tempering softens. A chair must open its own to flip, and so must an amine to invert."""

import numpy as np

from ..core.kernels.records import Ints
from .form import ANGLE, POWERS, VOLUME, Model
from .skeleton import Skeleton

_RING_SIZES = range(6, 10)
"""Smaller rings pucker with little strain, and so do larger ones."""


def limber_rows(skeleton: Skeleton, model: Model) -> Ints:
    """The rows of the angles within rings that can pucker, and of the angles and volume at each amine."""
    internals, near = model.internals, skeleton.neighbours
    rings = [
        ring
        for bond, ring in skeleton.rings.items()
        if len(ring) in _RING_SIZES and not skeleton.is_flat_bond(*bond)
    ]
    amines = [
        atom
        for atom, number in enumerate(skeleton.numbers)
        if (number, len(near[atom])) == (7, 3)
        and all(len(near[other]) != 3 or skeleton.numbers[other] != 6 for other in near[atom])
    ]
    angles = np.isin(internals.angles[:, 1], amines)
    for ring in rings:
        angles |= np.isin(internals.angles, ring).all(axis=1)
    firsts, volumes = internals.first_rows(), np.isin(internals.volumes[:, 0], amines)
    return np.concatenate([firsts[ANGLE] + np.flatnonzero(angles), firsts[VOLUME] + np.flatnonzero(volumes)])


def limbered(model: Model, rows: Ints, scale: float) -> Model:
    """The model with every hard term of these rows multiplied by `scale`."""
    internals = model.internals
    springs = np.isin(np.arange(len(internals.heights)), rows)
    products = np.isin(model.products // POWERS, rows).any(axis=1) & (model.soft_products == 0)
    return model._replace(
        internals=internals._replace(heights=internals.heights * np.where(springs, scale, 1.0)),
        coefficients=model.coefficients * np.where(products, scale, 1.0),
    )
