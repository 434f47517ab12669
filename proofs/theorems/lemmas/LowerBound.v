(* The Lower Bound. Here eps is e / L, windows are c ticks long, and task 0 is the new one. *)
From Coq Require Import Qpower.
From Reslot Require Export Capacity.

Definition hard L e c :=
  Instance 1 L ((c - L) / e + 1) (fun i => Window (Z.max c (i * (L + e)) - c) (Z.max c (i *
    (L + e)))).
Definition row length shift := Allocation (fun i => (i - shift) * length) (fun _ => 0).

Lemma row_valid I placed shift : procs I = 1 -> 0 < len I ->
  (forall i, 0 <= i < size I -> placed i = true ->
     opens (W I i) <= (i - shift) * len I /\ (i - shift + 1) * len I <= closes (W I i)) ->
  valid I placed (row (len I) shift).
Proof.
  intros one HL within. split; cbn [row slot proc].
  - intros i Hi on. specialize (within i Hi on). lia.
  - intros i j _ _ _ _ differ _. clear within. assert (i < j \/ j < i) by lia. nia.
Qed.

Section Hard.
Variables L e c : Z.
Hypotheses (He : 0 < e < L) (Hc : L * (L + e) <= c * e).
Notation I := (hard L e c).

Lemma hard_wide : L + e <= c.
Proof. nia. Qed.

Lemma hard_task i : i < size I <-> i * e <= c - L.
Proof. rewrite <- divide_ge by lia. cbn. lia. Qed.

Lemma hard_ordered : ordered I.
Proof. intros i j Hi _. cbn. assert (i * (L + e) <= j * (L + e)) by nia. lia. Qed.

Lemma hard_state : insert_state I (row L 1) 0.
Proof.
  pose proof hard_wide. split; [rewrite hard_task; lia|].
  apply (row_valid I); cbn [procs len hard]; try lia.
  intros i [Hi some%hard_task] old. unfold except in old. cbn.
  assert (0 <= (i - 1) * L /\ 0 <= i * e) by nia. lia.
Qed.

Lemma hard_feasible : feasible I.
Proof.
  pose proof hard_wide. exists (row L 0). apply (row_valid I); cbn [procs len hard]; try lia.
  intros i [Hi some%hard_task] _. cbn. assert (0 <= i * L) by nia.
  assert (L <= i * e \/ (i + 1) * L <= c); [|lia].
  destruct (Z_le_dec L (i * e)); [now left | right]. apply (Z.mul_le_mono_pos_r _ _ e); nia.
Qed.

Lemma hard_slack eps : Qnum eps * L = QDen eps * e -> slack_before I 0 eps.
Proof.
  intros same. pose proof hard_wide.
  assert (long : len (stretch I (1 + eps)) = QDen eps * (L + e)) by (cbn -[Z.mul]; lia).
  eexists. apply (row_valid _ _ 1); [reflexivity | nia|]. rewrite long.
  intros i [Hi _] old. unfold except in old. cbn -[Z.mul]. assert (0 <= (i - 1) * (L + e)) by nia.
  rewrite !(Z.mul_comm _ (QDen eps * _)), <- !Z.mul_assoc.
  split; apply Z.mul_le_mono_nonneg_l; lia.
Qed.

Variable T : allocation.
Hypothesis HT : solution I T.

Let moved_by x i := except 0 i && moved (row L 1) T i && (slot T i + L <=? x).

