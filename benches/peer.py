"""Times damocles on the problem of tests/cases/plate-surface-crack.json, and prints JSON.

It works in metres. The time includes sampling, as Beachmark's does.
"""

import json
import time

import numpy as np
from damocles.fracture import ParisLaw, grow
from damocles.newman_raju import NewmanRajuSurfaceCrack

SAMPLES = 100_000


def lives(seed: int) -> np.ndarray:
    generator = np.random.default_rng(seed)
    spread = np.sqrt(np.log(1 + (0.1 / 0.15) ** 2))
    depth = 0.15e-3 * np.exp(spread * generator.standard_normal(SAMPLES) - spread**2 / 2)
    constant = np.exp(generator.normal(-29.48, 0.2, SAMPLES)) * 1000**0.5
    plate = NewmanRajuSurfaceCrack(thickness=0.020, width=0.100, aspect=0.5)
    plate.a_max = 0.010
    result = grow(depth, 100.0, plate, ParisLaw(constant, 3.0), k_ic=1e9, chunk_size=500)
    return result.cycles_to_failure


start = time.perf_counter()
found = lives(1)
print(json.dumps({"rate": SAMPLES / (time.perf_counter() - start), "pf": float(np.mean(found <= 4e6))}))
