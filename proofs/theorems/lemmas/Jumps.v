(* Jump finds space within its limit: until it does, its span grows by 1 + eps / 2 at each jump. *)
From Reslot Require Export Ordering FA.

(* What grows by the ratio a / b, and stays below a ceiling, until it stops, must soon stop. *)
Lemma soon_stops (stop : nat -> Prop) (u : nat -> Z) a b ceiling j : 0 < a -> 0 < b ->
  (forall t, stop t \/ u t * a <= u (S t) * b /\ u t < ceiling) ->
  ceiling * b ^ Z.of_nat j <= u O * a ^ Z.of_nat j -> exists t, (t <= j)%nat /\ stop t.
Proof.
  intros Ha Hb step far.
  assert (grown : forall k, (exists t, (t < k)%nat /\ stop t) \/
                            u O * a ^ Z.of_nat k <= u k * b ^ Z.of_nat k).
  { induction k as [|k [(t & ? & ?)|IH]]; [right; cbn; lia | left; exists t; split; [lia | auto]|].
    destruct (step k) as [|[more _]]; [left; exists k; auto | right].
    rewrite Nat2Z.inj_succ, !Z.pow_succ_r by lia.
    apply (Z.mul_le_mono_nonneg_r _ _ a) in IH; [|lia].
    apply (Z.mul_le_mono_nonneg_r _ _ (b ^ Z.of_nat k)) in more; lia. }
  destruct (grown j) as [(t & ? & ?)|]; [exists t; split; [lia | auto]|].
  destruct (step j) as [|[_ low]]; [exists j; auto|].
  apply (Z.mul_lt_mono_pos_r (b ^ Z.of_nat j)) in low; lia.
Qed.

Section Jump.
Variables (I : instance) (X : allocation) (r c e m : Z).
Hypotheses (one : procs I = 1) (HL : 0 < len I) (Hstate : insert_state I X r)
           (Hc : forall i, 0 <= i < size I -> span (W I i) = c)
           (He : 0 < e) (Hm : 2 * len I <= m * e).
Notation L := (len I).
Notation sitters V := (count (sits_in I X r V) (size I)).

Lemma lowest_ge test f base x : x <= lowest I test f base <->
  x <= base /\ forall i, 0 <= i < size I -> test i = true -> x <= f i.
Proof.
  destruct Hstate as [Hr _]. unfold lowest. rewrite Z.min_glb_iff, min_over_ge by lia.
  split; intros [? all]; (split; [assumption|]); intros i; specialize (all i); destruct (test i);
    lia.
Qed.

Lemma highest_le test f base x : highest I test f base <= x <->
  base <= x /\ forall i, 0 <= i < size I -> test i = true -> f i <= x.
Proof.
  destruct Hstate as [Hr _]. unfold highest. rewrite Z.max_lub_iff, max_over_le by lia.
  split; intros [? all]; (split; [assumption|]); intros i; specialize (all i); destruct (test i);
    lia.
Qed.

