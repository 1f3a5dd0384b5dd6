"""The cases of yardstick.c in NumPy, vectorised over paths, with the same arguments and output."""
import sys
import time

import numpy as np

case, paths, steps = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
h = 1 / steps
generator = np.random.Generator(np.random.SFC64(1))


def noise(scale=1.0):
    return scale * h**0.5 * generator.standard_normal(paths)


def gbm():
    x = np.ones(paths)
    for _ in range(steps):
        x *= 1 - h + noise(0.5)
    return x


def van_der_pol():
    x, y = np.full(paths, 2.0), np.zeros(paths)
    for _ in range(steps):
        force = (1 - x * x) * y - x
        tamed = h / (1 + h * np.sqrt(y * y + force * force))
        x, y = x + tamed * y, y + tamed * force + noise()
    return x


def sabr_log():
    s, n, volatility = np.zeros(paths), np.zeros(paths), np.ones(paths)
    for _ in range(steps):
        n += noise() - h / 2
        before, volatility = volatility, np.exp(n)
        s += (before + volatility) * noise(0.5)
    return s


def cir():
    kappa, theta, sigma = 5.07, 0.0457, 0.48
    q = 1 + kappa * h / 2
    lift = (4 * kappa * theta - sigma**2) * h / (8 * q)
    y = np.full(paths, 0.05**0.5)
    for _ in range(steps):
        u = (y + noise(sigma / 2)) / (2 * q)
        y = u + np.sqrt(u * u + lift)
    return y * y


def wright_fisher():
    x = np.full(paths, 1 / 3)
    for _ in range(steps):
        dw = noise(0.2462)
        gap = np.maximum(np.minimum(x, 1 - x), h)
        z = x + np.sqrt(x * (1 - x)) * dw / (1 + np.sqrt((1 - gap) / gap) * np.abs(dw))
        x = z + h - 3 * h * z
    return x


def ginzburg_landau():
    linear, cubic = 1 - 0.225 * h, 2 * h
    x = np.ones(paths)
    for _ in range(steps):
        known = x * (1 + noise(0.5))
        while True:
            square = cubic * x * x
            correction = ((linear + square) * x - known) / (linear + 3 * square)
            x = x - correction
            if np.all(np.abs(correction) <= 2e-9 * np.abs(x)):
                break
    return x


start = time.perf_counter()
ends = globals()[case.replace("-", "_")]()
print((time.perf_counter() - start) * 1e9 / paths / steps, ends.mean(), ends.std() / paths**0.5)
