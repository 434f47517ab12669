(* How many slots an interval can hold, and what does not change whether a solution exists. *)
From Reslot Require Export Counting.

Section Valid.
Variables (I : instance) (placed : Z -> bool) (X : allocation).
Hypotheses (Hproper : proper I) (Hvalid : valid I placed X).

(* At most k slots on each processor start within k lengths. *)
Lemma capacity a k P : 0 <= k ->
  (forall i, 0 <= i < size I -> P i = true -> placed i = true /\ a <= slot X i < a + k * len I) ->
  count P (size I) <= k * procs I.
Proof.
  destruct Hproper as [Hp HL], Hvalid as [fits apart]. intros Hk within.
  rewrite <- (count_every (k * procs I)) by nia.
  apply pigeonhole with (f := fun i => (slot X i - a) / len I * procs I + proc X i).
  - intros i Hi yes. destruct (within i Hi yes) as [on ?], (fits i Hi on) as (_ & _ & ?).
    pose proof (divide_ge (slot X i - a) _ 0 HL). pose proof (divide_ge (slot X i - a) _ k HL).
    assert (0 <= (slot X i - a) / len I < k) as bounds by lia.
    split; [|reflexivity]. generalize dependent ((slot X i - a) / len I). intros. nia.
  - intros i j Hi Hj Pi Pj same.
    destruct (within i Hi Pi) as [oni _], (within j Hj Pj) as [onj _].
    destruct (fits i Hi oni) as (_ & _ & ?), (fits j Hj onj) as (_ & _ & ?).
    destruct (Z.div_mod_unique (procs I) ((slot X i - a) / len I) ((slot X j - a) / len I)
                (proc X i) (proc X j)) as [cell ?]; try lia.
    pose proof (divide (slot X i - a) _ HL) as near_i. rewrite cell in near_i.
    pose proof (divide (slot X j - a) _ HL). specialize (apart i j Hi Hj oni onj). lia.
Qed.

(* More than k slots a processor spread their starts over at least k lengths. *)
Lemma spread a b k P : 0 <= k -> k * procs I < count P (size I) ->
  (forall i, 0 <= i < size I -> P i = true -> placed i = true /\ a <= slot X i <= b) ->
  a + k * len I <= b.
Proof.
  intros Hk many within. apply Z.nlt_ge. intros short.
  enough (count P (size I) <= k * procs I) by lia.
  apply (capacity a k P Hk). intros i Hi yes. specialize (within i Hi yes). lia.
Qed.

(* The same for the tasks i to j. *)
Lemma spread_run a b k i j : 0 <= k -> 0 <= i -> i + k * procs I <= j < size I ->
  (forall m, i <= m <= j -> placed m = true /\ a <= slot X m <= b) -> a + k * len I <= b.
Proof.
  intros Hk Hi Hj within. apply (spread a b k (fun m => (i <=? m) && (m <? j + 1)) Hk).
  - rewrite count_between. lia.
  - intros. apply within. lia.
Qed.

(* The same again, leaving out task r. *)
Lemma spread_around a b k i j r : 0 <= k -> 0 <= i -> i + k * procs I < j < size I ->
  (forall m, i <= m <= j -> m <> r -> placed m = true /\ a <= slot X m <= b) -> a + k * len I <= b.
Proof.
  intros Hk Hi Hj within.
  set (P := fun m => (i <=? m) && (m <? j + 1) && except r m). apply (spread a b k P Hk).
  - pose proof (count_cover (fun m => (i <=? m) && (m <? j + 1)) P
                  (fun m => (r <=? m) && (m <? r + 1)) (size I)) as cover.
    rewrite !count_between in cover. lapply cover; [lia|]. unfold P, except. lia.
  - unfold P, except. intros. apply within; lia.
Qed.

Lemma room_in a b P : a <= b ->
  (forall i, 0 <= i < size I -> P i = true ->
     placed i = true /\ a <= slot X i /\ slot X i + len I <= b) ->
  count P (size I) <= procs I * ((b - a) / len I).
Proof.
  destruct Hproper as [_ HL]. intros Hab within. rewrite Z.mul_comm. apply (capacity a).
  - apply divide_ge; lia.
  - intros i Hi yes. specialize (within i Hi yes). pose proof (divide (b - a) _ HL). lia.
Qed.
End Valid.

Lemma fits I X i : solution I X -> 0 <= i < size I ->
  opens (W I i) <= slot X i /\ slot X i + len I <= closes (W I i) /\ 0 <= proc X i < procs I.
Proof. intros [H _] Hi. now apply H. Qed.

Lemma subset I m pick :
  (forall i, 0 <= i < m -> 0 <= pick i < size I) ->
  (forall i j, 0 <= i < m -> 0 <= j < m -> pick i = pick j -> i = j) ->
  feasible I -> feasible (select I m pick).
Proof.
  intros into distinct [X [within apart]]. exists (shuffle X pick). split; cbn.
  - intros. apply within; auto.
  - intros. apply apart; auto.
Qed.

(* Rounding every slot down to a whole tick keeps a solution, and moves no slot that was whole. *)
Lemma whole_ticks I k T : 0 < k -> solution (finer k I) T ->
  exists T', solution I T' /\
    forall S r, moves I r S T' <= moves (finer k I) r (finer_allocation k S) T.
Proof.
  intros Hk [within apart]. exists (Allocation (fun i => slot T i / k) (proc T)).
  split; [split|]; cbn in *.
  - intros i Hi on. specialize (within i Hi on). pose proof (divide (slot T i) k Hk).
    generalize dependent (slot T i / k). intros. nia.
  - intros i j Hi Hj oni onj differ same. rewrite !divide_ge by lia.
    specialize (apart i j Hi Hj oni onj differ same).
    pose proof (divide (slot T i) k Hk). pose proof (divide (slot T j) k Hk). lia.
  - intros S r. apply count_le. intros i _. unfold moved. cbn.
    destruct (Z.eq_dec (k * slot S i) (slot T i)) as [<-|]; [|lia].
    rewrite Z.mul_comm, Z.div_mul; lia.
Qed.

Definition with_len I length := Instance (procs I) length (size I) (W I).

Lemma feasible_finer I k : 0 < k -> feasible (finer k I) <-> feasible I.
Proof.
  intros Hk. split; intros [X HX].
  - destruct (whole_ticks I k X Hk HX) as (T & ? & _). now exists T.
  - destruct HX as [within apart]. exists (finer_allocation k X). split; cbn.
    + intros i Hi on. specialize (within i Hi on). nia.
    + intros i j Hi Hj oni onj differ same. specialize (apart i j Hi Hj oni onj differ same). nia.
Qed.

(* When the stretched length is whole, the ticks need no splitting. *)
Lemma underallocated_whole I g length : Qnum g * len I = QDen g * length ->
  underallocated I g <-> feasible (with_len I length).
Proof.
  intros whole. rewrite <- (feasible_finer (with_len I length) (QDen g)) by lia.
  unfold underallocated, stretch. now rewrite whole.
Qed.

Lemma underallocated_one I : underallocated I 1 <-> feasible I.
Proof. destruct I as [p L n w]. now apply (underallocated_whole (Instance p L n w) 1 L). Qed.

Lemma proper_stretch I g : proper I -> (0 < g)%Q -> proper (stretch I g).
Proof. unfold proper, Qlt. cbn. nia. Qed.
