# Stillinger and Weber's silicon: epsilon sigma a lambda gamma cos(theta) A B p q tolerance
Si Si Si 2.1683 2.0951 1.80 21.0 1.20 -0.333333333333 7.049556277 0.6022245584 4.0 0.0 0.0
