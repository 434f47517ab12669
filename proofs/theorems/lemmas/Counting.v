(* Counting over a range of whole numbers, and the pigeonhole principle. *)
From Coq Require Export Lia ZifyBool.
From Reslot Require Export Procedures.

Lemma upward (P : Z -> Prop) :
  (forall n, n <= 0 -> P n) -> (forall n, 0 <= n -> P n -> P (n + 1)) -> forall n, P n.
Proof.
  intros base step n. destruct (Z_le_dec n 0); [auto|].
  apply natlike_ind; [apply base; lia | exact step | lia].
Qed.

Lemma in_range a b i : In i (range a b) <-> a <= i < b.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (k & <- & H). apply in_seq in H. lia.
  - intros H. exists (Z.to_nat (i - a)). rewrite in_seq. lia.
Qed.

Lemma range_empty n : n <= 0 -> range 0 n = [].
Proof. intros. unfold range. now replace (Z.to_nat (n - 0)) with O by lia. Qed.

Lemma range_next n : 0 <= n -> range 0 (n + 1) = range 0 n ++ [n].
Proof.
  intros. unfold range. replace (Z.to_nat (n + 1 - 0)) with (S (Z.to_nat (n - 0))) by lia.
  rewrite seq_S, map_app. cbn [map]. do 2 f_equal. lia.
Qed.

Lemma all_range P a b : forallb P (range a b) = true <-> forall i, a <= i < b -> P i = true.
Proof. rewrite forallb_forall. now setoid_rewrite in_range. Qed.

Lemma count_empty P n : n <= 0 -> count P n = 0.
Proof. intros. unfold count. now rewrite range_empty. Qed.

Lemma count_next P n : 0 <= n -> count P (n + 1) = count P n + Z.b2z (P n).
Proof.
  intros. unfold count. rewrite range_next, filter_app, app_length by lia.
  cbn [filter]. destruct (P n); cbn [length Z.b2z]; lia.
Qed.

Lemma count_nonneg P n : 0 <= count P n.
Proof. unfold count. lia. Qed.

(* An inequality that holds for each task holds for the counts. *)
Lemma count_compare P P' R R' n :
  (forall i, 0 <= i < n -> Z.b2z (P i) + Z.b2z (P' i) <= Z.b2z (R i) + Z.b2z (R' i)) ->
  count P n + count P' n <= count R n + count R' n.
Proof.
  induction n as [n|n ? IH] using upward; intros each.
  - rewrite !count_empty; lia.
  - rewrite !count_next by lia. specialize (IH ltac:(intros; apply each; lia)).
    specialize (each n). lia.
Qed.

Lemma count_between a b n :
  count (fun i => (a <=? i) && (i <? b)) n = Z.max 0 (Z.min n b - Z.max 0 a).
Proof.
  induction n using upward; [rewrite count_empty | rewrite count_next]; lia.
Qed.

