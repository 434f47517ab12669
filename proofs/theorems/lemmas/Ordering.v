(* Sorting the slots of an ordered instance keeps them valid. *)
From Reslot Require Export Capacity.

(* Selection sort, as far as position m. *)
Lemma sort_up_to n chosen (key : Z -> Z) m : exists from, permutes n chosen from /\
  forall i j, 0 <= i <= j -> i < m -> j < n -> chosen i = true -> chosen j = true ->
    key (from i) <= key (from j).
Proof.
  induction m as [m|m Hm (from & perm & sorted)] using upward.
  { exists (fun i => i). repeat split; auto; lia. }
  destruct (chosen m && (m <? n)) eqn:here.
  2: { exists from. split; [assumption|]. intros i j **. apply sorted; auto.
       destruct (Z.eq_dec i m) as [->|]; lia. }
  destruct (least (fun j => chosen j && (m <=? j)) (fun j => key (from j)) n)
    as [none|(k & Hk & later & best)]; [specialize (none m); lia|].
  destruct perm as (into & fixed & distinct).
  exists (fun i => from (if i =? m then k else if i =? k then m else i)). split; [split; [|split]|].
  - intros i Hi. destruct (Z.eqb_spec i m) as [->|]; [specialize (into k); lia|].
    destruct (Z.eqb_spec i k) as [->|]; [specialize (into m); lia | auto].
  - intros i Hi no. destruct (Z.eqb_spec i m) as [->|]; [lia|].
    destruct (Z.eqb_spec i k) as [->|]; [lia | auto].
  - intros i j Hi Hj same. apply distinct in same;
      destruct (i =? m) eqn:?, (i =? k) eqn:?, (j =? m) eqn:?, (j =? k) eqn:?; lia.
  - intros i j **. destruct (i =? m) eqn:?.
    + apply best; destruct (j =? m) eqn:?, (j =? k) eqn:?; lia.
    + replace (i =? k) with false by lia.
      apply sorted; destruct (j =? m) eqn:?, (j =? k) eqn:?; lia.
Qed.

Lemma sorting_exists I chosen X : exists T, sorts I chosen X T.
Proof.
  destruct (sort_up_to (size I) chosen (slot X) (size I)) as (from & perm & sorted).
  exists (shuffle X from), from. split; [assumption|]. split; [reflexivity|].
  intros i j **. apply sorted; auto; lia.
Qed.

(* A permutation cannot send a set into the same set less one member. *)
Lemma escapes n chosen from (P : Z -> bool) i : permutes n chosen from ->
  0 <= i < n -> chosen i = true -> P i = true ->
  exists j, 0 <= j < n /\ chosen j = true /\ P j = true /\ (P (from j) = false \/ from j = i).
Proof.
  intros (into & _ & distinct) Hi yes Pi.
  destruct (search (fun j => chosen j && P j && (negb (P (from j)) || (from j =? i))) n)
    as [(j & ? & ?)|none]; [exists j; lia|]. exfalso.
  assert (count (fun j => chosen j && P j) n <= count (fun j => chosen j && P j && except i j) n).
  { apply pigeonhole with from; [|auto]. intros j Hj.
    specialize (none j Hj). specialize (into j Hj). unfold except. lia. }
  enough (count (fun j => chosen j && P j && except i j) n < count (fun j => chosen j && P j) n)
    by lia.
  apply count_lt with i; unfold except; lia.
Qed.

Lemma ordering_part I placed chosen X T : ordered I -> valid I placed X ->
  (forall i, chosen i = true -> placed i = true) -> sorts I chosen X T -> valid I placed T.
Proof.
  intros order [within apart] among (from & perm & -> & sorted).
  pose proof perm as (into & fixed & distinct).
  assert (stays : forall i, 0 <= i < size I -> placed i = true -> placed (from i) = true).
  { intros i Hi on. destruct (chosen i) eqn:E; [|now rewrite fixed].
    apply among. rewrite <- E. now apply into. }
  split; cbn.
  - intros i Hi on. destruct (chosen i) eqn:yes; [|rewrite fixed; auto].
    assert (own : forall j, 0 <= j < size I -> chosen j = true -> _) by
      exact (fun j Hj c => within (from j) (proj1 (into j Hj)) (stays j Hj (among j c))).
    split; [|split; [|now apply own]].
    + destruct (escapes _ _ _ (fun j => j <=? i) i perm Hi yes) as (j & Hj & c & ? & ?); [lia|].
      specialize (own j Hj c). specialize (into j Hj). specialize (order i (from j)).
      specialize (sorted j i). cbn in sorted. lia.
    + destruct (escapes _ _ _ (fun j => i <=? j) i perm Hi yes) as (j & Hj & c & ? & ?); [lia|].
      specialize (own j Hj c). specialize (into j Hj). specialize (order (from j) i).
      specialize (sorted i j). cbn in sorted. lia.
  - intros i j Hi Hj **. apply apart; auto; now apply into.
