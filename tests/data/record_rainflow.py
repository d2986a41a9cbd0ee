"""Records tests/data/rainflow.json with the PyPI package `rainflow`: python record_rainflow.py"""

import json
import pathlib
import random

import rainflow


def record(seed: int) -> dict[str, list]:
    generator = random.Random(seed)
    # Few levels make ties and plateaus, where counting methods tend to differ.
    levels = (3, 20, 1000)[seed % 3]
    history = [generator.randint(-levels, levels) for _ in range(10 + 6 * seed)]
    cycles = sorted(list(cycle[:3]) for cycle in rainflow.extract_cycles(history))
    return {"history": history, "cycles": cycles}


lines = ",\n".join(json.dumps(record(seed), separators=(",", ":")) for seed in range(30))
pathlib.Path(__file__).with_name("rainflow.json").write_text(f"[\n{lines}\n]\n")
