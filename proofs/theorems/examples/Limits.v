(* The hypotheses are needed: each example drops one, and shows the conclusion to be false. *)
From Reslot Require Import Leftmost Decide Checker Reserve Refutation Uses.

Example ordering_needs_ordered_windows : let S := placing [15; 5] [] in
  solution nested S /\ ~ solution nested (shuffle S (item 0 [1; 0])).
Proof. cbv zeta. run_test. Qed.

Example leftmost_needs_ordered_windows : feasible nested /\ ~ solution nested (leftmost nested).
Proof. run_test. Qed.

(* The paper's statement says "any window". *)
Example snap_needs_room_for_a_slot : let w := Window 0 9 in
  ~ inside (Window (snap 10 0 w) (snap 10 0 w + 10)) w.
Proof. run_test. Qed.

Example near_needs_ordered_slots : let S := placing [20; 0; 10] [] in
  insert_state one S 1 /\ feasible one /\ ~ in_order one every (near one S 1).
Proof. cbv zeta. run_test. Qed.

Example insertion_range_needs_the_others_placed : let I :=
  listed 1 10 [(0, 10); (0, 10); (20, 40)] in
  ordered I /\ istart I 2 + len I <= iend I 2 /\ ~ feasible I.
Proof. cbv zeta. run_test. Qed.

(* On two processors, the new task's own range can hold a slot although there is no solution. *)
Example one_range_needs_one_processor : let I := listed 2 10 [(0, 15); (0, 15); (0, 15)] in
  ordered I /\ insert_state I (placing [] [0; 0; 1]) 1 /\
  istart I 1 + len I <= iend I 1 /\ ~ feasible I.
Proof. cbv zeta. run_test. Qed.

Example gamma_formula_needs_ordered_windows : (gamma_formula nested < 1)%Q /\ feasible nested.
Proof. run_test. Qed.

(* The checker needs its second argument: this is infeasible, and no interval is overfull. *)
Example one_interval_is_not_enough : let I := listed 1 10 [(0, 24); (6, 18)] in
  ~ feasible I /\ all_pairs I (fun i j =>
                    negb (overfull I (Window (opens (W I i)) (closes (W I j))) (99 # 100))) = true.
Proof. cbv zeta. run_test. Qed.

Example counting_needs_aligned_windows : let I := listed 1 1 [(0, 4); (1, 3)] in
  counts_fit I 2 = true /\ ~ underallocated I 2.
Proof. cbv zeta. run_test. Qed.

Example counting_needs_a_power_of_two : let I := crowd 8 (256, 512) (352, 384) in
  (forall i, 0 <= i < size I -> aligned 1 (W I i)) /\ counts_fit I 27 = true /\
    ~ underallocated I 27.
Proof. cbv zeta. run_test. Qed.

Example alignment_needs_more_than_twice_the_gamma :
  let I := crowd 2 (1, 7) (1, 7) in let J := crowd 2 (2, 4) (2, 4) in
  (forall i, 0 <= i < size I -> aligns_to 1 (W I i) (W J i)) /\ underallocated I 2 /\ ~ feasible J.
Proof. cbv zeta. run_test. Qed.

(* The example printed after the Alignment Reduction is not 28-underallocated, as it should be. *)
Example printed_alignment_example_falls_short : ~ underallocated (crowd 8 (1, 255) (82, 110)) 28.
Proof. run_test. Qed.

Example reserve_needs_its_gamma :
  adequate (Design 512 6 2 1 52 375) = false /\ adequate (Design 256 11 1 2 53 127) = false.
Proof. run_test. Qed.

(* Smaller windows that claim both pools leave a window of two blocks only its private places. *)
Example reserve_needs_sparse_windows :
  let booked s := if s =? 0 then 388 else dealt 6 2 0 in
  let seated s := if s =? 0 then 194 else 1 in
  grant reserve booked seated 1 = seated 1.
Proof. reflexivity. Qed.

(* With windows one task long, which is shorter than 1 / eps + 1, nothing can move. *)
Example lower_bound_needs_long_windows I S r T : procs I = 1 -> (forall i, span (W I i) = len I) ->
  insert_state I S r -> solution I T -> moves I r S T = 0.
Proof.
  intros one short [_ [before _]] after. apply count_none. intros i Hi.
  specialize (before i Hi). pose proof (fits I T i after Hi). specialize (short i).
  unfold moved, span in *. lia.
Qed.
