(* Leftmost and Rightmost are solutions, and enclose every ordered solution. *)
From Reslot Require Export Ordering.

(* Every run of tasks has the time that it needs. *)
Definition roomy I := forall i j k, 0 <= k -> 0 <= i -> i + k * procs I <= j < size I ->
  opens (W I i) + (k + 1) * len I <= closes (W I j).

Section Ordered.
Variable I : instance.
Hypotheses (Hproper : proper I) (Hordered : ordered I).
Notation left := (slot (leftmost I)).
Notation right := (slot (rightmost I)).

Lemma rounds x : 0 <= x ->
  Z.to_nat (x / procs I) = if x <? procs I then O else S (Z.to_nat ((x - procs I) / procs I)).
Proof.
  destruct Hproper as [Hp _]. intros Hx. destruct (x <? procs I) eqn:?.
  - now rewrite Z.div_small by lia.
  - replace x with (x - procs I + 1 * procs I) at 1 by lia. rewrite Z.div_add by lia.
    pose proof (Z.div_pos (x - procs I) (procs I)). lia.
Qed.

Lemma left_step i : 0 <= i -> left i =
  if i <? procs I then opens (W I i) else Z.max (opens (W I i)) (left (i - procs I) + len I).
Proof. intros. cbn. rewrite (rounds i) by lia. now destruct (i <? procs I). Qed.

Lemma right_step i : i < size I -> right i =
  if size I - 1 - i <? procs I then closes (W I i) - len I
  else Z.min (closes (W I i)) (right (i + procs I)) - len I.
Proof.
  intros. cbn. rewrite (rounds (size I - 1 - i)) by lia. destruct (_ <? _); [reflexivity|].
  now replace (size I - 1 - (i + procs I)) with (size I - 1 - i - procs I) by lia.
Qed.

(* Each slot of Leftmost ends a chain of touching slots that starts where a window opens. *)
Lemma left_chain i : 0 <= i ->
  exists k, 0 <= k /\ k * procs I <= i /\ left i = opens (W I (i - k * procs I)) + k * len I.
Proof.
  destruct Hproper as [Hp _]. induction i as [i IH] using (well_founded_ind (Z.lt_wf 0)). intros Hi.
  destruct (Z.eq_dec (left i) (opens (W I i))).
  - exists 0. replace (i - 0 * procs I) with i; lia.
  - pose proof (left_step i Hi) as step. destruct (i <? procs I) eqn:?; [lia|].
    destruct (IH (i - procs I)) as (k & ?); try lia. exists (k + 1).
    replace (i - (k + 1) * procs I) with (i - procs I - k * procs I); lia.
Qed.

Lemma right_chain i : i < size I -> exists k, 0 <= k /\ i + k * procs I < size I /\
  right i = closes (W I (i + k * procs I)) - (k + 1) * len I.
Proof.
  destruct Hproper as [Hp _].
  induction i as [i IH] using (well_founded_ind (Z.gt_wf (size I))). intros Hi.
  destruct (Z.eq_dec (right i) (closes (W I i) - len I)).
  - exists 0. replace (i + 0 * procs I) with i; lia.
  - pose proof (right_step i Hi) as step. destruct (_ <? procs I) eqn:?; [lia|].
    destruct (IH (i + procs I)) as (k & ?); try lia. exists (k + 1).
    replace (i + (k + 1) * procs I) with (i + procs I + k * procs I); lia.
Qed.

Lemma left_sorted j : forall i, 0 <= i <= j -> j < size I -> left i <= left j.
Proof.
  destruct Hproper as [Hp _].
  induction j as [j IH] using (well_founded_ind (Z.lt_wf 0)). intros i Hi Hj.
  rewrite (left_step i), (left_step j) by lia. pose proof (Hordered i j Hi Hj).
  specialize (fun H => IH (j - procs I) H (i - procs I)).
  destruct (i <? _) eqn:?, (j <? _) eqn:?; lia.
Qed.

