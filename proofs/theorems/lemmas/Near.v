(* Snap and Near. *)
From Reslot Require Export Insertion.

Lemma snap_properties length s w : length <= span w -> let r := snap length s w in
  inside (Window r (r + length)) w /\
  r <= Z.max (opens w) s /\ Z.min (closes w) (s + length) <= r + length /\
  forall t, inside (Window t (t + length)) w -> Z.abs (r - s) <= Z.abs (t - s).
Proof.
  unfold snap, span, inside. cbn.
  destruct (s <? _) eqn:?; [|destruct (closes w <? _) eqn:?]; repeat split; lia.
Qed.

Section Near.
Variables (I : instance) (r : Z).
Hypotheses (Hproper : proper I) (Hordered : ordered I).
Notation left := (slot (leftmost I)).
Notation right := (slot (rightmost I)).
Variable X : allocation.
Hypotheses (Hstate : insert_state I X r) (Hsorted : in_order I (except r) X)
           (Hfeasible : feasible I).

Lemma others_fit i : 0 <= i < size I -> i <> r ->
  opens (W I i) <= slot X i /\ slot X i + len I <= closes (W I i).
Proof. intros. pose proof (proj1 (proj2 Hstate) i). unfold except in *. lia. Qed.

Lemma others_sorted i j : 0 <= i <= j -> j < size I -> i <> r -> j <> r -> slot X i <= slot X j.
Proof. intros. apply Hsorted; unfold except; lia. Qed.

Lemma left_before_next : r + 1 < size I -> left r <= slot X (r + 1).
Proof.
  intros. destruct Hstate as [Hr HX]. pose proof Hproper as [Hp _].
  destruct (left_chain I Hproper r) as (k & ? & ? & ->); [lia|].
  apply (spread_around I _ X Hproper HX _ _ k (r - k * procs I) (r + 1) r); try lia.
  intros m **. pose proof (others_fit m). pose proof (others_sorted m (r + 1)).
  pose proof (Hordered (r - k * procs I) m). unfold except. lia.
Qed.

Lemma right_after_previous : 0 < r -> slot X (r - 1) <= right r.
Proof.
  intros. destruct Hstate as [Hr HX]. pose proof Hproper as [Hp _].
  destruct (right_chain I Hproper r) as (k & ? & ? & ->); [lia|].
  enough (slot X (r - 1) + k * len I <= closes (W I (r + k * procs I)) - len I) by lia.
  apply (spread_around I _ X Hproper HX _ _ k (r - 1) (r + k * procs I) r); try lia.
  intros m **. pose proof (others_fit m). pose proof (others_sorted (r - 1) m).
  pose proof (Hordered m (r + k * procs I)). unfold except. lia.
Qed.

Lemma near_properties : near_solution I X r (near I X r).
Proof.
  pose proof Hstate as [Hr HX]. pose proof Hproper as [_ Hlen].
  pose proof (leftmost_solves I Hproper Hordered Hfeasible) as HL.
  unfold near. destruct (_ || _) eqn:early.
  { split; [assumption|]. split; [lia | apply left_before_next]. }
  split; [|rewrite join_slot; pose proof (others_sorted (r - 1) (r + 1)); lia].
  destruct (Z.eqb_spec (procs I) 1) as [one|].
  2: { apply join_solves; auto. pose proof right_after_previous. lia. }
  unfold join.
  assert (gap : forall i j, 0 <= i < j -> j < size I -> i <> r -> j <> r ->
                            slot X i + len I <= slot X j).
  { intros i j **. pose proof (others_sorted i j). destruct HX as [within apart].
    pose proof (within i). pose proof (within j). specialize (apart i j). unfold except in *. lia. }
  set (time := fun i : Z => if i <? r then _ else _).
  assert (spaced : forall i j, 0 <= i < j -> j < size I -> time i + len I <= time j).
  { intros i j **. unfold time. pose proof (ordered_gap I _ i j 1 Hproper HL).
    pose proof (ordered_gap I _ i r 1 Hproper HL). pose proof (gap i j). pose proof (gap (r - 1) j).
    destruct (i <? r) eqn:?, (i =? r) eqn:?, (j <? r) eqn:?, (j =? r) eqn:?; lia. }
  apply cyclic_solution; auto.
  - intros i Hi. unfold time. pose proof (fits I _ i (proj1 HL) Hi).
    destruct (i <? r) eqn:?; [lia|]. destruct (Z.eqb_spec i r) as [->|]; [|now apply others_fit].
    pose proof (others_fit (r - 1)). pose proof (Hordered (r - 1) r). lia.
  - intros i j **. destruct (Z.eq_dec i j) as [->|]; [|specialize (spaced i j)]; lia.
  - intros. apply spaced; lia.
Qed.
End Near.
