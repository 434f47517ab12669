(* The counting behind `reserve`: grants fit, change one at a time, and always leave a place. *)
From Reslot Require Export Aligned Sums Reserve.

Section Block.
Variables (d : design) (booked seated : Z -> Z).
Hypothesis Hbooked : forall s, 0 <= booked s.

Lemma claim_nonneg s : 0 <= claim d booked seated s.
Proof. unfold claim. specialize (Hbooked s). lia. Qed.

Lemma grants_total n : 0 <= pool d -> 0 <= n ->
  total (grant d booked seated) n =
    n * private d + Z.min (pool d) (total (claim d booked seated) n).
Proof.
  intros HP. induction n as [n|n ? IH] using upward; intros.
  - replace n with 0 by lia. rewrite !total_empty; lia.
  - rewrite !total_next, IH by lia. unfold grant. pose proof (claim_nonneg n). lia.
Qed.

Lemma reserve_room own : adequate d = true -> within_grants d booked seated ->
  least_gamma d * own <= block_cells d -> own + total seated (sizes d) <= block_cells d.
Proof.
  intros ok within few. apply total_mono in within. pose proof (grants_total (sizes d)).
  pose proof (divide_ge (block_cells d) (least_gamma d) own).
  destruct d. cbn -[total Z.mul] in *. apply andb_prop in ok as [ok _]. lia.
Qed.

Lemma reserve_deletion booked' seated' : within_grants d booked seated ->
  (forall s, 0 <= booked' s <= booked s /\ seated' s <= seated s) ->
    within_grants d booked' seated'.
Proof.
  intros within lower s Hs. specialize (within s Hs).
  assert (total (claim d booked' seated') s <= total (claim d booked seated) s).
  { apply total_mono. intros i _. unfold claim. specialize (lower i). lia. }
  specialize (lower s). unfold grant in *. unfold claim at 1. lia.
Qed.

Lemma reserve_seating u : within_grants d booked seated -> seated u < grant d booked seated u ->
  let seated' := update seated u (seated u + 1) in
  within_grants d booked seated' /\ forall s, grant d booked seated' s = grant d booked seated s.
