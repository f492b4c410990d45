"""The NumPy baseline. It reads results as cmd/run gives them, and times batches of the size in its argument."""

import json
import sys
import time
from collections.abc import Callable

import numpy as np

Sampler = Callable[[np.ndarray, int], np.ndarray]
rng = np.random.Generator(np.random.SFC64(1))


def newsvendor(instance: dict, real: type) -> Sampler:
    price, cost, mu, sigma = (np.array(instance[key], real) for key in ("price", "cost", "mu", "sigma"))
    common, own, aversion = sigma * instance["rho"] ** 0.5, sigma * (1 - instance["rho"]) ** 0.5, instance["lambda"]

    def sample(x: np.ndarray, n: int) -> np.ndarray:
        demand = rng.standard_normal((n, len(x)), real)
        demand *= own
        demand += rng.standard_normal((n, 1), real) * common + mu
        np.exp(demand, out=demand)
        profit = np.minimum(demand, x) @ price - cost @ x
        gradients = cost - price * (x < demand)
        gradients *= (aversion * np.exp(-aversion * profit))[:, None]
        return gradients

    return sample


def options(instance: dict, real: type) -> Sampler:
    cov, lend = np.array(instance["cov"]), 1 + instance["interest"]
    upper, mean = np.linalg.cholesky(cov).T.astype(real), (instance["mu"] - np.diag(cov) / 2).astype(real)
    per = -1 / np.array(instance["callPrices"] + instance["putPrices"], real)

    def sample(x: np.ndarray, n: int) -> np.ndarray:
        move = np.exp(rng.standard_normal((n, len(mean)), real) @ upper + mean) - 1
        gradients = np.maximum(np.hstack((move, -move)), 0)
        gradients *= per
        gradients += lend
        gradients /= (lend - gradients @ x)[:, None]
        return gradients

    return sample


def measure(results: dict, n: int, real: type) -> dict:
    """Under Adam it takes whole steps, with the per-dimension rule. Otherwise it stays at the start."""
    settings = results["settings"]
    sample = {"newsvendor": newsvendor, "options": options}[settings["problem"]](results["instance"], real)
    x = np.full(len(results["instance"]["names"]), settings["start"], real)
    total, m, v = np.zeros(len(x)), np.zeros_like(x), np.zeros_like(x)
    began, steps = time.perf_counter(), 0
    while time.perf_counter() - began < 0.3:
        gradients = sample(x, n)
        mean = gradients.sum(axis=0) / n
        gradients -= mean
        variance = np.einsum("ij,ij->j", gradients, gradients) / (n - 1)
        steps += 1
        total += mean
        if settings["stepper"] == "adam":
            m, v = 0.9 * m + 0.1 * mean, 0.999 * v + 0.001 * mean * mean
            x = np.maximum(x - settings["rate"] / (1 - 0.9**steps) * m / (np.sqrt(v / (1 - 0.999**steps)) + 1e-8), 0)
            needs = np.sort(np.ceil(2.7055 * variance / (mean * mean)))
            asked = (needs[(len(x) - 1) // 2] + needs[len(x) // 2]) / 2
            n = int(min(max(asked, settings["nmin"]), settings["nmax"]))
    return {"steps": steps / (time.perf_counter() - began), "mean": (total / steps).tolist()}


given = json.load(sys.stdin)
json.dump(max((measure(given, int(sys.argv[1]), real) for real in (np.float32, np.float64)), key=lambda r: r["steps"]), sys.stdout)
