(* The parts of FA on which its bound rests, for one processor. Here eps is e ticks in `len`. *)
From Reslot Require Export Procedures.

Definition longer I e := Instance (procs I) (len I + e) (size I) (W I).

(** The two slots that SmallWindow tries. X is the schedule in order, without the new task r. *)

Definition slot_a I X r :=
  if r + 1 <? size I then snap (len I) (slot X (r + 1) - len I) (Window (istart I r) (iend I r))
  else iend I r - len I.
Definition slot_b I X r :=
  if 0 <? r then snap (len I) (slot X (r - 1) + len I) (Window (istart I r) (iend I r))
  else istart I r.

(* The four things that Push's lemma asks of the slot s. E is a (1 + eps)-solution. *)
Definition pushable I X r E e s :=
  (exists Y, ordered_solution I Y /\ slot Y r = s) /\
  (0 < r -> slot X (r - 1) <= s /\ (s < slot X (r - 1) + len I -> slot E (r - 1) + e <= s)) /\
  (r + 1 < size I -> s <= slot X (r + 1) /\ (slot X (r + 1) < s + len I -> s <= slot E (r + 1))).

(** Jump's search for space *)

Section Jump.
Variables (I : instance) (X : allocation) (r : Z).

Definition sits_in V i := except r i && (opens V <=? slot X i) && (slot X i + len I <=? closes V).

(* The least and the greatest of `base` and the values of f on the tasks that pass the test. *)
Definition lowest (test : Z -> bool) f base :=
  Z.min base (min_over (fun i => if test i then f i else base) 0 (size I - 1)).
Definition highest (test : Z -> bool) f base :=
  Z.max base (max_over (fun i => if test i then f i else base) 0 (size I - 1)).

Definition space V :=
  lowest (fun i => except r i && (closes V <? slot X i + len I)) (slot X) (closes V)
  - highest (fun i => except r i && (slot X i <? opens V)) (fun i => slot X i + len I) (opens V)
  - count (sits_in V) (size I) * len I.

(* Jump enters its final phase when there is a length of space for each block of m + 1 gaps. *)
Definition spacious m V := (count (sits_in V) (size I) / (m + 1) + 1) * len I <= space V.

Definition jump_right V := Window (opens V) (highest (sits_in V) (fun i => closes (W I i))
  (closes V)).
Definition jump_both V :=
  Window (lowest (sits_in V) (fun i => opens (W I i)) (opens V)) (closes (jump_right V)).
End Jump.
