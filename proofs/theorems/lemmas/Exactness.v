(* The barrier method is exact, since every solution obeys every barrier. *)
From Reslot Require Export Capacity Sums Barrier.

Section Method.
Variable I : instance.
Hypotheses (Hproper : proper I) (Hsize : 0 <= size I).
Notation n := (size I).

Lemma first_by_spec key test :
  match first_by I key test with
  | Some k => 0 <= k < n /\ test k = true /\ forall i, 0 <= i < n -> test i = true -> key k <= key i
  | None => forall i, 0 <= i < n -> test i = false
  end.
Proof.
  unfold first_by. destruct (find _ _) as [k|] eqn:E.
  - apply find_some in E as [Hk%in_range [yes best]%andb_prop]. rewrite all_range in best.
    do 2 (split; [assumption|]). intros i. specialize (best i). lia.
  - destruct (least test key n) as [|(k & Hk & yes & best)]; [assumption|].
    apply find_none with (x := k) in E; [|now apply in_range]. rewrite yes in E.
    apply not_true_iff_false in E. destruct E. apply all_range. intros i. specialize (best i). lia.
Qed.

(* In every solution, at most k slots start before t. *)
Definition obeyed k t := forall X, solution I X -> count (fun i => slot X i <? t) n <= k.

Lemma obeyed_max k t u : obeyed k t -> obeyed k u -> obeyed k (Z.max t u).
Proof. now apply Z.max_case. Qed.

Lemma obeyed_round k t : obeyed (k - procs I) t -> obeyed k (t + len I).
Proof.
  intros earlier X HX. specialize (earlier X HX).
  set (during := fun i => (t <=? slot X i) && (slot X i <? t + len I)).
  assert (count during n <= 1 * procs I)
    by (apply (capacity I every X Hproper HX t); unfold during, every; lia).
  enough (count (fun i => slot X i <? t + len I) n <=
          count (fun i => slot X i <? t) n + count during n) by lia.
  apply count_cover. unfold during. lia.
Qed.

Record filling (k : Z) (barrier position time : Z -> Z) : Prop := {
  bounded : forall i, 0 <= i < n -> 0 <= position i < k \/ position i = n;
  counted : forall m, 0 <= m <= k -> count (fun i => position i <? m) n = m;
  distinct : forall i j, 0 <= i < n -> 0 <= j < n -> position i < n -> position i = position j ->
    i = j;
  on_time : forall i, 0 <= i < n -> position i < n ->
    opens (W I i) <= time (position i) /\ time (position i) + len I <= closes (W I i);
  spaced : forall a b, 0 <= a <= b -> b < k ->
    time a <= time b /\ (a + procs I <= b -> time a + len I <= time b);
  forced : forall m, 0 <= m < k -> barrier m <= time m /\ obeyed m (time m);
  by_deadline : forall i j, 0 <= i < n -> 0 <= j < n -> position i < position j ->
    opens (W I j) <= time (position i) -> closes (W I i) <= closes (W I j)
}.

Definition right_outcome (barrier : Z -> Z) (o : outcome) :=
  match o with
  | Filled X => solution I X
  | Impossible => ~ feasible I
  | Raise k t => 0 <= k < n /\ obeyed k t /\ barrier k < t /\ exists i, 0 <= i < n /\
    t = opens (W I i)
  end.

Lemma filled_solution barrier position time : filling n barrier position time ->
  solution I (Allocation (fun i => time (position i)) (fun i => position i mod procs I)).