Lemma count_cover P R R' n :
  (forall i, 0 <= i < n -> P i = true -> R i = true \/ R' i = true) ->
  count P n <= count R n + count R' n.
Proof.
  intros H. pose proof (count_nonneg (fun _ => false) n).
  enough (count P n + count (fun _ => false) n <= count R n + count R' n) by lia.
  apply count_compare. intros i Hi. specialize (H i Hi). lia.
Qed.

Lemma count_none P n : (forall i, 0 <= i < n -> P i = false) -> count P n = 0.
Proof.
  induction n as [n|n ? IH] using upward; intros none; [now apply count_empty|].
  rewrite count_next, IH, none; try lia. intros; apply none; lia.
Qed.

Lemma count_disjoint P P' R n :
  (forall i, 0 <= i < n -> Z.b2z (P i) + Z.b2z (P' i) <= Z.b2z (R i)) ->
  count P n + count P' n <= count R n.
Proof.
  intros H. rewrite <- (Z.add_0_r (count R n)), <- (count_none (fun _ => false) n) by auto.
  apply count_compare. intros i Hi. specialize (H i Hi). lia.
Qed.

Lemma count_le P R n :
  (forall i, 0 <= i < n -> P i = true -> R i = true) -> count P n <= count R n.
Proof.
  intros H. rewrite <- (Z.add_0_r (count R n)), <- (count_none (fun _ => false) n) by auto.
  apply count_cover. auto.
Qed.

Lemma count_lt P R n k :
  (forall i, 0 <= i < n -> P i = true -> R i = true) ->
  0 <= k < n -> P k = false -> R k = true -> count P n < count R n.
Proof.
  intros H Hk no yes. pose proof (count_between k (k + 1) n) as one.
  enough (count P n + count (fun i => (k <=? i) && (i <? k + 1)) n <= count R n) by lia.
  apply count_disjoint. intros i Hi. specialize (H i Hi).
  destruct (Z.eq_dec i k) as [->|]; lia.
Qed.

Lemma count_every n : 0 <= n -> count every n = n.
Proof.
  induction n using upward; intros; [rewrite count_empty | rewrite count_next; cbn [every]];
    try lia.
  change (Z.b2z (every n)) with 1. lia.
Qed.

Lemma search (P : Z -> bool) n :
  (exists i, 0 <= i < n /\ P i = true) \/ (forall i, 0 <= i < n -> P i = false).
Proof.
  destruct (find P (range 0 n)) as [i|] eqn:E.
  - left. exists i. rewrite <- in_range. now apply find_some.
  - right. intros i Hi. apply (find_none _ _ E), in_range, Hi.
Qed.

Lemma count_positive P n : 0 < count P n <-> exists i, 0 <= i < n /\ P i = true.
Proof.
  split.
  - destruct (search P n) as [|none]; [auto|]. rewrite count_none by auto. lia.
  - intros (i & Hi & yes). rewrite <- (count_none (fun _ => false) n) by auto.
    now apply count_lt with i.
Qed.

Lemma pigeonhole P n R m (f : Z -> Z) :
  (forall i, 0 <= i < n -> P i = true -> 0 <= f i < m /\ R (f i) = true) ->
  (forall i j, 0 <= i < n -> 0 <= j < n -> P i = true -> P j = true -> f i = f j -> i = j) ->
  count P n <= count R m.
Proof.
  revert R. induction n as [n|n ? IH] using upward; intros R into apart.
  - rewrite count_empty by lia. apply count_nonneg.
  - rewrite count_next by lia. destruct (P n) eqn:last.
    + assert (count P n <= count (fun v => R v && except (f n) v) m).
      { apply IH; [|intros; apply apart; auto; lia]. intros i Hi yes.
        specialize (into i). specialize (apart i n). unfold except. lia. }
      enough (count (fun v => R v && except (f n) v) m < count R m) by lia.
      specialize (into n). apply count_lt with (f n); unfold except; lia.
    + enough (count P n <= count R m) by lia.
      apply IH; intros; [apply into | apply apart]; auto; lia.
Qed.

(* If `cells` cells of one width hold fewer than `each` tasks on average, then one of them does. *)
Lemma sparse_cell P n (at_ : Z -> Z) from width each cells :
  0 <= cells -> 0 < width ->
  count (fun i => P i && (from <=? at_ i) && (at_ i <? from + cells * width)) n < cells * each ->
  exists c, 0 <= c < cells /\
    count (fun i => P i && (from + c * width <=? at_ i) && (at_ i <? from + (c + 1) * width)) n
    < each.
Proof.
  induction cells as [c|c ? IH] using upward; intros Hc Hw few.
  - replace c with 0 in few by lia. unfold count in few. lia.
  - set (last := fun i => P i && (from + c * width <=? at_ i) && (at_ i <? from + (c + 1) * width)).
    destruct (Z_lt_dec (count last n) each); [exists c; split; [lia | assumption]|].
    destruct IH as (d & ? & ?); [lia | lia | | exists d; split; [lia | assumption]].
    match type of few with ?all < _ => match goal with |- ?first < _ =>
      enough (first + count last n <= all) by lia end end.
    apply count_disjoint. intros i _. unfold last. assert (0 <= c * width) by nia. lia.
Qed.

Lemma least (P : Z -> bool) (key : Z -> Z) n :
  (forall i, 0 <= i < n -> P i = false) \/
  exists k, 0 <= k < n /\ P k = true /\ forall i, 0 <= i < n -> P i = true -> key k <= key i.
Proof.
  induction n as [n|n ? [none|(k & ? & ? & best)]] using upward; [left; lia| |].
  - destruct (P n) eqn:?; [right; exists n; repeat split; try lia | left];
      intros i; specialize (none i); destruct (Z.eq_dec i n) as [->|]; lia.
  - right. destruct (P n && (key n <? key k)) eqn:?; [exists n | exists k]; repeat split; try lia;
      intros i; specialize (best i); destruct (Z.eq_dec i n) as [->|]; lia.
Qed.

Lemma max_over_le f a b x : a <= b -> max_over f a b <= x <-> forall i, a <= i <= b -> f i <= x.
Proof.
  intros. transitivity (f a <= x /\ Forall (fun i => f i <= x) (range a (b + 1))).
  - unfold max_over. induction (range a (b + 1)); cbn [map fold_right].
    + intuition.
    + rewrite Z.max_lub_iff, Forall_cons_iff. tauto.
  - rewrite Forall_forall. setoid_rewrite in_range.
    split; [intros [_ all] | intros all; split]; intros; apply all; lia.
Qed.

Lemma min_over_ge f a b x : a <= b -> x <= min_over f a b <-> forall i, a <= i <= b -> x <= f i.
Proof.
  intros. transitivity (x <= f a /\ Forall (fun i => x <= f i) (range a (b + 1))).
  - unfold min_over. induction (range a (b + 1)); cbn [map fold_right].
    + intuition.
    + rewrite Z.min_glb_iff, Forall_cons_iff. tauto.
  - rewrite Forall_forall. setoid_rewrite in_range.
    split; [intros [_ all] | intros all; split]; intros; apply all; lia.
Qed.

Lemma divide x d : 0 < d -> x / d * d <= x < (x / d + 1) * d.
Proof. intros. pose proof (Z.div_mod x d). pose proof (Z.mod_pos_bound x d). lia. Qed.

Lemma divide_ge x d k : 0 < d -> k <= x / d <-> k * d <= x.
Proof. intros Hd. pose proof (divide x d Hd). nia. Qed.

Lemma same_residue a b d : 0 < d -> a < b -> a mod d = b mod d -> a + d <= b.
Proof.
  intros. pose proof (Z.div_mod a d). pose proof (Z.div_mod b d). assert (a / d < b / d) by nia.
  nia.
Qed.
