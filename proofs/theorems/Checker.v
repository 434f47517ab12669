(* The arguments by which the oracle's checker (oracle/check/check.c) accepts that gamma cannot
   pass a bound. *)
From Reslot Require Export Procedures.

Definition cannot_pass I (bound : Q) := forall g, (bound < g)%Q -> ~ underallocated I g.

(* How many times `work`, stretched by more than `bound`, goes into `time`. *)
Definition times_into (time work : Z) (bound : Q) :=
  if time <=? 0 then 0 else (time * QDen bound - 1) / (work * Qnum bound).

(** One interval *)

Definition overfull I (w : window) bound :=
  procs I * times_into (span w) (len I) bound <? natives I w.

(* The checker also takes tasks of unequal lengths, and then compares their sum with the time. *)
Definition solution_with (length : Z -> Z) I S :=
  (forall i, 0 <= i < size I ->
     opens (W I i) <= slot S i /\ slot S i + length i <= closes (W I i) /\
     0 <= proc S i < procs I) /\
  (forall i j, 0 <= i < size I -> 0 <= j < size I -> i <> j -> proc S i = proc S j ->
     slot S i + length i <= slot S j \/ slot S j + length j <= slot S i).

(** Counting *)

(* Suppose that at most k slots start before `from`. Add the slots that have room between `from`
   and `due`, and take away the tasks whose windows lie between `to` and `due`: at most that many
   slots start before `to`. *)
Record step := Step { from : Z; due : Z; to : Z }.

Definition gain I bound (s : step) :=
  procs I * times_into (due s - from s) (len I) bound - natives I (Window (to s) (due s)).

(* Gives the time reached and the bound on the slots before it, if each step follows the last. *)
Fixpoint follow I bound (steps : list step) (time before : Z) : option (Z * Z) :=
  match steps with
  | [] => Some (time, before)
  | s :: rest =>
      if (from s =? time) && (0 <? natives I (Window (to s) (due s)))
      then follow I bound rest (to s) (before + gain I bound s)
      else None
  end.

(* An argument that comes back to where it began, or later, needs no count to start from. *)
Definition steps_hold I bound (steps : list step) :=
  match steps with
  | [] => false
  | first :: _ =>
      match follow I bound steps (from first) 0 with
      | None => false
      | Some (time, gained) =>
          if from first <=? time then gained <? 0
          else count (fun i => opens (W I i) <? from first) (size I) + gained <? 0
      end
  end.
