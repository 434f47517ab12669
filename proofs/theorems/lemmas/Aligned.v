(* Align, counting on aligned instances, and the Alignment Reduction. *)
From Reslot Require Export Capacity.

Lemma power_split j k : 0 <= j <= k -> exists m, 0 < m /\ 2 ^ k = 2 ^ j * m.
Proof.
  intros. exists (2 ^ (k - j)). split; [apply Z.pow_pos_nonneg; lia|].
  rewrite <- Z.pow_add_r by lia. f_equal. lia.
Qed.

Lemma level_positive cell k : 0 < cell -> 0 <= k -> 0 < cell * 2 ^ k.
Proof. intros. pose proof (Z.pow_pos_nonneg 2 k). nia. Qed.

Lemma aligned_positive cell w : 0 < cell -> aligned cell w -> 0 < span w.
Proof. intros Hc (k & a & Hk & ->). pose proof (level_positive cell k). unfold span. cbn. lia. Qed.

(* An aligned window no shorter than a coarser cell is aligned on that cell's grid. *)
Lemma aligned_coarser cell j w : 0 < cell -> 0 <= j -> aligned cell w -> cell * 2 ^ j <= span w ->
  exists a m, 0 < m /\ w = Window (a * (cell * 2 ^ j)) ((a + m) * (cell * 2 ^ j)).
Proof.
  intros Hc Hj (k & a & Hk & ->). unfold span. cbn. intros long.
  destruct (power_split j k) as (m & Hm & ->).
  - split; [lia|]. apply (Z.pow_le_mono_r_iff 2); try lia.
    apply (Z.mul_le_mono_pos_l _ _ cell); lia.
  - exists (a * m), m. split; [assumption|]. f_equal; lia.
Qed.

(* Two aligned windows that share a tick are nested. *)
Lemma aligned_nest cell v w t : 0 < cell -> aligned cell v -> aligned cell w -> span v <= span w ->
  opens v <= t < closes v -> opens w <= t < closes w -> inside v w.
Proof.
  intros Hc (j & b & Hj & ->) Hw. unfold span at 1. cbn. intros longer.
  destruct (aligned_coarser cell j w Hc Hj Hw) as (a & m & Hm & ->); [lia|].
  pose proof (level_positive cell j Hc Hj). generalize dependent (cell * 2 ^ j).
  unfold inside. cbn. intros s _ _ Hs ? ?. assert (a <= b < a + m) by nia. nia.
Qed.

Lemma align_below_spec cell w levels : 0 < cell ->
  let fitting := fun k a => 0 <= k < Z.of_nat levels /\
                   inside (Window (a * (cell * 2 ^ k)) ((a + 1) * (cell * 2 ^ k))) w in
  match align_below cell levels w with
  | Some v => aligned cell v /\ inside v w /\ forall k a, fitting k a -> cell * 2 ^ k <= span v
  | None => forall k a, ~ fitting k a
  end.
Proof.
  intros Hc. induction levels as [|top IH]; cbn [align_below]; cbv zeta in *; [lia|].
  assert (Hs := level_positive cell (Z.of_nat top) Hc ltac:(lia)).
  set (s := cell * 2 ^ Z.of_nat top) in *. pose proof (divide (- opens w) s Hs) as round.
  set (q := - opens w / s) in *. destruct (_ <=? _) eqn:fit.
  - split; [exists (Z.of_nat top), (- q); split; [lia | reflexivity]|].
    split; [unfold inside; cbn; lia|]. intros k a [Hk _]. unfold span. cbn [opens closes].
    enough (cell * 2 ^ k <= s) by lia.
    apply Z.mul_le_mono_nonneg_l, Z.pow_le_mono_r; lia.
  - assert (lower : forall k a, 0 <= k < Z.of_nat (S top) ->
              inside (Window (a * (cell * 2 ^ k)) ((a + 1) * (cell * 2 ^ k))) w ->
              0 <= k < Z.of_nat top).
    { intros k a Hk. destruct (Z.eq_dec k (Z.of_nat top)) as [->|]; [|lia].
      fold s. unfold inside. cbn [opens closes]. clear IH. clearbody q s. intros.
      assert (- q <= a) by nia. nia. }
    destruct (align_below cell top w).
    + destruct IH as (? & ? & largest). do 2 (split; [assumption|]).
      intros k a [? ?]. apply (largest k a). eauto.
    + intros k a [? ?]. apply (IH k a). eauto.
Qed.

Lemma align_correct cell w : 0 < cell ->
  match align cell w with
  | Some v => aligns_to cell w v
  | None => forall v, aligned cell v -> ~ inside v w
  end.
Proof.
  intros Hc. unfold align. set (levels := S _).
  assert (low : forall k a, 0 <= k ->
            inside (Window (a * (cell * 2 ^ k)) ((a + 1) * (cell * 2 ^ k))) w ->
            0 <= k < Z.of_nat levels).
  { intros k a Hk [? ?]. cbn [opens closes] in *. enough (k <= Z.log2 (span w)) by lia.
    assert (0 < 2 ^ k) by lia. assert (2 ^ k <= cell * 2 ^ k) by nia.
    apply Z.log2_le_pow2; unfold span; lia. }
  pose proof (align_below_spec cell w levels Hc) as spec. cbv zeta in spec.
  destruct (align_below cell levels w).
  - destruct spec as (? & ? & largest). do 2 (split; [assumption|]).
    intros u (k & a & Hk & ->) fit. specialize (largest k a (conj (low k a Hk fit) fit)).
    unfold span at 1. cbn [opens closes]. lia.
  - intros u (k & a & Hk & ->) fit. apply (spec k a). eauto.
Qed.

Lemma align_properties cell X : 0 < cell -> aligned cell X ->
  exists Y, span Y = 4 * span X /\ forall w v, aligns_to cell w v -> inside v X -> inside w Y.
Proof.
  intros Hc (k & a & Hk & ->). pose proof (level_positive cell k Hc Hk) as Hs.
  set (s := cell * 2 ^ k) in *.
  assert (limit : forall w v b, aligns_to cell w v ->
            (opens w <= b * s -> (b + 1) * s <= closes w -> s <= span v) /\
            (opens w <= 2 * b * s -> (2 * b + 2) * s <= closes w -> 2 * s <= span v)).
  { intros w v b (_ & _ & largest). unfold inside, span in *. split; intros.
    - specialize (largest (Window (b * s) ((b + 1) * s))). cbn [opens closes] in largest.
      lapply largest; [lia | now exists k, b].
    - specialize (largest (Window (b * (2 * s)) ((b + 1) * (2 * s)))).
      cbn [opens closes] in largest. lapply largest; [lia|].
      exists (Z.succ k), b. rewrite Z.pow_succ_r by lia. split; [|f_equal]; lia. }
  clearbody s. destruct (Z.Even_or_Odd a) as [[b ->]|[b ->]];
    [exists (Window ((2 * b - 2) * s) ((2 * b + 2) * s))
    | exists (Window (2 * b * s) ((2 * b + 4) * s))];
    (split; [unfold span; cbn [opens closes]; lia|]); intros w v Hv;
    pose proof (aligned_positive cell v Hc (proj1 Hv)); pose proof (proj1 (proj2 Hv));
    pose proof (limit w v b Hv).
  - pose proof (limit w v (b - 1) Hv). pose proof (limit w v (2 * b + 1) Hv).
    clear limit. unfold inside, span in *. cbn [opens closes]. lia.
  - pose proof (limit w v (b + 1) Hv). pose proof (limit w v (2 * b) Hv).
    clear limit. unfold inside, span in *. cbn [opens closes]. lia.
Qed.

Section Counting.
Variables (I : instance) (cell j : Z).
Hypotheses (Hp : 0 < procs I) (Hcell : 0 < cell) (Hj : 0 <= j) (Hlen : len I = cell * 2 ^ j)
           (Haligned : forall i, 0 <= i < size I -> aligned cell (W I i)).

Let HL : 0 < len I.
Proof. rewrite Hlen. now apply level_positive. Qed.

Let on_grid (placed : Z -> bool) X :=
  forall i, 0 <= i < size I -> placed i = true -> exists c, slot X i = c * len I.

(* A task whose window is no shorter than those already placed finds a free place on the grid. *)
Lemma free_place placed X r : 0 <= r < size I -> placed r = false ->
  valid I placed X -> on_grid placed X ->
  (forall i, 0 <= i < size I -> placed i = true -> span (W I i) <= span (W I r)) ->
  natives I (W I r) <= procs I * (span (W I r) / len I) ->
  exists c q, opens (W I r) <= c * len I /\ (c + 1) * len I <= closes (W I r) /\ 0 <= q < procs I /\
    forall i, 0 <= i < size I -> placed i = true -> ~ (slot X i = c * len I /\ proc X i = q).
Proof.
  intros Hr new [within _] grid shorter room.
  assert (0 < natives I (W I r)) by (apply count_positive; exists r; lia).
  assert (long : 1 * len I <= span (W I r)) by (apply divide_ge; nia).
  destruct (aligned_coarser cell j (W I r)) as (a & m & Hm & shape); auto; [lia|].
  rewrite <- Hlen in shape.
  replace (span (W I r)) with (m * len I) in room by (rewrite shape; unfold span; cbn; lia).
  rewrite Z.div_mul in room by lia.
  destruct (sparse_cell placed (size I) (slot X) (a * len I) (len I) (procs I) m)
    as (c & Hc & sparse); try lia.
  { eapply Z.lt_le_trans with (natives I (W I r)); [|lia]. apply count_lt with r; try lia.
    intros i Hi here. assert (on : placed i = true) by lia. specialize (within i Hi on).
    destruct (aligned_nest cell (W I i) (W I r) (slot X i)); auto; try lia.
    rewrite shape. cbn. lia. }
  match type of sparse with count ?P _ < _ =>
    destruct (sparse_cell P (size I) (proc X) 0 1 1 (procs I)) as (q & Hq & empty) end; try lia.
  { rewrite Z.mul_1_r. eapply Z.le_lt_trans; [|exact sparse]. apply count_le. lia. }
  exists (a + c), q. rewrite shape. cbn [opens closes]. do 3 (split; [clear -Hc HL Hq; nia|]).
  intros i Hi on same. apply Z.lt_nge in empty. apply empty.
  apply (Zlt_le_succ 0), count_positive. exists i. lia.
Qed.

Lemma place_all bound : counts_fit I (len I) = true ->
  forall placed, count placed (size I) < bound -> exists X, valid I placed X /\ on_grid placed X.
Proof.
  unfold counts_fit. rewrite all_range. intros room.
  induction bound as [b|b ? IH] using upward; intros placed few; [unfold count in few; lia|].
  destruct (least placed (fun i => - span (W I i)) (size I)) as [none|(r & Hr & on & longest)].
  { exists (Allocation (fun _ => 0) (fun _ => 0)).
    split; [split|]; intros i; specialize (none i); lia. }
  set (rest := fun i => placed i && negb (i =? r)). destruct (IH rest) as (X & HX & grid).
  { enough (count rest (size I) < count placed (size I)) by lia.
    apply count_lt with r; unfold rest; lia. }
  destruct (free_place rest X r) as (c & q & ? & ? & ? & free); auto; unfold on_grid, rest in *;
    [lia | intros i; specialize (longest i); lia | specialize (room r); lia|].
  assert (clear : forall i, 0 <= i < size I -> placed i = true -> i <> r -> proc X i = q ->
                    slot X i + len I <= c * len I \/ c * len I + len I <= slot X i).
  { intros i Hi **. specialize (free i Hi ltac:(lia)). destruct (grid i Hi ltac:(lia)) as [d E].
    rewrite E in *. assert (d < c \/ c < d) as order by (destruct (Z.eq_dec d c) as [->|]; lia).
    clear -order HL. nia. }
  exists (Allocation (fun i => if i =? r then c * len I else slot X i)
                     (fun i => if i =? r then q else proc X i)).
  destruct HX as [within apart]. split; [split|]; cbn [slot proc].
  - intros i **. destruct (Z.eqb_spec i r) as [->|]; [lia | apply within; lia].
  - intros i k **. destruct (i =? r) eqn:?, (k =? r) eqn:?;
      [lia | apply or_comm, clear; lia | apply clear; lia | apply apart; lia].
  - intros i **. destruct (i =? r) eqn:?; [now exists c | apply grid; lia].
Qed.

Lemma counting_feasible : feasible I <-> counts_fit I (len I) = true.
Proof.
  split.
  - intros [X HX]. apply all_range. intros r Hr. apply Z.leb_le.
    pose proof (fits I X r HX Hr). apply (room_in I every X (conj Hp HL) HX); [lia|].
    intros i Hi. pose proof (fits I X i HX Hi). unfold every. lia.
  - intros room. destruct (place_all (count every (size I) + 1) room every) as (X & ? & _); [lia|].
    now exists X.
Qed.
End Counting.

Lemma counting_decides I g cell j : proper I -> 0 < cell -> 0 <= j ->
  (g * inject_Z (len I) == inject_Z (cell * 2 ^ j))%Q ->
  (forall i, 0 <= i < size I -> aligned cell (W I i)) ->
  underallocated I g <-> counts_fit I (cell * 2 ^ j) = true.
Proof.
  intros [Hp _] Hc Hj power all. unfold Qeq in power. cbn -[Z.mul] in power.
  rewrite (underallocated_whole I g (cell * 2 ^ j)) by lia.
  now apply (counting_feasible (with_len I (cell * 2 ^ j)) cell j).
Qed.

Lemma alignment_reduction I V g cell j : proper I -> 0 < cell -> 0 <= j ->
  (g * inject_Z (len I) == inject_Z (cell * 2 ^ j))%Q ->
  (forall i, 0 <= i < size I -> aligns_to cell (W I i) (V i)) ->
  underallocated I (4 * g) -> underallocated (Instance (procs I) (len I) (size I) V) g.
Proof.
  intros HI Hc Hj power all. pose proof (level_positive cell j Hc Hj) as Hs.
  rewrite (counting_decides (Instance _ _ _ V) g cell j); auto; [|apply all].
  unfold Qeq in power. cbn -[Z.mul] in power. set (s := cell * 2 ^ j) in *.
  rewrite (underallocated_whole I (4 * g) (4 * s)) by (cbn -[Z.mul]; lia).
  intros [X HX]. apply all_range. cbn [size W procs]. intros r Hr. apply Z.leb_le.
  destruct (align_properties cell (V r) Hc (proj1 (all r Hr))) as (Y & wide & holds).
  pose proof (aligned_positive cell (V r) Hc (proj1 (all r Hr))).
  rewrite <- (Z.div_mul_cancel_l _ s 4), <- wide by lia.
  apply (room_in (with_len I (4 * s)) every X); auto.
  - split; [apply HI | cbn [len with_len]; lia].
  - unfold span in *. lia.
  - cbn [size W len with_len]. intros i Hi native. pose proof (fits _ X i HX Hi) as fit.
    cbn [W len with_len] in fit. destruct (holds _ _ (all i Hi)); unfold inside, every; lia.
Qed.