(* The tasks that once ended by x no longer fit there, so one of them has moved past x. *)
Lemma one_more x : slot T 0 + L <= x -> x / L < size I ->
  exists x', x <= x' /\ (x' <= c \/ x' * L <= x * (L + e)) /\
    count (moved_by x) (size I) < count (moved_by x') (size I).
Proof.
  intros first few. pose proof (divide x L ltac:(lia)) as round. set (m := x / L) in *.
  assert (place : forall i, 0 <= i < size I ->
                    0 <= slot T i /\ slot T i + L <= Z.max c (i * (L + e))).
  { intros i Hi. pose proof (fits I T i HT Hi) as fit. cbn in fit. lia. }
  pose proof (place 0 (proj1 hard_state)). assert (0 <= m) by (apply Z.div_pos; lia).
  clearbody m. destruct (search (fun i => m * L <=? slot T i) (m + 1)) as [(k & Hk & late)|none].
  - specialize (place k ltac:(lia)). assert (k * L <= m * L) by nia. exists (slot T k + L).
    split; [lia|]. split.
    + destruct (Z_le_dec (slot T k + L) c); [now left | right].
      transitivity (k * L * (L + e)); [|apply Z.mul_le_mono_nonneg_r; lia].
      rewrite (Z.mul_shuffle0 k). apply Z.mul_le_mono_nonneg_r; lia.
    + apply count_lt with k; unfold moved_by, except, moved; cbn [row slot proc]; try lia.
      destruct (Z.eq_dec k 0) as [->|]; lia.
  - enough (0 + m * L <= m * L - 1) by lia.
    apply (spread_run I every T ltac:(split; cbn; lia) HT _ _ m 0 m); cbn [procs hard]; try lia.
    intros i Hi. specialize (none i). specialize (place i). unfold every. lia.
Qed.

Lemma many_moves l : 0 <= l -> (L + e) ^ l * e <= L ^ l * L ->
  exists x, slot T 0 + L <= x /\ x * L ^ l <= c * (L + e) ^ l /\ l <= count (moved_by x) (size I).
Proof.
  pose proof hard_wide. revert l. refine (natlike_ind _ _ _).
  - intros _. exists c. pose proof (fits I T 0 HT (proj1 hard_state)) as fit. cbn in fit.
    rewrite !Z.pow_0_r. pose proof (count_nonneg (moved_by c) (size I)). lia.
  - intros l Hl IH. rewrite !Z.pow_succ_r by lia.
    assert (powers : 0 < L ^ l <= (L + e) ^ l)
      by (split; [apply Z.pow_pos_nonneg | apply Z.pow_le_mono_l]; lia).
    generalize dependent (L ^ l). generalize ((L + e) ^ l). intros A B IH powers small.
    destruct IH as (x & first & bounded & enough_moves).
    { apply (Z.mul_le_mono_pos_l _ _ L); [lia|]. assert (0 <= e * A * e) by nia. lia. }
    destruct (one_more x first) as (x' & further & grown & more).
    { assert (near : x * (e * (L + e)) <= c * L * L).
      { apply (Z.mul_le_mono_pos_r _ _ B); [lia|].
        apply (Z.mul_le_mono_nonneg_r _ _ (e * (L + e))) in bounded; [|nia].
        apply (Z.mul_le_mono_nonneg_l _ _ c) in small; lia. }
      apply hard_task. pose proof (divide x L ltac:(lia)) as [round _].
      apply (Z.mul_le_mono_pos_r _ _ (L * (L + e))); [nia|].
      apply (Z.mul_le_mono_nonneg_r _ _ (e * (L + e))) in round; [|nia].
      pose proof (Z.mul_le_mono_nonneg_l _ _ L ltac:(lia) Hc). lia. }
    exists x'. split; [lia|]. split; [|lia]. destruct grown as [short|grown].
    + transitivity (c * (L * B)); [apply Z.mul_le_mono_nonneg_r | apply Z.mul_le_mono_nonneg_l];
        clear -short powers He H; nia.
    + apply (Z.mul_le_mono_nonneg_r _ _ B) in grown; [|lia].
      apply (Z.mul_le_mono_nonneg_r _ _ (L + e)) in bounded; lia.
Qed.

Lemma hard_moves l : 0 <= l -> (L + e) ^ l * e <= L ^ l * L -> l <= moves I 0 (row L 1) T.
Proof.
  intros Hl small. destruct (many_moves l Hl small) as (x & _ & _ & many).
  etransitivity; [exact many|]. apply count_le. unfold moved_by. lia.
Qed.
End Hard.

Lemma lower_bound (eps c : Q) : (0 < eps < 1)%Q -> (1 / eps + 1 <= c)%Q ->
  exists I S r,
    procs I = 1 /\ proper I /\ ordered I /\
    (forall i, inject_Z (span (W I i)) == c * inject_Z (len I))%Q /\
    insert_state I S r /\ feasible I /\ slack_before I r eps /\
    forall k T l, 0 < k -> solution (finer k I) T -> 0 <= l -> ((1 + eps) ^ l <= 1 / eps)%Q ->
      l <= moves (finer k I) r (finer_allocation k S) T.
Proof.
  destruct eps as [a b], c as [x y]. unfold Qlt. cbn -[Z.mul]. intros Heps.
  destruct a as [|a|a]; try lia. unfold Qle at 1. cbn -[Z.mul]. intros wide.
  set (L := Z.pos b * Z.pos y). set (e := Z.pos a * Z.pos y). set (c := x * Z.pos b).
  assert (He : 0 < e < L) by nia.
  assert (Hc : L * (L + e) <= c * e) by (apply (Z.mul_le_mono_nonneg_l _ _ L) in wide; lia).
  exists (hard L e c), (row L 1), 0.
  split; [reflexivity|]. split; [split; cbn [procs len hard]; lia|].
  split; [now apply hard_ordered|].
  split; [intros i; unfold Qeq, span; cbn -[Z.mul Z.add]; lia|].
  split; [now apply hard_state|]. split; [now apply hard_feasible|].
  split; [apply hard_slack; cbn [Qnum Qden]; lia|].
  intros k T l Hk HT Hl small. destruct (whole_ticks _ k T Hk HT) as (T' & HT' & fewer).
  etransitivity; [|apply fewer]. apply hard_moves; auto.
  destruct l as [|l|l]; [rewrite !Z.pow_0_r; lia | | lia].
  unfold Qplus in small. cbn [Qpower] in small. rewrite Qpower_decomp_positive in small.
  unfold Qle in small. cbn -[Z.mul Z.add Z.pow Pos.pow] in small. rewrite Pos2Z.inj_pow in small.
  replace (L + e) with ((1 * Z.pos b + Z.pos a * 1) * Z.pos y) by lia.
  unfold L, e. rewrite !Z.pow_mul_l. assert (0 < Z.pos y ^ Z.pos l) by lia.
  apply (Z.mul_le_mono_nonneg_l _ _ (Z.pos y ^ Z.pos l * Z.pos y)) in small; [lia | nia].
Qed.
