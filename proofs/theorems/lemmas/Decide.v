(* Tests that Coq can run on one instance, each with the proof that it decides its property. *)
From Reslot Require Export Aligned Exactness.

Definition all_tasks I (P : Z -> bool) := forallb P (range 0 (size I)).
Definition all_pairs I (P : Z -> Z -> bool) := all_tasks I (fun i => all_tasks I (P i)).

Lemma all_pairs_spec I P : all_pairs I P = true <->
  forall i j, 0 <= i < size I -> 0 <= j < size I -> P i j = true.
Proof. unfold all_pairs, all_tasks. rewrite all_range. setoid_rewrite all_range. firstorder. Qed.

Definition valid_test I (placed : Z -> bool) X :=
  all_tasks I (fun i => negb (placed i) || (opens (W I i) <=? slot X i) &&
    (slot X i + len I <=? closes (W I i)) && (0 <=? proc X i) && (proc X i <? procs I)) &&
  all_pairs I (fun i j => negb (placed i && placed j && (proc X i =? proc X j)) || (i =? j) ||
    (slot X i + len I <=? slot X j) || (slot X j + len I <=? slot X i)).

Lemma valid_tested I placed X : valid I placed X <-> valid_test I placed X = true.
Proof.
  unfold valid, valid_test, all_tasks. rewrite andb_true_iff, all_range, all_pairs_spec.
  split; intros [within apart];
    (split; [intros i Hi; specialize (within i Hi) | intros i j Hi Hj;
      specialize (apart i j Hi Hj)]);
    lia.
Qed.

Lemma ordered_tested I : ordered I <-> all_pairs I (fun i j =>
  (j <? i) || (opens (W I i) <=? opens (W I j)) && (closes (W I i) <=? closes (W I j))) = true.
Proof. rewrite all_pairs_spec. split; intros H i j; specialize (H i j); lia. Qed.

Lemma in_order_tested I placed X : in_order I placed X <-> all_pairs I (fun i j =>
  (j <? i) || negb (placed i && placed j) || (slot X i <=? slot X j)) = true.
Proof. rewrite all_pairs_spec. split; intros H i j; specialize (H i j); lia. Qed.

Lemma no_nesting_tested I : no_nesting I <-> all_pairs I (fun i j =>
  (opens (W I j) <=? opens (W I i)) || (closes (W I i) <=? closes (W I j))) = true.
Proof. rewrite all_pairs_spec. split; intros H i j; specialize (H i j); lia. Qed.

Lemma permutes_tested I chosen from : all_pairs I (fun i j =>
    (0 <=? from i) && (from i <? size I) && eqb (chosen (from i)) (chosen i) &&
    (chosen i || (from i =? i)) && (negb (from i =? from j) || (i =? j))) = true ->
  permutes (size I) chosen from.
Proof.
  rewrite all_pairs_spec. intros H.
  split; [|split]; [intros i Hi; specialize (H i i) .. | intros i j; specialize (H i j)]; lia.
Qed.

Definition feasible_test I := if barrier_method I then true else false.

Lemma feasible_tested I : proper I -> 0 <= size I -> feasible I <-> feasible_test I = true.
Proof.
  intros HI some. pose proof (barrier_exact I HI some). unfold feasible_test.
  destruct (barrier_method I) as [X|]; [split; [reflexivity | now exists X] | easy].
Qed.

Definition window_eqb v w := (opens v =? opens w) && (closes v =? closes w).
Definition aligns_test cell w v :=
  match align cell w with Some u => window_eqb u v | None => false end.

Lemma aligns_tested cell n (w v : Z -> window) : 0 < cell ->
  forallb (fun i => aligns_test cell (w i) (v i)) (range 0 n) = true ->
  forall i, 0 <= i < n -> aligns_to cell (w i) (v i).
Proof.
  rewrite all_range. intros Hc all i Hi. specialize (all i Hi).
  unfold aligns_test, window_eqb in all.
  pose proof (align_correct cell (w i) Hc).
  destruct (align cell (w i)) as [[a b]|]; [|discriminate].
  destruct (v i) as [a' b']. cbn in all. now replace a' with a by lia; replace b' with b by lia.
Qed.

Lemma aligned_tested cell n (w : Z -> window) : 0 < cell ->
  forallb (fun i => aligns_test cell (w i) (w i)) (range 0 n) = true ->
  forall i, 0 <= i < n -> aligned cell (w i).
Proof. intros Hc all i Hi. apply (aligns_tested cell n w w Hc all i Hi). Qed.

(* An instance and an allocation written out as lists. *)
Definition item {A} (default : A) (items : list A) (i : Z) := nth (Z.to_nat i) items default.
Definition listed p length (windows : list (Z * Z)) :=
  Instance p length (Z.of_nat (List.length windows))
    (fun i => let (a, b) := item (0, 0) windows i in Window a b).
Definition placing (slots processors : list Z) := Allocation (item 0 slots) (item 0 processors).

(* Proves a property of one given instance by running its test. *)
Ltac run_test :=
  lazymatch goal with
  | |- solution _ _ => apply valid_tested; run_test
  | |- valid _ _ _ => apply valid_tested; run_test
  | |- ordered _ => apply ordered_tested; run_test
  | |- in_order _ _ _ => apply in_order_tested; run_test
  | |- no_nesting _ => apply no_nesting_tested; run_test
  | |- permutes _ _ _ => apply permutes_tested; run_test
  | |- underallocated _ _ => unfold underallocated; run_test
  | |- feasible _ => apply feasible_tested; run_test
  | |- forall i, 0 <= i < _ -> aligns_to _ _ _ => apply aligns_tested; run_test
  | |- forall i, 0 <= i < _ -> aligned _ _ => apply aligned_tested; run_test
  | |- ~ underallocated _ _ => unfold underallocated; run_test
  | |- ~ feasible _ => rewrite feasible_tested; run_test
  | |- ~ solution _ _ => unfold solution; run_test
  | |- ~ valid _ _ _ => rewrite valid_tested; run_test
  | |- ~ ordered _ => rewrite ordered_tested; run_test
  | |- ~ in_order _ _ _ => rewrite in_order_tested; run_test
  | |- ordered_solution _ _ => split; run_test
  | |- insert_state _ _ _ => split; run_test
  | |- _ /\ _ => split; run_test
  | |- _ => vm_compute; intuition congruence
  end.