Proof.
  intros F. destruct Hproper as [Hp _].
  assert (all : forall i, 0 <= i < n -> 0 <= position i < n).
  { intros i Hi. destruct (bounded _ _ _ _ F i Hi); [assumption|].
    pose proof (count_lt (fun i => position i <? n) every n i) as less.
    rewrite (counted _ _ _ _ F), count_every in less by lia.
    lapply less; [unfold every; lia | auto]. }
  split; cbn [slot proc].
  - intros i Hi _. pose proof (on_time _ _ _ _ F i Hi). specialize (all i Hi).
    pose proof (Z.mod_pos_bound (position i) _ Hp). lia.
  - intros i j Hi Hj _ _ differ same. pose proof (distinct _ _ _ _ F i j Hi Hj).
    pose proof (all i Hi). pose proof (all j Hj).
    pose proof (spaced _ _ _ _ F (position i) (position j)).
    pose proof (spaced _ _ _ _ F (position j) (position i)).
    pose proof (same_residue (position i) (position j) _ Hp).
    pose proof (same_residue (position j) (position i) _ Hp). lia.
Qed.

Section Position.
Variables (k : Z) (barrier position time : Z -> Z).
Hypotheses (Hk : 0 <= k < n) (F : filling k barrier position time).

Lemma start_obeyed arrival : obeyed k (barrier k) ->
  (forall i, 0 <= i < n -> position i = n -> arrival <= opens (W I i)) ->
  obeyed k (start_time I barrier time k arrival).
Proof.
  intros held first. destruct Hproper as [Hp _]. assert (obeyed k arrival).
  { intros X HX. rewrite <- (counted _ _ _ _ F k) by lia. apply count_le. intros i Hi.
    pose proof (fits I X i HX Hi). pose proof (bounded _ _ _ _ F i Hi). specialize (first i Hi).
    lia. }
  assert (0 < k -> obeyed k (time (k - 1))).
  { intros ? X HX. pose proof (proj2 (forced _ _ _ _ F (k - 1) ltac:(lia)) X HX). lia. }
  assert (procs I <= k -> obeyed k (time (k - procs I) + len I)).
  { intros. apply obeyed_round, (forced _ _ _ _ F). lia. }
  unfold start_time. destruct (Z.ltb_spec 0 k), (Z.leb_spec (procs I) k); auto using obeyed_max.
Qed.

(* The late task and those behind position q all start before t, which leaves q other slots. *)
Lemma others_before late t q X P : 0 <= late < n -> position late = n -> -1 <= q < k ->
  obeyed k t -> closes (W I late) < t + len I -> solution I X ->
  (forall i, 0 <= i < n -> q < position i < n -> closes (W I i) <= closes (W I late)) ->
  (forall i, 0 <= i < n -> P i = true -> slot X i < t /\ i <> late /\ ~ q < position i < n) ->
  count P n <= q.
Proof.
  intros Hlate waiting Hq held overdue HX urgent apart. specialize (held X HX).
  pose proof (counted _ _ _ _ F k). pose proof (counted _ _ _ _ F (q + 1)).
  assert (count (fun i => (slot X i <? t) && negb (i =? late)) n < count
    (fun i => slot X i <? t) n).
  { pose proof (fits I X late HX Hlate). apply count_lt with late; lia. }
  enough (count P n + count (fun i => position i <? k) n <=
          count (fun i => (slot X i <? t) && negb (i =? late)) n +
          count (fun i => position i <? q + 1) n) by lia.
  apply count_compare. intros i Hi. specialize (urgent i Hi). specialize (apart i Hi).
  pose proof (fits I X i HX Hi). clear -urgent apart H2 waiting overdue Hk Hq.
  destruct (Z.eq_dec i late) as [->|]; lia.
Qed.

Lemma barrier_right late t : 0 <= late < n -> position late = n -> obeyed k t ->
  opens (W I late) <= t -> closes (W I late) < t + len I ->
  right_outcome barrier (set_barrier I position late).
