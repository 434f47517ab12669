(* Where an ordered solution can put one task: the insertion range. *)
From Reslot Require Export Leftmost.

Section Ordered.
Variables (I : instance) (r : Z).
Hypotheses (Hproper : proper I) (Hordered : ordered I).
Notation left := (slot (leftmost I)).
Notation right := (slot (rightmost I)).

Lemma join_slot s rest : slot (join I r s rest) r = s.
Proof. cbn. now rewrite Z.ltb_irrefl, Z.eqb_refl. Qed.

Lemma join_solves s : 0 <= r < size I -> feasible I -> left r <= s <= right r ->
  ordered_solution I (join I r s (rightmost I)).
Proof.
  intros Hr Hfeasible Hs. pose proof Hproper as [Hp _].
  pose proof (leftmost_solves I Hproper Hordered Hfeasible) as HL.
  pose proof (rightmost_solves I Hproper Hordered Hfeasible) as HR.
  set (time := slot (join I r s (rightmost I))).
  assert (shape : forall i, 0 <= i < size I ->
            left i <= time i <= right i /\ (i < r -> time i = left i) /\ (r < i ->
              time i = right i)).
  { intros i Hi. pose proof (leftmost_least I Hproper _ i HR Hi).
    unfold time, join. cbn [slot cyclic].
    destruct (i <? r) eqn:?; [|destruct (Z.eqb_spec i r) as [->|]]; lia. }
  apply (cyclic_solution I time Hproper).
  - intros i Hi. specialize (shape i Hi).
    pose proof (fits _ _ i (proj1 HL) Hi). pose proof (fits _ _ i (proj1 HR) Hi). lia.
  - intros i j Hi Hj. destruct (Z.eq_dec i j) as [->|]; [lia|].
    pose proof (shape i). pose proof (shape j).
    pose proof (proj2 HL i j Hi Hj eq_refl eq_refl).
    pose proof (proj2 HR i j Hi Hj eq_refl eq_refl). lia.
  - intros i Hi Hj. pose proof (shape i). pose proof (shape (i + procs I)).
    pose proof (ordered_gap I _ i (i + procs I) 1 Hproper HL).
    pose proof (ordered_gap I _ i (i + procs I) 1 Hproper HR). lia.
Qed.

Lemma range_sound Y : 0 <= r < size I -> ordered_solution I Y ->
  istart I r <= slot Y r /\ slot Y r + len I <= iend I r.
Proof.
  intros Hr HY. pose proof Hproper as [Hp _].
  split; [apply max_over_le | apply min_over_ge]; try lia; intros i Hi;
    pose proof (fits I Y i (proj1 HY) ltac:(lia)).
  - pose proof (divide (r - i) _ Hp). pose proof (Z.div_pos (r - i) (procs I)).
    pose proof (ordered_gap I Y i r ((r - i) / procs I) Hproper HY). lia.
  - pose proof (divide (i - r) _ Hp). pose proof (Z.div_pos (i - r) (procs I)).
    pose proof (ordered_gap I Y r i ((i - r) / procs I) Hproper HY). lia.
Qed.

Lemma istart_ge i : 0 <= i <= r -> opens (W I i) + (r - i) / procs I * len I <= istart I r.
Proof.
  intros Hi. now apply (proj1 (max_over_le _ 0 r (istart I r) ltac:(lia)) (Z.le_refl _) i).
Qed.

Lemma iend_le i : r <= i < size I -> iend I r <= closes (W I i) - (i - r) / procs I * len I.
Proof.
  intros Hi. apply (proj1 (min_over_ge _ r (size I - 1) (iend I r) ltac:(lia)) (Z.le_refl _) i).
  lia.
Qed.

Lemma range_when_feasible s : 0 <= r < size I ->
  feasible I /\ istart I r <= s /\ s + len I <= iend I r <->
  exists Y, ordered_solution I Y /\ slot Y r = s.
Proof.
  intros Hr. pose proof Hproper as [Hp _]. split.
  - intros (Hfeasible & after & before). exists (join I r s (rightmost I)).
    split; [|apply join_slot].
    apply join_solves; auto. split.
    + destruct (left_chain I Hproper r) as (k & ? & ? & ->); [lia|].
      pose proof (istart_ge (r - k * procs I) ltac:(nia)) as bound.
      replace (r - (r - k * procs I)) with (k * procs I) in bound by lia.
      rewrite Z.div_mul in bound; lia.
    + destruct (right_chain I Hproper r) as (k & ? & ? & ->); [lia|].
      pose proof (iend_le (r + k * procs I) ltac:(nia)) as bound.
      rewrite Z.add_simpl_l, Z.div_mul in bound; lia.
  - intros (Y & HY & <-). split; [exists Y; apply HY | now apply range_sound].
Qed.

End Ordered.

(* A run of tasks on one processor either avoids r, or passes through one of the p ranks from r. *)
Lemma insertion_range I X r s : proper I -> ordered I -> insert_state I X r ->
  istart I r <= s /\ s + len I <= iend I r /\
    (forall m, r < m < r + procs I -> m < size I -> istart I m + len I <= iend I m) <->
  exists Y, ordered_solution I Y /\ slot Y r = s.
Proof.
  intros HI order [Hr HX]. pose proof HI as [Hp _]. split.
  2: { intros (Y & HY & <-). pose proof (range_sound I r HI Y Hr HY). repeat split; try lia.
       intros m **. pose proof (range_sound I m HI Y ltac:(lia) HY). lia. }
  intros (after & before & others). apply range_when_feasible; auto. split; [|lia].
  apply feasible_roomy; auto. intros i j k Hk Hi Hj. assert (0 <= k * procs I) by nia.
  pose proof (order (i + k * procs I) j).
  enough (opens (W I i) + (k + 1) * len I <= closes (W I (i + k * procs I))) by lia.
  destruct ((i <=? r) && (r <=? i + k * procs I)) eqn:through.
  2: { apply (run_has_room I HI order _ X i _ k HX); unfold except; lia. }
  pose proof (divide (i + k * procs I - r) _ Hp) as round.
  generalize dependent ((i + k * procs I - r) / procs I). intros b round.
  assert (0 <= b * procs I) by (assert (0 <= b) by (clear -round through Hp; nia); nia).
  set (m := i + (k - b) * procs I).
  pose proof (istart_ge I m i ltac:(lia)) as low.
  pose proof (iend_le I m (i + k * procs I) ltac:(lia)) as high.
  replace (m - i) with ((k - b) * procs I) in low by lia.
  replace (i + k * procs I - m) with (b * procs I) in high by lia.
  rewrite Z.div_mul in low, high by lia. specialize (others m).
  destruct (Z.eq_dec m r) as [E|]; [rewrite E in *|]; lia.
Qed.

Lemma insertion_range_one I X r s : procs I = 1 -> proper I -> ordered I -> insert_state I X r ->
  istart I r <= s /\ s + len I <= iend I r <-> exists Y, ordered_solution I Y /\ slot Y r = s.
Proof.
  intros. rewrite <- (insertion_range I X r s) by assumption. split; [|tauto]. repeat split; lia.
Qed.
