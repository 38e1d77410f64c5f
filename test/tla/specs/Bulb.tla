---- MODULE Bulb ----
VARIABLE state
Light == state = "off" /\ state' = "on"
Spec == state = "off" /\ [][Light]_state /\ WF_state(Light)
Shape(wanted) == INSTANCE Shape WITH actual <- state
====
