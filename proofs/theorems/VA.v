(* The allocator VA as the paper prints it, for tasks one tick long on one processor. *)
From Reslot Require Export Procedures.

Record task := Task { name : Z; home : window; cell : Z }.
Definition state := list task.

Definition nth_task (s : state) i := nth (Z.to_nat i) s (Task 0 (Window 0 0) 0).
Definition instance_of (s : state) :=
  Instance 1 1 (Z.of_nat (length s)) (fun i => home (nth_task s i)).
Definition allocation_of (s : state) := Allocation (fun i => cell (nth_task s i)) (fun _ => 0).

(** Aligned intervals *)

Definition left_half X := Window (opens X) (opens X + span X / 2).
Definition right_half X := Window (opens X + span X / 2) (closes X).
Definition parent X :=
  let a := opens X / (2 * span X) in Window (a * 2 * span X) ((a + 1) * 2 * span X).
Definition sibling X :=
  if opens X =? opens (parent X) then right_half (parent X) else left_half (parent X).

(** The subroutines *)

Definition sitting (s : state) X :=
  filter (fun t => (opens X <=? cell t) && (cell t <? closes X)) s.
Definition count_in s X := Z.of_nat (length (sitting s X)).
Definition high s X := fold_right Z.max 0 (map (fun t => span (home t)) (sitting s X)).

(* Goes down from X to one cell, taking the left half A over the right half B if `prefer A B`. *)
Fixpoint descend (prefer : window -> window -> bool) (levels : nat) X :=
  match levels with
  | O => opens X
  | S k => descend prefer k
             (if prefer (left_half X) (right_half X) then left_half X else right_half X)
  end.
Definition levels X := Z.to_nat (Z.log2 (span X)).

Definition best s X := descend (fun A B =>
  if count_in s A <? count_in s B then true
  else if count_in s A >? count_in s B then false else high s A >=? high s B) (levels X) X.

Definition bad s X := descend (fun A B =>
  if high s A >? high s B then true
  else if high s A <? high s B then false else count_in s A >=? count_in s B) (levels X) X.

(* The paper's climb has no limit. Coq wants one, and the refutation holds for every `height`. *)
Fixpoint imbalance (height : nat) s X : option window :=
  if count_in s X <=? 1 then None
  else if count_in s X >? count_in s (sibling X) + 1 then Some X
  else match height with O => None | S h => imbalance h s (parent X) end.

(** The operations *)

Definition at_cell (s : state) c := find (fun t => cell t =? c) s.

Definition send_to_best (s : state) (t : task) :=
  map (fun u => if name u =? name t then Task (name t) (home t) (best s (home t)) else u) s.

(* None is the paper's Failure. By the theorem `counting_decides`, the test by `counts_fit` is
   the paper's test of 2-underallocation. *)
Definition insert height (s : state) (id : Z) (w : window) : option state :=
  match align 1 w with
  | None => None
  | Some w' =>
      let c := best s w' in
      let s' := s ++ [Task id w' c] in
      if negb (counts_fit (instance_of s') 2) then None
      else match at_cell s c with
           | Some other => Some (send_to_best s' other)
           | None =>
               match imbalance height s' (Window c (c + 1)) with
               | None => Some s'
               | Some X => option_map (send_to_best s') (at_cell s' (bad s' X))
               end
           end
  end.

Definition delete (s : state) (id : Z) : option state :=
  if existsb (fun t => name t =? id) s then Some (filter (fun t => negb
    (name t =? id)) s) else None.

Inductive operation := Insert (id a b : Z) | Delete (id : Z).

Definition perform height s op :=
  match op with
  | Insert id a b => insert height s id (Window a b)
  | Delete id => delete s id
  end.

(* The state after these operations, from an empty schedule, if they all return Success. *)
Definition run height (ops : list operation) : option state :=
  fold_left (fun s op => match s with Some s => perform height s op | None => None end)
    ops (Some []).

(* The operations of corpus/counterexamples/va.trace, with a to m written as 1 to 13. *)
Definition counterexample :=
  [Insert 1 0 16; Insert 2 0 16; Insert 3 8 16; Insert 4 8 12; Insert 5 8 12; Insert 6 0 16;
   Delete 4; Insert 7 4 8; Insert 8 0 16; Insert 9 8 10; Delete 9; Delete 5; Delete 3;
   Insert 10 0 8; Insert 11 0 8; Insert 12 0 8; Delete 10; Insert 13 6 8].
