\\ Solves x*y^2 + t*y - y + 1 = 0 with PARI/GP, and prints y.
\\ In one variable t = 0. In two, x = z^order and t = z^(order+1), so that products are truncated by total degree.
newton(p, order, variables) = {
  my(s = order^(variables - 1), x = 'z^s, t = if (variables == 2, 'z^(s + 1), 0));
  my(orders = [order], y = Pol(if (p, Mod(1, p), 1), 'z), inverse = -y);
  while (orders[1] > 1, orders = concat([ceil(orders[1] / 2)], orders));
  for (i = 2, #orders,
    my(k = orders[i - 1] * s, m = orders[i] * s);
    inverse = truncate(inverse - inverse * ((2 * x * y + t - 1 + O('z^k)) * inverse - 1));
    y = truncate(y - (x * y^2 + t * y - y + 1 + O('z^m)) * inverse));
  print(lift(y));
}
