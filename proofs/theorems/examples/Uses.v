(* No theorem is empty: each is applied here to a case that meets its hypotheses. *)
From Reslot Require Import Decide Checker VA Reserve FA Refutation Theorems.

(* Four tasks of length 10 on two processors, and three on one. *)
Definition two := listed 2 10 [(0, 25); (0, 25); (5, 30); (8, 30)].
Definition one := listed 1 10 [(0, 30); (5, 35); (10, 40)].

(* The first task must wait for the second, although it could start sooner. *)
Definition nested := listed 1 10 [(0, 30); (5, 16)].

Example whole_ticks_example : feasible one.
Proof.
  destruct (whole_ticks one 2 (placing [1; 21; 41] [])) as (T & ? & _);
    [run_test .. | now exists T].
Qed.

Example ordering_example :
  ordered_solution two (shuffle (placing [15; 0; 20; 10] [0; 0; 1; 1]) (item 0 [1; 3; 0; 2])).
Proof.
  eapply (ordering two); [run_test .. | | eexists; split; [|split; [reflexivity|]]]; run_test.
Qed.

Example sorting_exists_example : exists T, sorts one (except 1) (placing [20; 0; 10] []) T.
Proof. apply sorting_exists. Qed.

Example leftmost_properties_example :
  map (slot (leftmost two)) [0; 1; 2; 3] = [0; 0; 10; 10] /\
  map (slot (rightmost two)) [0; 1; 2; 3] = [10; 10; 20; 20] /\ ordered_solution two (leftmost two).
Proof. do 2 (split; [reflexivity|]). apply leftmost_properties; run_test. Qed.

Example snap_properties_example : inside (Window 20 30) (Window 0 30).
Proof. apply (snap_properties 10 25 (Window 0 30)). run_test. Qed.

Example near_properties_example :
  let S := placing [15; 0; 25] [] in near_solution one S 1 (near one S 1).
Proof. apply near_properties; run_test. Qed.

Example insertion_range_one_example : exists Y, ordered_solution one Y /\ slot Y 1 = 17.
Proof. apply (insertion_range_one one (placing [15; 0; 25] [])); run_test. Qed.

Example insertion_range_example : exists Y, ordered_solution two Y /\ slot Y 1 = 7.
Proof.
  apply (insertion_range two (placing [0; 0; 10; 10] [0; 0; 0; 1])); [run_test .. |].
  do 2 (split; [run_test|]). intros m next _. replace m with 2 by (cbn in next; lia). run_test.
Qed.

