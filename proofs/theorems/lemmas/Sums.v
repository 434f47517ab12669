(* Sums over a range of whole numbers. *)
From Reslot Require Export Counting.

Lemma total_empty f n : n <= 0 -> total f n = 0.
Proof. intros. unfold total. now rewrite range_empty. Qed.

Lemma total_next f n : 0 <= n -> total f (n + 1) = total f n + f n.
Proof.
  intros. unfold total. rewrite range_next by lia.
  induction (range 0 n); cbn [map fold_right app]; lia.
Qed.

Lemma total_le f h P n : (forall i, 0 <= i < n -> f i <= h i + Z.b2z (P i)) ->
  total f n <= total h n + count P n.
Proof.
  induction n as [n|n ? IH] using upward; intros each.
  - rewrite !total_empty, count_empty; lia.
  - rewrite !total_next, count_next by lia. specialize (IH ltac:(intros; apply each; lia)).
    specialize (each n). lia.
Qed.

Lemma total_mono f h n : (forall i, 0 <= i < n -> f i <= h i) -> total f n <= total h n.
Proof.
  intros each. rewrite <- (Z.add_0_r (total h n)), <- (count_none (fun _ => false) n) by auto.
  apply total_le. intros i Hi. specialize (each i Hi). lia.
Qed.

Lemma total_times k f n : total (fun i => k * f i) n = k * total f n.
Proof. unfold total. induction (range 0 n); cbn [map fold_right]; lia. Qed.

Lemma total_plus f h n : total (fun i => f i + h i) n = total f n + total h n.
Proof. unfold total. induction (range 0 n); cbn [map fold_right]; lia. Qed.

Lemma total_const k n : 0 <= n -> total (fun _ => k) n = n * k.
Proof.
  induction n using upward; intros; [now replace n with 0 by lia | rewrite total_next; lia].
Qed.

Lemma total_count P n : total (fun i => Z.b2z (P i)) n = count P n.
Proof.
  induction n using upward; [rewrite total_empty, count_empty | rewrite total_next, count_next];
    lia.
Qed.

Lemma total_same f h n : (forall i, 0 <= i < n -> f i = h i) -> total f n = total h n.
Proof. intros same. apply Z.le_antisymm; apply total_mono; intros i Hi; rewrite same; lia. Qed.

Lemma total_lt f h n k : (forall i, 0 <= i < n -> f i <= h i) -> 0 <= k < n -> f k < h k ->
  total f n < total h n.
Proof.
  intros each Hk less. pose proof (count_between k (k + 1) n) as one. rewrite <- total_count in one.
  enough (total (fun i => f i + Z.b2z ((k <=? i) && (i <? k + 1))) n <= total h n) as sum
    by (rewrite total_plus in sum; lia).
  apply total_mono. intros i Hi. specialize (each i Hi). destruct (Z.eq_dec i k) as [->|]; lia.
Qed.

Lemma total_longer f m n : (forall i, 0 <= f i) -> m <= n -> total f m <= total f n.
Proof.
  intros positive. induction n as [n|n ? IH] using upward; intros; [rewrite !total_empty; lia|].
  destruct (Z.eq_dec m (n + 1)) as [->|]; [lia|]. rewrite total_next by lia.
  specialize (positive n). lia.
Qed.

Lemma total_nonneg f n : (forall i, 0 <= f i) -> 0 <= total f n.
Proof.
  intros positive. rewrite <- (total_empty f (Z.min 0 n)) by lia. apply total_longer; auto. lia.
Qed.
