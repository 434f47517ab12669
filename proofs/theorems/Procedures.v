(* The paper's procedures and formulas, as functions that Coq can run. *)
From Reslot Require Export Definitions.

Definition total (f : Z -> Z) n := fold_right Z.add 0 (map f (range 0 n)).
Definition update (f : Z -> Z) k value i := if i =? k then value else f i.
Definition max_over (f : Z -> Z) a b := fold_right Z.max (f a) (map f (range a (b + 1))).
Definition min_over (f : Z -> Z) a b := fold_right Z.min (f a) (map f (range a (b + 1))).

(** Sorting and choosing tasks *)

(* `from` rearranges the chosen tasks among themselves, and leaves the others alone. *)
Definition permutes (n : Z) (chosen : Z -> bool) (from : Z -> Z) :=
  (forall i, 0 <= i < n -> 0 <= from i < n /\ chosen (from i) = chosen i) /\
  (forall i, 0 <= i < n -> chosen i = false -> from i = i) /\
  (forall i j, 0 <= i < n -> 0 <= j < n -> from i = from j -> i = j).

Definition shuffle (S : allocation) (from : Z -> Z) :=
  Allocation (fun i => slot S (from i)) (fun i => proc S (from i)).

(* T is S with the places of the chosen tasks sorted by time. *)
Definition sorts I chosen S T :=
  exists from, permutes (size I) chosen from /\ T = shuffle S from /\ in_order I chosen T.

(* The instance of the m tasks `pick 0`, `pick 1` and so on. *)
Definition select (I : instance) (m : Z) (pick : Z -> Z) :=
  Instance (procs I) (len I) m (fun i => W I (pick i)).

(* The same instance and allocation, with each tick split into k. *)
Definition finer (k : Z) (I : instance) :=
  Instance (procs I) (k * len I) (size I) (fun i => scale k (W I i)).
Definition finer_allocation (k : Z) (S : allocation) := Allocation (fun i => k * slot S i) (proc S).

(** Leftmost, Rightmost, Snap and Near *)

(* Task i runs on processor i mod p. *)
Definition cyclic (I : instance) (time : Z -> Z) := Allocation time (fun i => i mod procs I).

(* The earliest start of task i behind k others on its processor, and the latest before k others. *)
Fixpoint earliest (I : instance) (k : nat) (i : Z) :=
  match k with
  | O => opens (W I i)
  | S k => Z.max (opens (W I i)) (earliest I k (i - procs I) + len I)
  end.
Fixpoint latest (I : instance) (k : nat) (i : Z) :=
  match k with
  | O => closes (W I i) - len I
  | S k => Z.min (closes (W I i)) (latest I k (i + procs I)) - len I
  end.

Definition leftmost I := cyclic I (fun i => earliest I (Z.to_nat (i / procs I)) i).
Definition rightmost I := cyclic I (fun i => latest I (Z.to_nat ((size I - 1 - i) / procs I)) i).

Definition snap (length s : Z) (w : window) :=
  if s <? opens w then opens w else if closes w <? s + length then closes w - length else s.

(* Leftmost before task r, the slot s for task r, and `rest` after it. *)
Definition join I r s (rest : allocation) := cyclic I (fun i =>
  if i <? r then slot (leftmost I) i else if i =? r then s else slot rest i).

(* On several processors the later tasks cannot keep their slots, and take those of Rightmost. *)
Definition near I (S : allocation) r :=
  if (r =? 0) || (slot S (r - 1) <=? slot (leftmost I) r) then leftmost I
  else join I r (slot S (r - 1)) (if procs I =? 1 then S else rightmost I).

Definition near_solution I S r N :=
  ordered_solution I N /\
  (0 < r -> slot S (r - 1) <= slot N r) /\ (r + 1 < size I -> slot N r <= slot S (r + 1)).

(** The insertion range, and gamma when no windows nest *)

Definition istart I r := max_over (fun i => opens (W I i) + (r - i) / procs I * len I) 0 r.
Definition iend I r :=
  min_over (fun i => closes (W I i) - (i - r) / procs I * len I) r (size I - 1).

Definition no_nesting I := forall i j, 0 <= i < size I -> 0 <= j < size I ->
  ~ (opens (W I i) < opens (W I j) /\ closes (W I j) < closes (W I i)).

Definition ratio I i j : Q :=
  (closes (W I j) - opens (W I i)) # Z.to_pos (len I * ((j - i) / procs I + 1)).

(* The least ratio over i <= j. *)
Definition gamma_formula I : Q :=
  fold_right (fun x y => if Qle_bool x y then x else y) (ratio I 0 0)
    (flat_map (fun i => map (ratio I i) (range i (size I))) (range 0 (size I))).

(** Align, and counting *)

Fixpoint align_below (cell : Z) (levels : nat) (w : window) : option window :=
  match levels with
  | O => None
  | S k =>
      let s := cell * 2 ^ Z.of_nat k in
      let a := - (- opens w / s) in
      if (a + 1) * s <=? closes w then Some (Window (a * s) ((a + 1) * s)) else align_below cell k w
  end.

(* The leftmost largest aligned window inside w, if there is one. *)
Definition align cell w := align_below cell (S (Z.to_nat (Z.log2 (span w)))) w.

(* How many tasks have their windows inside w. *)
Definition natives I (w : window) :=
  count (fun i => (opens w <=? opens (W I i)) && (closes (W I i) <=? closes w)) (size I).

(* No task's window has more natives than it has room for slots of this length. *)
Definition counts_fit I (length : Z) :=
  forallb (fun i => natives I (W I i) <=? procs I * (span (W I i) / length)) (range 0 (size I)).
