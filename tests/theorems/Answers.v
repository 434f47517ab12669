(* The proved definitions, each giving its answer as a list of numbers. An empty list means none. *)
From Reslot Require Import Decide Checker VA Reserve.
#[local] Set Printing Depth 1000000.

Definition slots_of (solver : instance -> allocation) I :=
  let X := solver I in if valid_test I every X then map (slot X) (range 0 (size I)) else [].

Definition gamma_numbers I := let g := Qred (gamma_formula I) in [Qnum g; QDen g].

(* The left side of the theorem `insertion_range`. *)
Definition range_numbers I r :=
  if forallb (fun m => istart I m + len I <=? iend I m) (range r (Z.min (r + procs I) (size I)))
  then [istart I r; iend I r] else [].

Definition feasible_numbers I := [Z.b2z (feasible_test I)].

Definition evidence g I (tight : list Z) (steps : list step) :=
  let T := select I (Z.of_nat (length tight)) (item 0 tight) in
  let hull := Window (min_over (fun i => opens (W T i)) 0 (size T - 1))
                     (max_over (fun i => closes (W T i)) 0 (size T - 1)) in
  [Z.b2z (feasible_test (stretch I g));
   Z.b2z (match steps with [] => overfull T hull g | _ => steps_hold T g steps end)].

Definition align_numbers cell a b :=
  match align cell (Window a b) with Some v => [opens v; closes v] | None => [] end.

Definition counts_numbers length I := [Z.b2z (counts_fit I length)].

Definition design_numbers d :=
  [block_cells d; least_gamma d; per_task d; private d; sizes d; pool d].

Definition operation_numbers i :=
  match item (Delete 0) counterexample i with Insert id a b => [id; a; b] | Delete id => [id] end.

(* For each insertion: the new cell, or -1 if refused, or -2 if two tasks collide; and then where a
   task moved to, or -3. As in the C code, a collision changes nothing. *)
Fixpoint transcript (s : state) (ops : list operation) : list Z :=
  match ops with
  | [] => []
  | op :: rest =>
      match op, perform 64 s op with
      | Delete _, None => transcript s rest
      | Delete _, Some s' => transcript s' rest
      | Insert _ _ _, None => -1 :: -3 :: transcript s rest
      | Insert _ _ _, Some s' =>
          if valid_test (instance_of s') every (allocation_of s') then
            let changed := filter (fun p => negb (cell (fst p) =? cell (snd p))) (combine s s') in
            cell (nth_task s' (size (instance_of s))) ::
            hd (-3) (map (fun p => cell (snd p)) changed) :: transcript s' rest
          else -2 :: -3 :: transcript s rest
      end
  end.
