(* The checker's arguments are sound. *)
From Reslot Require Export Capacity Sums Checker.

Lemma times_into_spec time work bound g : 0 < work -> (0 < bound)%Q -> (bound < g)%Q ->
  0 <= times_into time work bound /\
  QDen g * time < (times_into time work bound + 1) * (Qnum g * work).
Proof.
  unfold Qlt, times_into. cbn -[Z.mul]. intros Hwork Hbound above.
  assert (0 < Qnum g) by nia. assert (step : 0 < work * Qnum bound) by nia.
  destruct (time <=? 0) eqn:?; [nia|].
  pose proof (divide (time * QDen bound - 1) _ step) as [_ most].
  assert (0 <= (time * QDen bound - 1) / (work * Qnum bound)) by (apply Z.div_pos; nia).
  generalize dependent ((time * QDen bound - 1) / (work * Qnum bound)). intros k most Hk.
  split; [assumption|]. apply (Z.mul_lt_mono_pos_r (QDen bound)); [lia|].
  apply (Z.mul_lt_mono_pos_l ((k + 1) * work)) in above; [|nia].
  assert (fit : time * QDen bound <= (k + 1) * (work * Qnum bound)) by lia.
  apply (Z.mul_le_mono_pos_l _ _ (QDen g)) in fit; lia.
Qed.

Section Stretched.
Variables (I : instance) (bound g : Q) (X : allocation).
Hypotheses (Hproper : proper I) (Hbound : (0 < bound)%Q) (Habove : (bound < g)%Q)
           (HX : solution (stretch I g) X).

Let Hstretched := proper_stretch I g Hproper (Qlt_trans _ _ _ Hbound Habove).
Let between a b i := (QDen g * a <=? slot X i) && (slot X i + Qnum g * len I <=? QDen g * b).
Let before t := count (fun i => slot X i <? QDen g * t) (size I).

Lemma room_between a b :
  count (between a b) (size I) <= procs I * times_into (b - a) (len I) bound.
Proof.
  destruct (times_into_spec (b - a) (len I) bound g (proj2 Hproper) Hbound Habove).
  rewrite Z.mul_comm. apply (capacity (stretch I g) every X Hstretched HX (QDen g * a)); auto.
  intros i _. unfold between, every. cbn -[Z.mul]. lia.
Qed.

Lemma native_between a b i : 0 <= i < size I ->
  a <= opens (W I i) -> closes (W I i) <= b -> between a b i = true.
Proof.
  intros Hi Ha Hb. pose proof (fits _ _ i HX Hi) as fit. cbn -[Z.mul] in fit. unfold between.
  apply (Z.mul_le_mono_pos_l _ _ (QDen g)) in Ha, Hb; lia.
Qed.

Lemma not_overfull w : overfull I w bound = false.
Proof.
  unfold overfull, span. pose proof (room_between (opens w) (closes w)).
  enough (natives I w <= count (between (opens w) (closes w)) (size I)) by lia.
  apply count_le. intros. apply native_between; lia.
Qed.

Lemma step_sound s : 0 < natives I (Window (to s) (due s)) ->
  before (to s) <= before (from s) + gain I bound s.
Proof.
  intros (k & Hk & native)%count_positive. cbn in native. unfold gain.
  pose proof (room_between (from s) (due s)).
  enough (before (to s) + natives I (Window (to s) (due s)) <=
          before (from s) + count (between (from s) (due s)) (size I)) by lia.
  apply count_compare. intros i Hi. cbn [opens closes].
  pose proof (native_between (to s) (due s) k Hk). pose proof (native_between (to s) (due s) i Hi).
  unfold between in *. lia.
Qed.

Lemma follow_sound steps : forall t k t' k', follow I bound steps t k = Some (t', k') ->
  before t' - k' <= before t - k.
Proof.
  induction steps as [|s rest IH]; cbn [follow]; intros t k t' k'; [intros [= -> ->]; lia|].
  destruct (_ && _) eqn:E; [|discriminate]. intros onward%IH.
  pose proof (step_sound s). replace t with (from s); lia.
Qed.

Lemma no_steps_hold steps : steps_hold I bound steps = false.
Proof.
  destruct steps as [|first rest]; [reflexivity|]. unfold steps_hold.
  destruct (follow _ _ _ _ _) as [[t gained]|] eqn:E; [|reflexivity].
  apply follow_sound in E. destruct (from first <=? t) eqn:later.
  - enough (before (from first) <= before t) by lia. apply count_le. intros i _.
    pose proof (Z.mul_le_mono_pos_l (from first) t (QDen g)). lia.
  - assert (0 <= before t) by apply count_nonneg.
    enough (before (from first) <= count (fun i => opens (W I i) <? from first) (size I)) by lia.
    apply count_le. intros i Hi. pose proof (fits _ _ i HX Hi) as fit. cbn -[Z.mul] in fit.
    pose proof (Z.mul_le_mono_pos_l (from first) (opens (W I i)) (QDen g)). lia.
Qed.
End Stretched.

Lemma one_interval I w bound : proper I -> (0 < bound)%Q ->
  overfull I w bound = true -> cannot_pass I bound.
Proof. intros HI Hb full g Hg [X HX]. now rewrite (not_overfull I bound g X) in full. Qed.

Lemma counting_argument I steps bound : proper I -> (0 < bound)%Q ->
  steps_hold I bound steps = true -> cannot_pass I bound.
Proof. intros HI Hb hold g Hg [X HX]. now rewrite (no_steps_hold I bound g X) in hold. Qed.

Lemma tight_set I m pick bound :
  (forall i, 0 <= i < m -> 0 <= pick i < size I) ->
  (forall i j, 0 <= i < m -> 0 <= j < m -> pick i = pick j -> i = j) ->
  cannot_pass (select I m pick) bound -> cannot_pass I bound.
Proof.
  intros into distinct limit g Hg whole.
  exact (limit g Hg (subset (stretch I g) m pick into distinct whole)).
Qed.

(** Unequal lengths *)

(* In each tick, at most one task a processor is running. *)
Lemma work_done I length X a t : 0 < procs I -> solution_with length I X ->
  (forall i, 0 <= i < size I -> a <= slot X i) ->
  total (fun i => Z.max 0 (Z.min (length i) (a + t - slot X i))) (size I) <= procs I * Z.max 0 t.
Proof.
  intros Hp [within apart] late. induction t as [t|t ? IH] using upward.
  - etransitivity; [apply (total_mono _ (fun i => 0 * i)) | rewrite total_times; lia].
    intros i Hi. specialize (late i Hi). lia.
  - set (running := fun i => (slot X i <=? a + t) && (a + t <? slot X i + length i)).
    assert (busy : count running (size I) <= count every (procs I)).
    { apply pigeonhole with (proc X); unfold running.
      - intros i Hi _. split; [now apply within | reflexivity].
      - intros i j Hi Hj. specialize (apart i j Hi Hj). lia. }
    rewrite count_every in busy by lia.
    match type of IH with total ?so_far _ <= _ =>
      etransitivity; [apply (total_le _ so_far running); unfold running|] end; [lia|].
    rewrite Z.max_r in * by lia. lia.
Qed.

Lemma one_interval_lengths I length w bound g X :
  0 < procs I -> 0 <= span w -> 0 < total length (size I) -> (0 < bound < g)%Q ->
  (forall i, 0 <= i < size I -> inside (W I i) w) ->
  times_into (span w * procs I) (total length (size I)) bound = 0 ->
  ~ solution_with (fun i => Qnum g * length i) (stretch I g) X.
Proof.
  intros Hp Hw work [Hbound above] hull none HX.
  destruct (times_into_spec (span w * procs I) _ bound g work Hbound above) as [_ short].
  rewrite none, <- total_times in short.
  assert (place : forall i, 0 <= i < size I ->
            QDen g * opens w <= slot X i /\ slot X i + Qnum g * length i <= QDen g * closes w).
  { intros i Hi. pose proof (proj1 HX i Hi) as fit. cbn -[Z.mul] in fit.
    destruct (hull i Hi) as [Ha Hb]. apply (Z.mul_le_mono_pos_l _ _ (QDen g)) in Ha, Hb; lia. }
  pose proof (work_done (stretch I g) _ X (QDen g * opens w) (QDen g * span w) Hp HX
                (fun i Hi => proj1 (place i Hi))) as done.
  cbn [size procs stretch] in done. rewrite (Z.max_r 0 (_ * _)) in done by nia.
  match type of done with total ?f _ <= _ =>
    lapply (total_mono (fun i => Qnum g * length i) f (size I)) end; [lia|].
  intros i Hi. specialize (place i Hi). unfold span. lia.
Qed.