Proof.
  intros Hlate waiting held arrived overdue. unfold set_barrier.
  match goal with |- context [first_by I ?key ?test] =>
    pose proof (first_by_spec key test) as last; destruct (first_by I key test) as [q|] end.
  2: { intros [X HX]. pose proof (count_nonneg (fun _ => false) n).
       enough (count (fun _ => false) n <= -1) by lia.
       apply (others_before late t (-1) X); auto; try lia. intros i. specialize (last i). lia. }
  destruct last as (Hq & patient & last). cbv beta in *.
  match goal with |- context [first_by I ?key ?test] =>
    pose proof (first_by_spec key test) as first; destruct (first_by I key test) as [f|] end.
  2: { specialize (first late). cbv beta in first. lia. }
  destruct first as (Hf & behind & first). cbv beta in *. pose proof (bounded _ _ _ _ F q Hq).
  split; [lia|]. split; [|split; [|now exists f]].
  - intros X HX. apply (others_before late t (position q) X); auto; try lia.
    + intros i. specialize (last i). lia.
    + intros i Hi. pose proof (first late Hlate). specialize (first i Hi).
      pose proof (fits I X i HX Hi). clear last. lia.
  - pose proof (proj1 (forced _ _ _ _ F (position q) ltac:(lia))).
    pose proof (by_deadline _ _ _ _ F q f Hq Hf). specialize (last f Hf).
    destruct (Z.eq_dec f late) as [->|]; lia.
Qed.

Lemma filling_next u t arrival : t = start_time I barrier time k arrival -> obeyed k t ->
  0 <= u < n -> position u = n -> opens (W I u) <= t -> t + len I <= closes (W I u) ->
  (forall j, 0 <= j < n -> position j = n -> opens (W I j) <= t ->
    closes (W I u) <= closes (W I j)) ->
  filling (k + 1) barrier (update position u k) (update time k t).
Proof.
  intros start held Hu waiting arrived due urgent. destruct Hproper as [Hp HL].
  assert (after : barrier k <= t /\ (0 < k -> time (k - 1) <= t) /\
                  (procs I <= k -> time (k - procs I) + len I <= t)).
  { subst t. clear. unfold start_time. destruct (0 <? k) eqn:?, (procs I <=? k) eqn:?; lia. }
  clear start. destruct F as [range counts apart timely gaps bound edf]. split; unfold update.
  - intros i Hi. specialize (range i Hi). destruct (i =? u); lia.
  - intros m Hm. destruct (Z.eq_dec m (k + 1)) as [->|].
    + pose proof (count_between u (u + 1) n) as one. specialize (counts k ltac:(lia)).
      rewrite <- total_count in one, counts |- *.
      rewrite (total_same _ (fun i => Z.b2z (position i <? k) + Z.b2z ((u <=? i) && (i <? u + 1)))).
      * rewrite total_plus. lia.
      * intros i Hi. specialize (range i Hi). destruct (Z.eqb_spec i u) as [->|]; lia.
    + rewrite <- (counts m) at 1 by lia.
      apply Z.le_antisymm; apply count_le; intros i _; destruct (Z.eqb_spec i u) as [->|]; lia.
  - intros i j Hi Hj. pose proof (range i Hi). pose proof (range j Hj).
    specialize (apart i j Hi Hj).
    destruct (i =? u) eqn:?, (j =? u) eqn:?; lia.
  - intros i Hi. specialize (range i Hi). specialize (timely i Hi).
    destruct (Z.eqb_spec i u) as [->|]; [rewrite Z.eqb_refl | destruct (_ =? k) eqn:?]; lia.
  - intros a b Ha Hb. pose proof (gaps a b). pose proof (gaps a (k - 1)).
    pose proof (gaps a (k - procs I)). destruct (a =? k) eqn:?, (b =? k) eqn:?; lia.
  - intros m Hm. destruct (Z.eqb_spec m k) as [->|]; [tauto | apply bound; lia].
  - intros i j Hi Hj. pose proof (range i Hi). pose proof (range j Hj).
    specialize (edf i j Hi Hj). specialize (urgent j Hj).
    destruct (Z.eqb_spec i u) as [->|], (Z.eqb_spec j u) as [->|]; rewrite ?Z.eqb_refl;
      try destruct (position i =? k) eqn:?; lia.
Qed.
End Position.

Lemma fill_right barrier todo : (forall k, 0 <= k < n -> obeyed k (barrier k)) ->
  forall k position time, 0 <= k -> k + Z.of_nat todo = n -> filling k barrier position time ->
  right_outcome barrier (fill I todo k barrier position time).
