"""Solves x*y^2 + t*y - y + 1 = 0 with FLINT, and prints y. Arguments: the characteristic, the order, the variables.

In one variable t = 0. In two, x = z^order and t = z^(order+1), so that products are truncated by total degree.
"""
import sys

import flint

p, order, variables = map(int, sys.argv[1:])
one = flint.nmod_poly([1], p) if p else flint.fmpz_poly([1])
s = order ** (variables - 1)


def linear(y):
    return y.left_shift(s + 1) - y if variables == 2 else -y


orders = [order]
while orders[0] > 1:
    orders.insert(0, (orders[0] + 1) // 2)
y, inverse = one, -one
for known, wanted in zip(orders, orders[1:]):
    k, m = known * s, wanted * s
    inverse -= inverse.mul_low((2 * y.left_shift(s) + linear(one)).mul_low(inverse, k) - 1, k)
    error = (y.mul_low(y, m).left_shift(s) + linear(y) + 1).right_shift(k)
    y -= error.mul_low(inverse, m - k).left_shift(k)
print(y)