Qed.

Lemma ordering I X T : ordered I -> solution I X -> sorts I every X T -> ordered_solution I T.
Proof.
  intros order HX HT. split; [now apply (ordering_part I every every X)|].
  now destruct HT as (? & _ & _ & ?).
Qed.

(* In an ordered solution, k rounds of the processors take k lengths. *)
Lemma ordered_gap I X i j k : proper I -> ordered_solution I X ->
  0 <= k -> 0 <= i -> i + k * procs I <= j < size I -> slot X i + k * len I <= slot X j.
Proof.
  intros HI [HX sorted] Hk Hi Hj. apply (spread_run I every X HI HX _ _ k i j); auto.
  intros m Hm. repeat split; apply sorted; auto; lia.
Qed.

Lemma cyclic_solution I time : proper I ->
  (forall i, 0 <= i < size I -> opens (W I i) <= time i /\ time i + len I <= closes (W I i)) ->
  (forall i j, 0 <= i <= j -> j < size I -> time i <= time j) ->
  (forall i, 0 <= i -> i + procs I < size I -> time i + len I <= time (i + procs I)) ->
  ordered_solution I (cyclic I time).
Proof.
  intros [Hp HL] within sorted spaced. split; [split|intros i j **; now apply sorted]; cbn.
  - intros i Hi _. specialize (within i Hi). pose proof (Z.mod_pos_bound i _ Hp). lia.
  - assert (far : forall i j, 0 <= i < j -> j < size I -> i mod procs I = j mod procs I ->
                              time i + len I <= time j).
    { intros i j Hi Hj same. pose proof (same_residue i j _ Hp).
      specialize (spaced i). specialize (sorted (i + procs I) j). lia. }
    intros i j **. destruct (Z_lt_dec i j); [left | right]; apply far; auto; lia.
Qed.

Lemma ordering_cyclic I X : proper I -> ordered_solution I X ->
  ordered_solution I (cyclic I (slot X)).
Proof.
  intros HI HX. apply cyclic_solution; auto.
  - intros i Hi. pose proof (fits I X i (proj1 HX) Hi). lia.
  - intros. now apply HX.
  - intros i **. pose proof (ordered_gap I X i (i + procs I) 1 HI HX). lia.
Qed.

(* Windows that do not nest are in order once sorted by their midpoints. *)
Lemma renumbering I : no_nesting I ->
  exists from, permutes (size I) every from /\ ordered (select I (size I) from).
Proof.
  intros flat.
  destruct (sort_up_to (size I) every (fun i => opens (W I i) + closes (W I i)) (size I))
    as (from & perm & sorted).
  exists from. split; [assumption|]. intros i j Hi Hj. cbn in *. destruct perm as [into _].
  assert (Hi' : 0 <= from i < size I) by (apply into; lia).
  assert (Hj' : 0 <= from j < size I) by (apply into; lia).
  pose proof (flat _ _ Hi' Hj'). pose proof (flat _ _ Hj' Hi').
  specialize (sorted i j Hi ltac:(lia) Hj eq_refl eq_refl). lia.
Qed.

Lemma renumbered_feasible I from : permutes (size I) every from ->
  feasible (select I (size I) from) <-> feasible I.
Proof.
  intros (into & _ & distinct). split; [|apply subset; auto; apply into].
  set (back := fun v => match find (fun i => from i =? v) (range 0 (size I)) with
                        | Some i => i | None => 0 end).
  assert (inverse : forall v, 0 <= v < size I -> 0 <= back v < size I /\ from (back v) = v).
  { intros v Hv. unfold back. destruct (find _ _) as [i|] eqn:E.
    - apply find_some in E. rewrite in_range in E. lia.
    - assert (count every (size I) <= count (except v) (size I)).
      { apply pigeonhole with from; [|auto]. intros i Hi _. split; [now apply into|].
        unfold except. now rewrite (find_none _ _ E i) by now apply in_range. }
      enough (count (except v) (size I) < count every (size I)) by lia.
      apply count_lt with v; auto. unfold except. lia. }
  intros [X [within apart]]. exists (shuffle X back). split; cbn in *.
  - intros v Hv _. destruct (inverse v Hv) as [Hb E].
    specialize (within _ Hb eq_refl). now rewrite E in within.
  - intros u v Hu Hv **. destruct (inverse u Hu), (inverse v Hv). apply apart; auto. congruence.
Qed.
