(* One of SmallWindow's two slots meets the conditions of Push. *)
From Reslot Require Export Near FA.

(* A longer slot holds a slot of the true length at any offset up to e. *)
Lemma shortened I e r E offset : 0 <= offset <= e -> insert_state (longer I e) E r ->
  insert_state I (Allocation (fun i => slot E i + offset) (proc E)) r.
Proof.
  intros Hoffset [Hr [within apart]]. split; [assumption|]. split; cbn in *.
  - intros i Hi on. specialize (within i Hi on). lia.
  - intros i j Hi Hj oni onj. specialize (apart i j Hi Hj oni onj). lia.
Qed.

Lemma neighbours_apart I X r : procs I = 1 -> 0 < len I -> insert_state I X r ->
  in_order I (except r) X -> 0 < r -> r + 1 < size I -> slot X (r - 1) + len I <= slot X (r + 1).
Proof.
  intros one HL [_ [within apart]] sorted **. unfold except in *.
  pose proof (within (r - 1)). pose proof (within (r + 1)).
  specialize (apart (r - 1) (r + 1)). specialize (sorted (r - 1) (r + 1)). cbv beta in *. lia.
Qed.

Lemma small_window_choice I X r E e : procs I = 1 -> proper I -> ordered I -> feasible I ->
  0 <= e ->
  insert_state I X r -> in_order I (except r) X ->
  insert_state (longer I e) E r -> in_order I (except r) E ->
  pushable I X r E e (slot_a I X r) \/ pushable I X r E e (slot_b I X r).
Proof.
  intros one HI order Hfeasible He HX sortedX HE sortedE. pose proof HI as [_ HL].
  assert (reach : forall Y, insert_state I Y r -> in_order I (except r) Y ->
            istart I r + len I <= iend I r /\ (0 < r -> slot Y (r - 1) + len I <= iend I r) /\
            (r + 1 < size I -> istart I r <= slot Y (r + 1))).
  { intros Y HY sorted. destruct (near_properties I r HI order Y HY sorted Hfeasible) as (HN & ?).
    pose proof (range_sound I r HI _ (proj1 HY) HN). lia. }
  pose proof (reach X HX sortedX) as rangeX.
  assert (rangeE : forall offset, 0 <= offset <= e ->
            (0 < r -> slot E (r - 1) + offset + len I <= iend I r) /\
            (r + 1 < size I -> istart I r <= slot E (r + 1) + offset)).
  { intros offset Hoffset. apply (reach _ (shortened I e r E offset Hoffset HE)).
    intros i j **. apply Z.add_le_mono_r. now apply sortedE. }
  pose proof (proj2 (rangeE 0 ltac:(lia))). pose proof (proj1 (rangeE e ltac:(lia))).
  pose proof (neighbours_apart I X r one HL HX sortedX).
  pose proof (neighbours_apart (longer I e) E r one ltac:(cbn; lia) HE sortedE) as apartE.
  cbn [len size longer] in apartE. unfold pushable.
  rewrite <- !(insertion_range_one I X r) by assumption.
  unfold slot_a, slot_b, snap. cbn [opens closes]. clear reach rangeE.
  repeat match goal with |- context [?a <? ?b] => destruct (Z.ltb_spec a b) end; lia.
Qed.
