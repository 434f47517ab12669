(* The terms of the problem, after sections 2 and 7 of Lim, Gilbert and Lim, arXiv 1507.01981.

   Time is counted in whole ticks, and the paper's unit of time is `len` ticks. The theorems hold
   for every `len`, so they cover all rational times. Tasks and processors count from 0. *)
From Coq Require Export QArith ZArith Bool List.
Export ListNotations.
#[global] Open Scope Z_scope.

(* The whole numbers from a up to b - 1, and how many below n have a property. *)
Definition range (a b : Z) : list Z := map (fun i => a + Z.of_nat i) (seq 0 (Z.to_nat (b - a))).
Definition count (P : Z -> bool) (n : Z) : Z := Z.of_nat (length (filter P (range 0 n))).

(** Tasks and windows *)

Record window := Window { opens : Z; closes : Z }.
Definition span (w : window) := closes w - opens w.
Definition inside (v w : window) := opens w <= opens v /\ closes v <= closes w.

(* Task i, for 0 <= i < size, has the window W i and takes `len` ticks. *)
Record instance := Instance { procs : Z; len : Z; size : Z; W : Z -> window }.
Definition proper (I : instance) := 0 < procs I /\ 0 < len I.

(** Solutions *)

(* Task i starts at the time `slot i`, on the processor `proc i`. *)
Record allocation := Allocation { slot : Z -> Z; proc : Z -> Z }.

(* The tasks that are placed run within their windows, and no two overlap on one processor. *)
Definition valid (I : instance) (placed : Z -> bool) (S : allocation) :=
  (forall i, 0 <= i < size I -> placed i = true ->
     opens (W I i) <= slot S i /\ slot S i + len I <= closes (W I i) /\ 0 <= proc S i < procs I) /\
  (forall i j, 0 <= i < size I -> 0 <= j < size I -> placed i = true -> placed j = true ->
     i <> j -> proc S i = proc S j ->
     slot S i + len I <= slot S j \/ slot S j + len I <= slot S i).

Definition every (i : Z) := true.
Definition except (r i : Z) := negb (i =? r).

Definition solution I S := valid I every S.
Definition feasible I := exists S, solution I S.

(* Task r has arrived, and S places all the others. *)
Definition insert_state I S r := 0 <= r < size I /\ valid I (except r) S.

(** Order *)

Definition ordered (I : instance) := forall i j, 0 <= i <= j -> j < size I ->
  opens (W I i) <= opens (W I j) /\ closes (W I i) <= closes (W I j).

Definition in_order (I : instance) (placed : Z -> bool) (S : allocation) :=
  forall i j, 0 <= i <= j -> j < size I -> placed i = true -> placed j = true ->
    slot S i <= slot S j.

Definition ordered_solution I S := solution I S /\ in_order I every S.

(** Gamma *)

(* Lengths are multiplied by g. To keep them whole, each tick is split by g's denominator. *)
Definition scale (k : Z) (w : window) := Window (k * opens w) (k * closes w).
Definition stretch (I : instance) (g : Q) :=
  Instance (procs I) (Qnum g * len I) (size I) (fun i => scale (QDen g) (W I i)).

Definition underallocated I (g : Q) := feasible (stretch I g).
Definition has_gamma I (g : Q) := forall h, (0 < h)%Q -> underallocated I h <-> (h <= g)%Q.

(* The tasks other than r have a (1 + eps)-solution. *)
Definition slack_before I r (eps : Q) := exists E, valid (stretch I (1 + eps)) (except r) E.

(** Aligned windows, on a grid whose smallest cell is `cell` ticks *)

Definition aligned (cell : Z) (w : window) :=
  exists k a, 0 <= k /\ w = Window (a * (cell * 2 ^ k)) ((a + 1) * (cell * 2 ^ k)).

(* v is a largest aligned window inside w. *)
Definition aligns_to (cell : Z) (w v : window) :=
  aligned cell v /\ inside v w /\ forall u, aligned cell u -> inside u w -> span u <= span v.

(** Moves *)

(* Going from S to T moves a task if its time or its processor changes. The new task is no move. *)
Definition moved (S T : allocation) i := negb ((slot S i =? slot T i) && (proc S i =? proc T i)).
Definition moves I r S T := count (fun i => except r i && moved S T i) (size I).
