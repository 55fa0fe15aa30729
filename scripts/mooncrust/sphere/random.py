"""Random numbers with a given covariance."""

import numpy as np


def correlated_normal(covariance: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    """`count` rows. The symmetric root is unique, so the draws do not depend on the BLAS."""
    values, vectors = np.linalg.eigh(covariance)
    root = vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T
    return rng.standard_normal((count, len(values))) @ root
