------------------------------ MODULE Spinlock ------------------------------
(* A lock made of one flag, which is cleared some time after a client leaves. *)
CONSTANT Clients
VARIABLES pc, flag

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
=============================================================================