Example gamma_ordered_example : has_gamma two (30 # 20).
Proof. apply (gamma_ordered two); run_test. Qed.

Example gamma_no_nesting_example : exists g, has_gamma (listed 1 10 [(10, 40); (0, 30)]) g.
Proof.
  destruct (gamma_no_nesting (listed 1 10 [(10, 40); (0, 30)])) as (? & _ & _ & ?);
    [run_test .. | eauto].
Qed.

Example tight_set_example : cannot_pass nested (11 # 10).
Proof.
  apply (tight_set nested 1 (fun _ => 1)); [cbn; lia .. |].
  apply one_interval with (Window 5 16); run_test.
Qed.

Example one_interval_example : cannot_pass two (3 # 2).
Proof. apply one_interval with (Window 0 30); run_test. Qed.

Example one_interval_lengths_example S :
  ~ solution_with (fun i => 1 * item 0 [3; 8] i) (stretch (listed 1 1 [(0, 10); (0, 10)]) 1) S.
Proof.
  apply (one_interval_lengths _ (item 0 [3; 8]) (Window 0 10) (10 # 11) 1); try (now run_test).
  cbn [size listed length]. intros i Hi. assert (i = 0 \/ i = 1) as [-> | ->] by lia; run_test.
Qed.

(* The short window splits the long one into parts too short for a slot. *)
Example counting_argument_example : cannot_pass (listed 1 10 [(0, 24); (6, 18)]) (9 # 10).
Proof. apply counting_argument with [Step 0 18 6; Step 6 24 0]; run_test. Qed.

Example barrier_exact_example : exists S, solution nested S /\ slot S 0 = 15.
Proof.
  pose proof (barrier_exact nested ltac:(run_test) ltac:(run_test)) as exact.
  assert (waits : option_map (fun S => slot S 0) (barrier_method nested) = Some 15)
    by now vm_compute.
  destruct (barrier_method nested) as [X|]; [|discriminate]. injection waits. eauto.
Qed.

Example align_correct_example : aligns_to 1 (Window (-7) 3) (Window (-4) 0).
Proof. exact (align_correct 1 (Window (-7) 3) eq_refl). Qed.

Example align_properties_example : exists Y, span Y = 16 /\ inside (Window (-7) 3) Y.
Proof.
  destruct (align_properties 1 (Window (-4) 0) eq_refl (proj1 align_correct_example)) as
    (Y & ? & all).
  exists Y. split; [assumption|]. apply (all _ _ align_correct_example). run_test.
Qed.

Example counting_decides_example : underallocated (listed 1 1 [(0, 8); (0, 4); (0, 2); (4, 8)]) 2.
Proof. apply (counting_decides _ 2 1 1); run_test. Qed.

Example alignment_reduction_example : underallocated (listed 1 1 [(8, 16); (8, 16); (16, 24)]) 2.
Proof.
  apply (alignment_reduction (listed 1 1 [(1, 23); (1, 23); (15, 27)]) _ 2 1 1); run_test.
Qed.

Example alignment_remark_example : exists I, underallocated I (4 * 7).
Proof. destruct (alignment_remark 7) as (I & _ & _ & _ & ? & _); eauto. Qed.

(* Tasks a and l end in cell 0. *)
Example va_refuted_example :
  exists s, map (fun t => (name t, cell t)) s =
              [(1, 0); (2, 1); (6, 4); (7, 6); (8, 2); (11, 3); (12, 0); (13, 7)] /\
    underallocated (instance_of s) 2 /\ ~ solution (instance_of s) (allocation_of s).
Proof.
  destruct (va_refuted 64 18) as (s & ran & _ & loose & solved); [lia|]. exists s.
  split; [vm_compute in ran; now injection ran as <-|]. rewrite solved. split; [assumption | lia].
Qed.

Example reserve_adequate_example : adequate reserve_one = true.
Proof. apply reserve_adequate. Qed.

(* A block whose pool is used up: the two smallest sizes hold 300 and 87 places of it. *)
Definition booked s := if s =? 0 then 300 else if s =? 1 then 90 else 0.
Definition seated s := if s =? 0 then 10 else if s =? 1 then 88 else 0.

Lemma booked_nonneg s : 0 <= booked s.
Proof. unfold booked. destruct (s =? 0), (s =? 1); lia. Qed.

Lemma within_tested d b t :
  within_grants d b t <-> forallb (fun s => t s <=? grant d b t s) (range 0 (sizes d)) = true.
Proof. rewrite all_range. now setoid_rewrite Z.leb_le. Qed.

Lemma crowded : within_grants reserve booked seated.
Proof. now apply within_tested. Qed.

Example reserve_room_example : 73 + total seated 52 <= 512.
Proof.
  now apply (reserve_room reserve booked seated 73 (proj1 reserve_adequate) booked_nonneg crowded).
Qed.

Example reserve_deletion_example : within_grants reserve (fun _ => 0) seated.
Proof.
  apply (reserve_deletion _ _ _ _ _ crowded). intros s. pose proof (booked_nonneg s). lia.
Qed.

Example reserve_booking_example :
  exists v, within_grants reserve (update booked 0 301) (update seated v (seated v - 1)).
Proof.
  destruct (reserve_booking reserve booked seated 0 ltac:(run_test) booked_nonneg crowded)
    as [none%within_tested|(v & _ & _ & ?)]; [now vm_compute in none | now exists v].
Qed.

Example reserve_seating_example : within_grants reserve booked (update seated 0 11).
Proof. now apply (reserve_seating reserve booked seated 0 crowded). Qed.

(* A window of four blocks with two tasks. A smaller window has as many as gamma allows. *)
Example reserve_finds_a_place_example :
  let booked b s := if s =? 1 then 1 else if (s =? 0) && (b <? 2) then 290 else 0 in
  let seated b s := if (s =? 1) && (b =? 0) then 1 else if (s =? 0) && (b <? 2) then 145 else 0 in
  exists b, 0 <= b < 4 /\ seated b 1 < grant reserve (booked b) (seated b) 1.
Proof.
  intros booked seated. apply (reserve_finds_a_place reserve 4 1 2 290).
  5: { intros b s. unfold booked, seated.
       destruct (s =? 1), (s =? 0), (b <? 2), (b =? 0); cbn; lia. }
  5: { intros b Hb. unfold dealt. cbn. now replace (b <? 0) with false by lia. }
  all: run_test.
Qed.

Example reserve_displaces_example :
  let I := listed 1 1 [(0, 8); (0, 8); (0, 2)] in exists i, 0 <= i < 3 /\ 4 < span (W I i).
Proof.
  intros I. destruct (reserve_displaces I (placing [0; 1] []) 2 2 1) as (i & ? & _ & ?);
    [run_test .. | now exists i].
Qed.

Example lower_bound_example : exists I S r, insert_state I S r /\ feasible I /\
  forall T, solution (finer 1 I) T -> 6 <= moves (finer 1 I) r (finer_allocation 1 S) T.
Proof.
  destruct (lower_bound (1 # 4) 5) as (I & S & r & _ & _ & _ & _ & ? & ? & _ & bound);
    [run_test .. |].
  exists I, S, r. do 2 (split; [assumption|]). intros T HT. apply bound; [|assumption| |]; run_test.
Qed.

(* Here the first slot fails, so SmallWindow does need its second try. *)
Example small_window_choice_example :
  let X := placing [10; 0; 20] [] in let E := placing [10; 0; 25] [] in
  ~ pushable one X 1 E 5 (slot_a one X 1) /\ pushable one X 1 E 5 (slot_b one X 1).
Proof.
  intros X E. assert (~ pushable one X 1 E 5 (slot_a one X 1)) by (intros (_ & H & _); revert H;
    run_test).
  destruct (small_window_choice one X 1 E 5); [run_test .. | contradiction | now split].
Qed.

(* Eleven tasks crowd the window of task 0, at eps = 1. *)
Definition packed := Instance 1 1 12 (fun i => Window (Z.max 0 (2 * i - 12)) (Z.max 12 (2 * i))).
Definition in_a_row length := Allocation (fun i => (i - 1) * length) (fun _ => 0).

Example jump_both_ways_example : ~ spacious packed (in_a_row 1) 0 2 (W packed 0) /\
  exists t, (t <= 9)%nat /\
    spacious packed (in_a_row 1) 0 2 (Nat.iter t (jump_both packed (in_a_row 1) 0) (W packed 0)).
Proof.
  split; [run_test|]. apply (jump_both_ways packed _ 0 (in_a_row 2) 12 1 2 7 9).
  6: { intros. unfold span. cbn -[Z.mul]. lia. }
  all: run_test.
Qed.

(* The same eleven, once the third has lost its slot. *)
Example jump_rightward_example :
  let I := select packed 11 Z.succ in let X := shuffle (in_a_row 1) Z.succ in
  exists t, (t <= 7)%nat /\ spacious I X 2 2 (Nat.iter t (jump_right I X 2) (Window 2 12)).
Proof.
  intros I X. apply (jump_rightward I X 2 (shuffle (in_a_row 2) Z.succ) 12 1 2 7 7 2 2).
  7: { intros. unfold span. cbn -[Z.mul]. lia. }
  8: { cbn. lia. }
  all: run_test.
Qed.
