---- MODULE Relay ----
(* Two lamps go on one after the other, while a clock ticks. The modules here use no standard module, which keeps
   the recorded trees small. *)
CONSTANT Lamps
VARIABLES lamp, clock
vars == <<lamp, clock>>

Init == lamp = [l \in Lamps |-> "off"] /\ clock = FALSE
Tick == clock' = ~clock /\ UNCHANGED lamp
Switch(l) == /\ lamp[l] = "off"
             /\ clock
             /\ lamp' = [lamp EXCEPT ![l] = "on"]
             /\ UNCHANGED clock
Next == Tick \/ \E l \in Lamps : Switch(l)
Safe == Init /\ [][Next]_vars

Fairness == WF_vars(Tick)
Strong == \A l \in Lamps : SF_vars(Switch(l))
Spec == Safe /\ WF_clock(Next) /\ Strong
Replaced == Safe /\ WF_vars(Tick) /\ Fairness
Ticking == Safe /\ WF_vars(Next)
OfLamps == Safe /\ WF_vars(Tick) /\ SF_lamp(Next)
Guarded == Safe /\ []<>clock /\ IF Lamps = {} THEN TRUE ELSE Strong
Assuming == Safe /\ \A l \in Lamps : clock ~> lamp[l] = "on"
TwoRelations == Safe /\ [][Tick]_vars
Partial == Init /\ [][Next]_clock

On(l) == lamp[l] = "on"
AllOn == <>[](\A l \in Lamps : On(l))
Columns == \A l \in Lamps :	<>	\/ /\ FALSE
					   /\ TRUE
					\/ On(l)
Local == LET Soon(l) == <>On(l)  \* a parameter with the name of a later bound variable
             some == CHOOSE l \in Lamps : TRUE
         IN  \A l \in Lamps \ {some} : Soon(l) /\ Soon(some)
Pairs == \A <<k, l>> \in Lamps \X Lamps : \E m \in {k, l} : On(m) ~> On(k) /\ On(l)
Ordered == \E k, l \in Lamps : k # l /\ [](On(k) => <>On(l)) /\ <>[]~On(l)
Twice(F, T(_)) == F /\ \A l \in Lamps : <>T(l)
Higher == Twice([]<>clock, LAMBDA l : On(l))
Steps == []<><<Tick>>_clock /\ <>[][Tick]_vars
LampSteps == []<><<Next>>_lamp
Part == Steps!1
Choice == IF clock THEN FALSE ELSE <>clock
Bulb(l) == INSTANCE Bulb WITH state <- lamp[l]
Bulbs == \A l \in Lamps : Bulb(l)!Spec
Nested == \A l \in Lamps : Bulb(l)!Shape("on")!Finally
NestedOff == \A l \in Lamps : Bulb(l)!Shape("off")!Finally
InLet == LET B == INSTANCE Bulb WITH state <- IF clock THEN "on" ELSE "off" IN B!Shape("on")!Finally
Empty == \A l \in {} : <>On(l)
Idle == <>clock \/ <>[](lamp = <<>>)

Dark == \A l \in Lamps : ~On(l)
StaysDark == []Dark /\ AllOn
OnlyTicks == [][Tick]_vars
StartsLate == clock /\ AllOn
Lit == \E l \in Lamps : On(l)
Broken == <>(clock /\ lamp["nobody"] = "on")
Hidden == \EE h : [](h = clock)
Moving == \A l \in {k \in Lamps : On(k)} : <>On(l)
RECURSIVE Deep(_)
Deep(S) == IF S = {} THEN <>clock ELSE <>Deep({})
Recursive == Deep(Lamps)
====
