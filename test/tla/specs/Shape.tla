---- MODULE Shape ----
CONSTANT wanted
VARIABLE actual
Finally == <>[](actual = wanted)
====
