"""Writes functions.txt: transcendental functions by mpmath, rounded as FPCR asks.

Run: python3 functions.py 24 >functions.txt
"""
import random
import sys

from mpmath import libmp, mp, mpf

MODES = "ndfc"  # These are mpmath's names for the modes, in the order of their codes in FPCR.
BITS = [64, 24, 53]
INEXACT = 0x08

# Each function has the largest exponent of its argument, and says if that must be positive.
FUNCTIONS = {
    "fsin": (mp.sin, 16383, False), "fcos": (mp.cos, 16383, False), "ftan": (mp.tan, 16383, False),
    "fasin": (mp.asin, -1, False), "facos": (mp.acos, -1, False), "fatan": (mp.atan, 200, False),
    "fsinh": (mp.sinh, 12, False), "fcosh": (mp.cosh, 12, False), "ftanh": (mp.tanh, 7, False),
    "fatanh": (mp.atanh, -1, False), "fetox": (mp.exp, 12, False), "fetoxm1": (mp.expm1, 7, False),
    "ftwotox": (lambda x: 2**x, 12, False), "ftentox": (lambda x: 10**x, 11, False),
    "flogn": (mp.ln, 16383, True), "flog2": (lambda x: mp.log(x, 2), 16383, True),
    "flog10": (mp.log10, 16383, True), "flognp1": (mp.log1p, 16383, True),
}


def extended(number):
    sign, mantissa, exponent, length = number
    return f"{sign << 15 | exponent + length + 16382:04x}0000{mantissa << 64 - length:016x}"


def argument(name, largest, is_positive):
    """Draws ordinary, tiny and huge arguments, and those at which a function cancels."""
    exponent = min(largest, random.choice([-1, 0, 2, random.randint(-90, 0), random.randint(0, abs(largest))]))
    x = mp.ldexp(random.getrandbits(64) | 1 << 63 | 1, exponent - 63)
    if random.random() < 0.15:
        near_one = 1 - mp.ldexp(random.randint(1, 999), -64)
        x = random.randint(1, 999) * mp.pi / 2 if name in ("fsin", "fcos", "ftan") else near_one
    may_negate = not is_positive or (name == "flognp1" and x < 1)
    return mpf(-x if may_negate and random.random() < 0.5 else x, prec=64)


random.seed(68882)
mp.prec = 1000
for name, (function, largest, is_positive) in FUNCTIONS.items():
    for _ in range(int(sys.argv[1])):
        x = argument(name, largest, is_positive)
        exact, mode = function(x), random.randrange(4)
        precision = random.choice([0, 0, 1, 2]) if 1e-30 < abs(exact) < 1e30 else 0
        result = libmp.mpf_pos(exact._mpf_, BITS[precision], MODES[mode])
        print(f"{name}.x {precision << 6 | mode << 4:02x} - {extended(x._mpf_)} {extended(result)} {INEXACT:02x}")
