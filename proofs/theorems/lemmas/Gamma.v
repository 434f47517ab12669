(* The formula for gamma when no windows nest. *)
From Reslot Require Export Leftmost.

Lemma below_least (h first : Q) others :
  (h <= fold_right (fun x y => if Qle_bool x y then x else y) first others)%Q <->
  (h <= first)%Q /\ Forall (Qle h) others.
Proof.
  induction others as [|x others IH]; cbn [fold_right]; [intuition|].
  rewrite Forall_cons_iff. set (y := fold_right _ _ _) in *.
  destruct (Qle_bool x y) eqn:E.
  - apply Qle_bool_iff in E. pose proof (Qle_trans h x y). tauto.
  - assert (y <= x)%Q by (unfold Qle_bool, Qle in *; lia). pose proof (Qle_trans h y x). tauto.
Qed.

Lemma below_formula I h : 0 < size I ->
  (h <= gamma_formula I)%Q <-> forall i j, 0 <= i <= j -> j < size I -> (h <= ratio I i j)%Q.
Proof.
  intros some. unfold gamma_formula. rewrite below_least, Forall_flat_map, Forall_forall.
  setoid_rewrite Forall_map. setoid_rewrite Forall_forall. setoid_rewrite in_range.
  split; [intros [_ all] | intros all; split]; intros; apply all; lia.
Qed.

Lemma gamma_ordered I : proper I -> ordered I -> 0 < size I -> has_gamma I (gamma_formula I).
Proof.
  intros HI order some h Hh. unfold underallocated.
  rewrite below_formula, feasible_roomy; auto using proper_stretch.
  2: { intros i j Hi Hj. specialize (order i j Hi Hj). cbn -[Z.mul]. nia. }
  destruct HI as [Hp HL]. assert (0 < Qnum h * len I) by (unfold Qlt in Hh; cbn in Hh; nia).
  unfold roomy, ratio, Qle. cbn -[Z.mul]. split.
  - intros room i j Hi Hj. pose proof (divide (j - i) _ Hp).
    assert (0 <= (j - i) / procs I) by (apply Z.div_pos; lia).
    rewrite Z2Pos.id by nia. specialize (room i j ((j - i) / procs I)). lia.
  - intros below i j k Hk Hi Hj. specialize (below i j ltac:(nia) ltac:(lia)).
    assert (k <= (j - i) / procs I) by (apply divide_ge; lia).
    rewrite Z2Pos.id in below by nia. generalize dependent ((j - i) / procs I). intros. nia.
Qed.

Lemma gamma_no_nesting I : proper I -> no_nesting I -> 0 < size I ->
  exists from, permutes (size I) every from /\ ordered (select I (size I) from) /\
    has_gamma I (gamma_formula (select I (size I) from)).
Proof.
  intros HI flat some. destruct (renumbering I flat) as (from & perm & order).
  exists from. do 2 (split; [assumption|]). intros h Hh.
  rewrite <- (gamma_ordered (select I (size I) from) HI order some h Hh).
  symmetry. exact (renumbered_feasible (stretch I h) from perm).
Qed.
