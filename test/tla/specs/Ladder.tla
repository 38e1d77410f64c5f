---- MODULE Ladder ----
CONSTANT Sides
VARIABLES rung, side
vars == <<rung, side>>
Init == rung = "low" /\ side \in Sides
Up == rung # "top" /\ rung' = (IF rung = "low" THEN "middle" ELSE "top") /\ UNCHANGED side
Turn == rung = "low" /\ side' \in Sides \ {side} /\ UNCHANGED rung
Spec == Init /\ [][Up \/ Turn]_vars /\ WF_vars(Up) /\ WF_vars(Turn)
Turning == Init /\ [][Turn]_vars /\ WF_vars(Turn)
Below == rung # "top"
Level == rung' = rung
Rung == rung
Never == <>FALSE
Top == <>(rung = "top")
EachSide == \A s \in Sides : []<>(side = s)
Swaps == {f \in [Sides -> Sides] : \A s \in Sides : \E t \in Sides : f[t] = s}
====