Proof.
  intros held. induction todo as [|todo IH]; intros k position time Hk sum F; cbn [fill].
  { replace k with n in F by lia. exact (filled_solution _ _ _ F). }
  match goal with |- context [first_by I ?key ?test] =>
    pose proof (first_by_spec key test) as first; destruct (first_by I key test) as [f|] end.
  2: { pose proof (count_le every (fun i => position i <? k) n) as all.
       rewrite (counted _ _ _ _ F), count_every in all by lia. lapply all; [lia|].
       intros i Hi. specialize (first i Hi). pose proof (bounded _ _ _ _ F i Hi). cbv beta in *.
       lia. }
  destruct first as (Hf & waiting & first). cbv beta in *.
  assert (now_ := start_obeyed k barrier position time ltac:(lia) F (opens (W I f))
                    (held k ltac:(lia)) (fun i Hi E => first i Hi (proj2 (Z.eqb_eq _ _) E))).
  remember (start_time _ _ _ _ _) as t eqn:start.
  match goal with |- context [first_by I ?key ?test] =>
    pose proof (first_by_spec key test) as urgent; destruct (first_by I key test) as [u|] end.
  2: { specialize (urgent f Hf). cbv beta in urgent. unfold start_time in start.
       destruct (0 <? k), (procs I <=? k); lia. }
  destruct urgent as (Hu & ready & urgent). cbv beta in *. destruct (t + len I <=? _) eqn:?.
  - apply IH; try lia. apply filling_next with (opens (W I f)); auto; try lia.
    intros j. specialize (urgent j). lia.
  - apply (barrier_right k barrier position time) with t; auto; lia.
Qed.

(* Each barrier passes the start of another window. *)
Definition to_pass (barrier : Z -> Z) :=
  total (fun k => count (fun i => barrier k <? opens (W I i)) n) n.

Lemma rounds_right todo : forall barrier, (forall k, 0 <= k < n -> obeyed k (barrier k)) ->
  to_pass barrier <= Z.of_nat todo ->
  match rounds I todo barrier with Some X => solution I X | None => ~ feasible I end.
Proof.
  induction todo as [todo IH] using lt_wf_ind. intros barrier held few.
  assert (right : right_outcome barrier (fill I (Z.to_nat n) 0 barrier (fun _ => n) (fun _ => 0))).
  { apply fill_right; auto; try lia. split; try lia. intros. rewrite count_none; lia. }
  destruct (fill _ _ _ _ _ _) as [X|k t|] eqn:E; try (destruct todo; cbn [rounds]; now rewrite E).
  destruct right as (Hk & obeys & higher & i & Hi & start).
  assert (0 <= to_pass (update barrier k t)) by (apply total_nonneg; intros; apply count_nonneg).
  assert (to_pass (update barrier k t) < to_pass barrier).
  { apply total_lt with k; auto; unfold update.
    - intros m _. apply count_le. intros j _. destruct (Z.eqb_spec m k) as [->|]; lia.
    - rewrite Z.eqb_refl. apply count_lt with i; lia. }
  destruct todo as [|todo]; [lia|]. cbn [rounds]. rewrite E. apply IH; try lia.
  intros m Hm. unfold update. destruct (Z.eqb_spec m k) as [->|]; auto.
Qed.

Lemma barrier_exact :
  match barrier_method I with Some X => solution I X | None => ~ feasible I end.
Proof.
  apply rounds_right.
  - intros k Hk X HX. rewrite count_none; [lia|]. intros i Hi. pose proof (fits I X i HX Hi).
    pose proof (proj1 (min_over_ge (fun i => opens (W I i)) 0 (n - 1) _ ltac:(lia))
      (Z.le_refl _) i).
    cbv beta in *. lia.
  - rewrite Z2Nat.id, <- total_const by nia. apply total_mono. intros k _.
    rewrite <- (count_every n) at 2 by lia. now apply count_le.
Qed.
End Method.