(* One jump reaches the sitters' windows, and goes no more than c - L further on each side. *)
Lemma jump_reach V : L <= c -> let V' := jump_both I X r V in
  opens V - (c - L) <= opens V' <= opens V /\ closes V <= closes V' <= closes V + (c - L) /\
  forall i, 0 <= i < size I -> sits_in I X r V i = true -> inside (W I i) V'.
Proof.
  intros wide V'.
  destruct (proj1 (lowest_ge _ _ _ (opens V')) (Z.le_refl _)) as [? starts].
  destruct (proj1 (highest_le _ _ _ (closes V')) (Z.le_refl _)) as [? ends].
  assert (near : forall i, 0 <= i < size I -> sits_in I X r V i = true ->
            opens V - (c - L) <= opens (W I i) /\ closes (W I i) <= closes V + (c - L)).
  { intros i Hi. pose proof (proj1 (proj2 Hstate) i Hi). pose proof (Hc i Hi).
    unfold sits_in, span in *. lia. }
  split; [|split; [|split; auto]]; (split; [|try assumption]); try assumption;
    [apply lowest_ge | apply highest_le]; (split; [lia | apply near]).
Qed.

(* Where space is short, the slots are packed to within 1 + eps / 2 of their stretched length. *)
Lemma cramped V lost :
  (forall i, 0 <= i < size I -> i <> r -> slot X i < opens V -> slot X i + L <= opens V + lost) ->
  0 <= lost ->
  spacious I X r m V \/ (span V - lost - 2 * L) * (2 * L + e) < 2 * L * (sitters V * (L + e)).
Proof.
  intros straddle Hlost. unfold spacious, space.
  set (last := lowest _ _ _ _). set (first := highest _ _ _ _).
  assert (closes V - L <= last) by (apply lowest_ge; split; lia).
  assert (first <= opens V + lost).
  { apply highest_le. split; [lia|]. intros i Hi. specialize (straddle i Hi). unfold except. lia. }
  assert (Hm' : 0 < m + 1) by nia. pose proof (count_nonneg (sits_in I X r V) (size I)) as Hz.
  pose proof (divide (sitters V) _ Hm') as [round _]. pose proof (Z.div_pos _ _ Hz Hm') as Hq.
  generalize dependent (sitters V / (m + 1)). generalize dependent (sitters V). intros z Hz q **.
  destruct (Z_le_dec ((q + 1) * L) (last - first - z * L)); [now left | right].
  assert (short : span V - lost - 2 * L < (z + q) * L) by (unfold span; lia).
  apply (Z.mul_lt_mono_pos_r (2 * L + e)) in short; [|lia].
  assert (share : q * (2 * L + e) <= z * e).
  { transitivity (q * ((m + 1) * e)); [apply Z.mul_le_mono_nonneg_l; lia|].
    rewrite Z.mul_assoc. apply Z.mul_le_mono_nonneg_r; lia. }
  apply (Z.mul_le_mono_nonneg_r _ _ L) in share; lia.
Qed.

Lemma jump_both_ways E d j : valid (longer I e) (except r) E -> 0 < d -> L <= c ->
  (c - L) * e <= d * (c * e - 6 * L * L - 3 * L * e) ->
  4 * d * L * (2 * L) ^ Z.of_nat j <= e * (2 * L + e) ^ Z.of_nat j ->
  exists t, (t <= j)%nat /\ spacious I X r m (Nat.iter t (jump_both I X r) (W I r)).
Proof.
  intros HE Hd wide large far. set (V := fun t => Nat.iter t (jump_both I X r) (W I r)).
  assert (start : span (V O) = c) by apply Hc, Hstate.
  assert (proper_span : forall t, 0 <= span (V t)).
  { induction t; [lia|]. pose proof (jump_reach (V t) wide) as (? & ? & _).
    change (V (S t)) with (jump_both I X r (V t)). unfold span in *. lia. }
  apply (soon_stops (fun t => spacious I X r m (V t))
           (fun t => d * (span (V t) * e - 6 * L * L - 3 * L * e)) (2 * L + e) (2 * L)
           (d * (4 * L * (c - L)))); try lia.
  2: { rewrite start. apply (Z.mul_le_mono_nonneg_l _ _ (c - L)) in far; [|lia].
       apply (Z.mul_le_mono_nonneg_r _ _ ((2 * L + e) ^ Z.of_nat j)) in large; lia. }
  intros t. destruct (cramped (V t) L) as [|dense]; try lia; [now left | right].
  pose proof (jump_reach (V t) wide) as (back & forth & reached).
  change (jump_both I X r (V t)) with (V (S t)) in *.
  assert (room : sitters (V t) * (L + e) <= span (V (S t))).
  { apply divide_ge; [lia|]. rewrite <- (Z.mul_1_l (_ / _)), <- one.
    apply (room_in (longer I e) (except r) E); auto.
    - split; cbn; lia.
    - specialize (proper_span (S t)). unfold span in *. lia.
    - intros i Hi sits. destruct (reached i Hi sits). pose proof (proj1 HE i Hi) as fit.
      cbn [W len longer] in fit |- *. unfold sits_in in sits. lia. }
  assert (step : span (V (S t)) <= span (V t) + 2 * (c - L)) by (unfold span; lia).
  apply (Z.mul_le_mono_nonneg_l _ _ (2 * L)) in room, step; try lia.
  assert (grows : (span (V t) - 3 * L) * (2 * L + e) < 2 * L * span (V (S t))) by lia.
  split; [|apply Z.mul_lt_mono_pos_l; lia].
  apply (Z.mul_lt_mono_pos_l (d * e)) in grows; [lia | nia].
Qed.

Lemma jump_rightward E q x d j : 0 <= q <= r -> 0 < d ->
  (forall i, 0 <= i < size I -> i <> r -> (i < q \/ slot X i < x) -> slot X i + L <= x) ->
  valid (longer I e) (Z.leb q) E -> in_order I (Z.leb q) E ->
  let lead := slot E q + e - x in 2 * L + e <= 2 * lead -> (c - L) * e <= d * L * lead ->
  2 * d * L * L * (2 * L) ^ Z.of_nat j <= e * e * (2 * L + e) ^ Z.of_nat j ->
  exists t, (t <= j)%nat /\
    spacious I X r m (Nat.iter t (jump_right I X r) (Window x (closes (W I r)))).
Proof.
  intros Hq Hd behind HE sorted lead ahead large far. pose proof Hstate as [Hr _].
  set (V := fun t => Nat.iter t (jump_right I X r) (Window x (closes (W I r)))).
  assert (due : forall i, q <= i < size I -> x + lead + L + (i - q) * (L + e) <= closes (W I i)).
  { intros i Hi. pose proof (proj1 HE i ltac:(cbn; lia)) as fit. cbn [W len longer] in fit.
    enough (slot E q + (i - q) * (L + e) <= slot E i) by lia.
    apply (spread_run (longer I e) _ E ltac:(split; cbn; lia) HE _ _ (i - q) q i);
      cbn [procs size longer]; try lia.
    intros k Hk. repeat split; try apply sorted; lia. }
  assert (wide : L <= c).
  { pose proof (proj1 HE r Hr) as fit. cbn in fit. pose proof (Hc r Hr). unfold span in *. lia. }
  assert (shape : forall t, opens (V t) = x /\ closes (W I r) <= closes (V t)).
  { induction t; [cbn; lia|]. pose proof (jump_reach (V t) wide) as (_ & forth & _).
    change (closes (V (S t))) with (closes (jump_both I X r (V t))).
    change (opens (V (S t))) with (opens (V t)). lia. }
  assert (0 <= (r - q) * (L + e)) by nia. pose proof (due r ltac:(lia)) as own.
  apply (soon_stops (fun t => spacious I X r m (V t)) (fun t => d * L * e * (span (V t) - L))
           (2 * L + e) (2 * L) (d * L * (2 * L * (c - L)))); try lia.
  2: { apply (Z.mul_le_mono_nonneg_l _ _ (c - L)) in far; [|lia].
       assert (first : lead <= span (V O) - L) by (unfold span; cbn; lia).
       apply (Z.mul_le_mono_nonneg_l _ _ (d * L)) in first; [|nia].
       assert (sum : (c - L) * e <= d * L * (span (V O) - L)) by lia.
       apply (Z.mul_le_mono_nonneg_r _ _ (e * (2 * L + e) ^ Z.of_nat j)) in sum; [lia|].
       apply Z.mul_nonneg_nonneg; lia. }
  intros t. destruct (shape t) as [start reach], (shape (S t)) as [start' _].
  destruct (cramped (V t) 0) as [|dense]; [rewrite start; intros i; specialize (behind i); lia
                                          | lia | now left | right].
  pose proof (jump_reach (V t) wide) as (_ & forth & reached). unfold inside in reached.
  change (closes (jump_both I X r (V t))) with (closes (V (S t))) in *.
  set (z := sitters (V t)) in *.
  assert (past : r - q < z).
  { assert (long : (r - q) * (L + e) <= span (V t) - 0 - 2 * L) by (unfold span; lia).
    apply (Z.mul_lt_mono_pos_r (2 * L * (L + e))); [clear -HL He; nia|].
    apply (Z.mul_le_mono_nonneg_r _ _ (2 * L + e)) in long; [|lia].
    assert (0 <= (r - q) * (L + e) * e) by (apply Z.mul_nonneg_nonneg; lia). lia. }
  (* The z sitters rank from q on, and r is not one of them. *)
  destruct (search (fun i => sits_in I X r (V t) i && (q + z <=? i))
    (size I)) as [(i & Hi & ?)|none].
  2: { exfalso. pose proof (count_between q (q + z) (size I)).
       enough (z < count (fun i => (q <=? i) && (i <? q + z)) (size I)) by lia.
       apply count_lt with r; [|lia | unfold sits_in, except; lia | lia].
       intros i Hi. specialize (none i Hi). specialize (behind i Hi).
       unfold sits_in, except in *. lia. }
  specialize (reached i Hi ltac:(lia)). specialize (due i ltac:(lia)).
  assert (z * (L + e) <= (i - q) * (L + e)) by (apply Z.mul_le_mono_nonneg_r; lia).
  assert (room : z * (L + e) + lead <= span (V (S t)) - L) by (unfold span; lia).
  assert (step : span (V (S t)) <= span (V t) + (c - L)) by (unfold span; lia).
  apply (Z.mul_le_mono_nonneg_l _ _ (2 * L)) in room, step; try lia.
  apply (Z.mul_le_mono_nonneg_l _ _ L) in ahead; [|lia].
  assert (grows : (span (V t) - L) * (2 * L + e) < 2 * L * (span (V (S t)) - L)) by lia.
  assert (0 < d * L /\ 0 < d * L * e) by (clear -Hd HL He; nia). split.
  - apply (Z.mul_lt_mono_pos_l (d * L * e)) in grows; lia.
  - rewrite <- (Z.mul_assoc (d * L)). apply Z.mul_lt_mono_pos_l; lia.
Qed.
End Jump.
