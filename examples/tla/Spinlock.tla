------------------------------ MODULE Spinlock ------------------------------
(* A lock made of one flag, which is cleared some time after a client leaves. *)
CONSTANT Clients
VARIABLES pc, flag
vars == <<pc, flag>>

Init == pc = [c \in Clients |-> "idle"] /\ flag = "free"

Request(c) == /\ pc[c] = "idle"
              /\ pc' = [pc EXCEPT ![c] = "waiting"]
              /\ UNCHANGED flag

Acquire(c) == /\ pc[c] = "waiting" /\ flag = "free"
              /\ pc' = [pc EXCEPT ![c] = "working"]
              /\ flag' = "held"

Finish(c) == /\ pc[c] = "working"
             /\ pc' = [pc EXCEPT ![c] = "idle"]
             /\ flag' = "stale"

Clear == flag = "stale" /\ flag' = "free" /\ UNCHANGED pc

Next == Clear \/ \E c \in Clients : Request(c) \/ Acquire(c) \/ Finish(c)

Spec == /\ Init /\ [][Next]_vars /\ WF_vars(Clear)
        /\ \A c \in Clients : WF_vars(Acquire(c)) /\ WF_vars(Finish(c))

StrongSpec == Spec /\ \A c \in Clients : SF_vars(Acquire(c))

MutualExclusion == \A c, d \in Clients : pc[c] = "working" /\ pc[d] = "working" => c = d

NoStarvation == \A c \in Clients : pc[c] = "waiting" ~> pc[c] = "working"
=============================================================================