Proof.
  intros within spare seated'.
  assert (claims : forall s, claim d booked seated' s = claim d booked seated s).
  { intros s. unfold grant in spare. unfold claim at 1 in spare. unfold claim, seated', update.
    destruct (Z.eqb_spec s u) as [->|]; lia. }
  assert (grants : forall s, grant d booked seated' s = grant d booked seated s).
  { intros s. unfold grant. now rewrite claims, (total_same _ (claim d booked seated)). }
  split; [|assumption]. intros s Hs. rewrite grants. unfold seated', update.
  destruct (Z.eqb_spec s u) as [->|]; [lia | auto].
Qed.

Lemma reserve_booking u : 0 <= private d -> within_grants d booked seated ->
  let booked' := update booked u (booked u + 1) in
  within_grants d booked' seated \/
  exists v, 0 <= v < sizes d /\ 0 < seated v /\
    within_grants d booked' (update seated v (seated v - 1)).
Proof.
  intros HC within booked'. set (D := total (claim d booked seated)).
  assert (old : forall s, 0 <= s < sizes d -> seated s - private d <= Z.max 0 (pool d - D s)).
  { intros s Hs. specialize (within s Hs). unfold grant in within. fold D in within. lia. }
  assert (new : forall seated' s, (forall i, seated' i <= seated i) ->
            seated' s - private d <= Z.max 0 (pool d - D s - 1) ->
            seated' s <= grant d booked' seated' s).
  { intros seated' s lower fit. pose proof (count_between u (u + 1) s).
    lapply (total_le (claim d booked' seated') (claim d booked seated)
              (fun i => (u <=? i) && (i <? u + 1)) s).
    - fold D. unfold grant. unfold claim at 2. lia.
    - intros i _. specialize (lower i). unfold claim, booked', update.
      destruct (Z.eqb_spec i u) as [->|]; lia. }
  assert (later : forall a b, 0 <= a < b -> D a + seated a - private d <= D b).
  { intros a b ?. pose proof (total_longer _ (a + 1) b claim_nonneg) as more.
    rewrite total_next in more by lia. fold D in more. unfold claim in more. lia. }
  (* Only the window that takes the pool's last place can lose one. *)
  destruct (search (fun s => Z.max 0 (pool d - D s - 1) <? seated s - private d) (sizes d))
    as [(v & Hv & last)|none].
  - right. exists v. split; [assumption|]. split; [lia|]. intros s Hs. apply new; unfold update.
    + intros i. destruct (Z.eqb_spec i v) as [->|]; lia.
    + pose proof (old s Hs). pose proof (old v Hv). pose proof (later s v). pose proof (later v s).
      destruct (Z.eqb_spec s v) as [->|]; lia.
  - left. intros s Hs. specialize (none s Hs). apply new; lia.
Qed.

Lemma grant_at_least w m : (forall s, 0 <= seated s) -> 0 <= private d -> booked w <= m <= pool d ->
  pool d * (private d + booked w) <=
  pool d * grant d booked seated w + m * (total booked w + total seated w).
Proof.
  intros Hseated HC Hm. pose proof (total_nonneg _ w claim_nonneg) as HD. pose proof (Hbooked w).
  assert (total (claim d booked seated) w <= total booked w + total seated w).
  { rewrite <- total_plus. apply total_mono. intros i _. unfold claim.
    specialize (Hbooked i). specialize (Hseated i). lia. }
  assert (private d + Z.min (booked w) (Z.max 0 (pool d - total (claim d booked seated) w))
          <= grant d booked seated w) by (unfold grant; unfold claim at 2; lia).
  generalize dependent (total (claim d booked seated) w). intros D HD demand granted.
  apply (Z.mul_le_mono_nonneg_l _ _ m) in demand; [|lia].
  apply (Z.mul_le_mono_nonneg_l _ _ (pool d)) in granted; [|lia].
  enough (pool d * booked w <= pool d * Z.min (booked w) (Z.max 0 (pool d - D)) + m * D) by lia.
  clear -Hm HD H. destruct (Z_le_dec (pool d) D); [|destruct (Z_le_dec (booked w) (pool d - D))].
  - replace (Z.min _ _) with 0 by lia. nia.
  - replace (Z.min _ _) with (booked w) by lia. nia.
  - replace (Z.min _ _) with (pool d - D) by lia. nia.
Qed.
End Block.

Lemma dealt_total n K : 0 < K -> total (dealt n K) K = n.
Proof.
  intros HK. unfold dealt. pose proof (Z.div_mod n K). pose proof (Z.mod_pos_bound n K HK).
  rewrite total_plus, total_const by lia.
  rewrite (total_same _ (fun b => Z.b2z ((0 <=? b) && (b <? n mod K)))) by lia.
  rewrite total_count, count_between. lia.
Qed.

Lemma reserve_finds_a_place d K w x n (booked seated : Z -> Z -> Z) :
  adequate d = true -> 0 < K -> 0 < x -> 0 <= n ->
  (forall b s, 0 <= booked b s /\ 0 <= seated b s) ->
  (forall b, 0 <= b < K -> booked b w = dealt (per_task d * x) K b) ->
  total (fun b => seated b w) K < x ->
  total (fun b => total (booked b) w) K <= per_task d * n ->
  total (fun b => total (seated b) w) K <= n ->
  least_gamma d * (n + x) <= block_cells d * K ->
  exists b, 0 <= b < K /\ seated b w < grant d (booked b) (seated b) w.
Proof.
  intros ok HK Hx Hn signs deal waiting few_booked few_seated sparse.
  destruct (search (fun b => seated b w <? grant d (booked b) (seated b) w) K) as [(b & ?)|full];
    [exists b; lia | exfalso].
  pose proof (grant_at_least d) as each. destruct d as [B g R C S P].
  cbn [adequate block_cells least_gamma per_task private pool] in *.
  apply andb_prop in ok as [ok side]. rewrite all_range in side.
  assert (signs' : 0 < B /\ 0 < g /\ 0 < R /\ 0 <= C /\ 0 < P) by lia. clear ok.
  assert (exists m, (m - 1) * K < R * x /\ forall b, 0 <= b -> dealt (R * x) K b <= m)
    as (m & Hm & most).
  { exists (dealt (R * x) K 0). unfold dealt.
    pose proof (Z.div_mod (R * x) K). pose proof (Z.mod_pos_bound (R * x) K HK).
    split; [|lia]. destruct (0 <? _) eqn:?; cbn [Z.b2z]; lia. }
  assert (m_positive : 1 <= m).
  { pose proof (total_mono (dealt (R * x) K) (fun _ => m) K (fun b Hb => most b (proj1 Hb))) as sum.
    rewrite dealt_total, total_const in sum by lia. clear -sum signs' Hx HK. nia. }
  assert (room : R * g * n <= K * (R * B - g * (m - 1)) - 1).
  { apply (Z.mul_le_mono_nonneg_l _ _ R) in sparse; [|lia].
    apply (Z.mul_lt_mono_pos_l g) in Hm; lia. }
  assert (m_small : g * (m - 1) < R * B) by (assert (0 <= R * g * n) by (clear -signs' Hn; nia);
                                             clear -room H HK; nia).
  specialize (side m ltac:(clear -m_positive m_small signs'; nia)).
  assert (summed : total (fun b => P * (C + dealt (R * x) K b)) K <=
            total (fun b => P * seated b w + m * (total (booked b) w + total (seated b) w)) K).
  { apply total_mono. intros b Hb. specialize (full b Hb). specialize (most b (proj1 Hb)).
    rewrite <- (deal b Hb) in *. etransitivity; [apply (each (booked b) (seated b)) with (m := m)|];
      try apply signs; try lia.
    apply Z.add_le_mono_r, Z.mul_le_mono_nonneg_l; lia. }
  rewrite total_plus, !total_times, !total_plus, total_const, dealt_total in summed by lia.
  assert (demand : P * (C * K + (R - 1) * x + 1) <= m * (R + 1) * n).
  { apply Zlt_le_succ, (Z.mul_le_mono_nonneg_l _ _ P) in waiting; [|lia].
    apply (Z.mul_le_mono_nonneg_l _ _ m) in few_booked, few_seated; lia. }
  assert (supply : m * (R + 1) * (R * B - g * (m - 1)) <= g * P * (C * R + (R - 1) * (m - 1)))
    by lia.
  clear -demand supply room Hm signs' HK m_positive.
  assert (0 < g * P * R /\ 0 < m * (R + 1) /\ 0 <= g * P * (R - 1) /\ 0 < R * g) as signs
    by (clear -signs' m_positive; nia).
  apply (Z.mul_le_mono_nonneg_l _ _ (R * g)) in demand; [|lia].
  apply (Z.mul_le_mono_nonneg_l _ _ (m * (R + 1))) in room; [|lia].
  apply (Z.mul_le_mono_nonneg_l _ _ K) in supply; [|lia].
  apply Z.lt_le_incl, (Z.mul_le_mono_nonneg_l _ _ (g * P * (R - 1))) in Hm; lia.
Qed.

Lemma reserve_displaces I X r g j : procs I = 1 -> len I = 1 -> 0 <= j -> 2 ^ j <= g ->
  (forall i, 0 <= i < size I -> aligned 1 (W I i)) ->
  underallocated I (inject_Z g) -> insert_state I X r ->
  let there i := except r i && (opens (W I r) <=? slot X i) && (slot X i <? closes (W I r)) in
  span (W I r) <= count there (size I) ->
  exists i, 0 <= i < size I /\ there i = true /\ 2 ^ j * span (W I r) < span (W I i).
Proof.
  intros one unit Hj Hg all loose [Hr [within _]] there full.
  destruct (search (fun i => there i && (2 ^ j * span (W I r) <? span (W I i))) (size I))
    as [(i & ?)|none]; [exists i; lia | exfalso].
  assert (0 < 2 ^ j) by lia. pose proof (aligned_positive 1 (W I r) eq_refl (all r Hr)) as wide.
  assert (exists Y, aligned 1 Y /\ span Y = 2 ^ j * span (W I r) /\ inside (W I r) Y)
    as (Y & HY & spanY & holds).
  { destruct (all r Hr) as (k & a & Hk & ->). set (b := a / 2 ^ j).
    exists (Window (b * (1 * 2 ^ (k + j))) ((b + 1) * (1 * 2 ^ (k + j)))).
    split; [exists (k + j), b; split; [lia | reflexivity]|].
    unfold inside, span. cbn [opens closes]. rewrite Z.pow_add_r by lia.
    pose proof (divide a (2 ^ j) H) as [low high%Zlt_le_succ]. fold b in low, high.
    apply (Z.mul_le_mono_nonneg_l _ _ (2 ^ k)) in low, high; lia. }
  rewrite (underallocated_whole I _ g) in loose by (cbn -[Z.mul]; lia). destruct loose as [E HE].
  assert (few : natives I Y <= procs I * (span Y / g)).
  { apply (room_in (with_len I g) every E); auto.
    - split; cbn; lia.
    - unfold inside, span in *. lia.
    - intros i Hi. pose proof (fits _ E i HE Hi) as fit. cbn in fit |- *. unfold every. lia. }
  assert (span Y / g <= span (W I r)) by (apply Z.div_le_upper_bound; [lia | clear -spanY Hg wide;
    nia]).
  enough (count there (size I) < natives I Y) by (rewrite one in few; lia).
  unfold inside in holds. apply count_lt with r; unfold there, except in *; try lia.
  intros i Hi here. specialize (none i Hi). specialize (within i Hi ltac:(lia)).
  destruct (aligned_nest 1 (W I i) Y (slot X i)); auto; lia.
Qed.