Lemma right_sorted i : forall j, 0 <= i <= j -> j < size I -> right i <= right j.
Proof.
  destruct Hproper as [Hp _].
  induction i as [i IH] using (well_founded_ind (Z.gt_wf (size I))). intros j Hi Hj.
  rewrite (right_step i), (right_step j) by lia. pose proof (Hordered i j Hi Hj).
  specialize (fun H => IH (i + procs I) H (j + procs I)).
  destruct (_ - i <? _) eqn:?, (_ - j <? _) eqn:?; lia.
Qed.

Lemma run_has_room placed X i j k : valid I placed X -> (forall m, i <= m <= j ->
  placed m = true) ->
  0 <= k -> 0 <= i -> i + k * procs I <= j < size I ->
  opens (W I i) + (k + 1) * len I <= closes (W I j).
Proof.
  intros HX on Hk Hi Hj. enough (opens (W I i) + k * len I <= closes (W I j) - len I) by lia.
  apply (spread_run I placed X Hproper HX _ _ k i j); auto. intros m Hm.
  pose proof (proj1 HX m ltac:(lia) (on m Hm)).
  pose proof (Hordered i m). pose proof (Hordered m j). specialize (on m Hm). lia.
Qed.

Lemma roomy_leftmost : roomy I -> ordered_solution I (leftmost I).
Proof.
  intros room. pose proof Hproper as [Hp _]. apply (cyclic_solution I left Hproper).
  - intros i Hi. split; [rewrite left_step by lia; destruct (_ <? _); lia|].
    destruct (left_chain i) as (k & ? & ? & ->); [lia|].
    specialize (room (i - k * procs I) i k). lia.
  - intros. now apply left_sorted.
  - intros i **. rewrite (left_step (i + procs I)), Z.add_simpl_r by lia.
    destruct (_ <? _) eqn:?; lia.
Qed.

Lemma feasible_roomy : feasible I <-> roomy I.
Proof.
  split.
  - intros [X HX] i j k. now apply (run_has_room every X).
  - intros room. exists (leftmost I). now apply roomy_leftmost.
Qed.

Lemma leftmost_solves : feasible I -> ordered_solution I (leftmost I).
Proof. intros. now apply roomy_leftmost, feasible_roomy. Qed.

Lemma rightmost_solves : feasible I -> ordered_solution I (rightmost I).
Proof.
  intros room%feasible_roomy. pose proof Hproper as [Hp _]. apply (cyclic_solution I right Hproper).
  - intros i Hi. split; [|rewrite right_step by lia; destruct (_ <? _); lia].
    destruct (right_chain i) as (k & ? & ? & ->); [lia|].
    specialize (room i (i + k * procs I) k). lia.
  - intros. now apply right_sorted.
  - intros i **. rewrite (right_step i) by lia. destruct (_ <? _) eqn:?; lia.
Qed.

Lemma leftmost_least X i : ordered_solution I X -> 0 <= i < size I -> left i <= slot X i.
Proof.
  intros HX Hi. pose proof Hproper as [Hp _]. destruct (left_chain i) as (k & ? & ? & ->); [lia|].
  pose proof (ordered_gap I X (i - k * procs I) i k Hproper HX).
  pose proof (fits I X (i - k * procs I) (proj1 HX) ltac:(nia)). lia.
Qed.

Lemma rightmost_greatest X i : ordered_solution I X -> 0 <= i < size I -> slot X i <= right i.
Proof.
  intros HX Hi. pose proof Hproper as [Hp _]. destruct (right_chain i) as (k & ? & ? & ->); [lia|].
  pose proof (ordered_gap I X i (i + k * procs I) k Hproper HX).
  pose proof (fits I X (i + k * procs I) (proj1 HX) ltac:(nia)). lia.
Qed.

Lemma leftmost_properties : feasible I ->
  ordered_solution I (leftmost I) /\ ordered_solution I (rightmost I) /\
  forall X i, ordered_solution I X -> 0 <= i < size I -> left i <= slot X i <= right i.
Proof. auto 7 using leftmost_solves, rightmost_solves, leftmost_least, rightmost_greatest. Qed.
End Ordered.
