(* Two results that Coq gets by running an example: VA fails, and Align needs a power of two. *)
From Reslot Require Export VA Decide.

Definition step_test (after : option state) (k : Z) :=
  match after with
  | None => false
  | Some s => let I := instance_of s in
      all_tasks I (fun i => aligns_test 1 (W I i) (W I i)) && counts_fit I 2 &&
      eqb (valid_test I every (allocation_of s)) (k <? 18)
  end.

Lemma va_refuted height k : 0 <= k <= 18 ->
  exists s, run height (firstn (Z.to_nat k) counterexample) = Some s /\
    (forall i, 0 <= i < size (instance_of s) -> aligned 1 (W (instance_of s) i)) /\
    underallocated (instance_of s) 2 /\
    (solution (instance_of s) (allocation_of s) <-> k < 18).
Proof.
  intros Hk.
  assert (tested : step_test (run height (firstn (Z.to_nat k) counterexample)) k = true).
  { assert (Hk' : 0 <= k < 19) by lia. clear Hk. revert k Hk'. apply all_range.
    destruct height; vm_compute; reflexivity. }
  destruct (run _ _) as [s|]; [|discriminate]. exists s. cbn [step_test] in tested.
  rewrite !andb_true_iff in tested. destruct tested as [[shapes room] same%eqb_prop].
  pose proof (aligned_tested 1 _ _ eq_refl shapes) as all.
  split; [reflexivity|]. split; [assumption|]. split.
  - now apply (counting_decides (instance_of s) 2 1 1).
  - unfold solution. rewrite valid_tested, same. lia.
Qed.

(* Some tasks in one wide window, and one in a narrow window. *)
Definition crowd (wide_tasks : nat) (wide narrow : Z * Z) :=
  listed 1 1 (narrow :: repeat wide wide_tasks).

Lemma alignment_remark g : g = 7%Q \/ g = 27%Q ->
  exists I V, proper I /\ (forall i, 0 <= i < size I -> aligns_to (len I) (W I i) (V i)) /\
    underallocated I (4 * g) /\ ~ underallocated (Instance (procs I) (len I) (size I) V) g.
Proof.
  intros [-> | ->].
  - exists (crowd 17 (1, 511) (145, 173)), (W (crowd 17 (128, 256) (152, 160))). run_test.
  - exists (crowd 8 (1, 1023) (325, 433)), (W (crowd 8 (256, 512) (352, 384))). run_test.
Qed.
