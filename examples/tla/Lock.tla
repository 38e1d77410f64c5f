-------------------------------- MODULE Lock --------------------------------
(* What clients may expect of a lock: at most one of them works at a time.   *)
CONSTANT Clients
VARIABLE pc

Init == pc = [c \in Clients |-> "idle"]

Request(c) == pc[c] = "idle" /\ pc' = [pc EXCEPT ![c] = "waiting"]

Enter(c) == /\ pc[c] = "waiting"
            /\ \A d \in Clients : pc[d] # "working"
            /\ pc' = [pc EXCEPT ![c] = "working"]

Leave(c) == pc[c] = "working" /\ pc' = [pc EXCEPT ![c] = "idle"]

Next == \E c \in Clients : Request(c) \/ Enter(c) \/ Leave(c)

Spec == /\ Init /\ [][Next]_pc
        /\ \A c \in Clients : SF_pc(Enter(c)) /\ WF_pc(Leave(c))
=============================================================================
