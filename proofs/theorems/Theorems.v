(* Every theorem, stated in the terms of the files imported here. The proofs are in lemmas/. *)
From Reslot Require Import Definitions Procedures Checker VA Reserve Barrier FA.
From Reslot Require Near Gamma Arguments Refutation Grants LowerBound Exactness SmallWindow Jumps.

(** * Ticks *)

(* Splitting the ticks allows no new instance to be solved, and saves no move. *)
Theorem whole_ticks I k T : 0 < k -> solution (finer k I) T ->
  exists T', solution I T' /\
    forall S r, moves I r S T' <= moves (finer k I) r (finer_allocation k S) T.
Proof. apply Capacity.whole_ticks. Qed.

(** * Ordered instances, on any number of processors *)

(* Sorting a solution gives an ordered solution. Sorting some slots of a valid allocation keeps it
   valid. An ordered solution can be dealt round the processors in turn. *)
Theorem ordering I : proper I -> ordered I ->
  (forall S T, solution I S -> sorts I every S T -> ordered_solution I T) /\
  (forall placed chosen S T, valid I placed S -> (forall i, chosen i = true -> placed i = true) ->
     sorts I chosen S T -> valid I placed T) /\
  (forall S, ordered_solution I S -> ordered_solution I (cyclic I (slot S))).
Proof.
  split; [|split]; intros;
    eauto 2 using Ordering.ordering, Ordering.ordering_part, Ordering.ordering_cyclic.
Qed.

Theorem sorting_exists I chosen S : exists T, sorts I chosen S T.
Proof. apply Ordering.sorting_exists. Qed.

Theorem leftmost_properties I : proper I -> ordered I -> feasible I ->
  ordered_solution I (leftmost I) /\ ordered_solution I (rightmost I) /\
  forall X i, ordered_solution I X -> 0 <= i < size I ->
    slot (leftmost I) i <= slot X i <= slot (rightmost I) i.
Proof. apply Leftmost.leftmost_properties. Qed.

(* The paper's three properties, and that no slot in the window is nearer to s. *)
Theorem snap_properties length s w : length <= span w ->
  let r := snap length s w in
  inside (Window r (r + length)) w /\
  r <= Z.max (opens w) s /\
  Z.min (closes w) (s + length) <= r + length /\
  forall t, inside (Window t (t + length)) w -> Z.abs (r - s) <= Z.abs (t - s).
Proof. apply Near.snap_properties. Qed.

Theorem near_properties I S r : proper I -> ordered I -> feasible I ->
  insert_state I S r -> in_order I (except r) S ->
  near_solution I S r (near I S r).
Proof. intros. now apply Near.near_properties. Qed.

Theorem insertion_range_one I S r s : procs I = 1 -> proper I -> ordered I -> insert_state I S r ->
  istart I r <= s /\ s + len I <= iend I r <->
  exists Y, ordered_solution I Y /\ slot Y r = s.
Proof. apply Insertion.insertion_range_one. Qed.

(* On p processors, the ranges of the next p - 1 tasks must each hold a slot as well. *)
Theorem insertion_range I S r s : proper I -> ordered I -> insert_state I S r ->
  istart I r <= s /\ s + len I <= iend I r /\
    (forall m, r < m < r + procs I -> m < size I -> istart I m + len I <= iend I m) <->
  exists Y, ordered_solution I Y /\ slot Y r = s.
Proof. apply Insertion.insertion_range. Qed.

(** * Gamma, and what "infeasible" rests on *)

Theorem gamma_ordered I : proper I -> ordered I -> 0 < size I -> has_gamma I (gamma_formula I).
Proof. apply Gamma.gamma_ordered. Qed.

(* When no windows nest, the tasks can be put in order, and the formula then gives gamma. *)
Theorem gamma_no_nesting I : proper I -> no_nesting I -> 0 < size I ->
  exists order, permutes (size I) every order /\ ordered (select I (size I) order) /\
    has_gamma I (gamma_formula (select I (size I) order)).
Proof. apply Gamma.gamma_no_nesting. Qed.

(* A limit on some of the tasks is a limit on them all. *)
Theorem tight_set I m pick bound :
  (forall i, 0 <= i < m -> 0 <= pick i < size I) ->
  (forall i j, 0 <= i < m -> 0 <= j < m -> pick i = pick j -> i = j) ->
  cannot_pass (select I m pick) bound -> cannot_pass I bound.
Proof. apply Arguments.tight_set. Qed.

Theorem one_interval I w bound : proper I -> (0 < bound)%Q ->
  overfull I w bound = true -> cannot_pass I bound.
Proof. apply Arguments.one_interval. Qed.

Theorem one_interval_lengths I length w bound g S :
  0 < procs I -> 0 <= span w -> 0 < total length (size I) -> (0 < bound < g)%Q ->
  (forall i, 0 <= i < size I -> inside (W I i) w) ->
  times_into (span w * procs I) (total length (size I)) bound = 0 ->
  ~ solution_with (fun i => Qnum g * length i) (stretch I g) S.
Proof. apply Arguments.one_interval_lengths. Qed.

Theorem counting_argument I steps bound : proper I -> (0 < bound)%Q ->
  steps_hold I bound steps = true -> cannot_pass I bound.
Proof. apply Arguments.counting_argument. Qed.

Theorem barrier_exact I : proper I -> 0 <= size I ->
  match barrier_method I with Some X => solution I X | None => ~ feasible I end.
Proof. apply Exactness.barrier_exact. Qed.

(** * Aligned windows, on any number of processors

   With `cell = len I`, the equation on g says that g = 2 ^ j. Smaller cells give the paper's
   negative powers of two. *)

Theorem align_correct cell w : 0 < cell ->
  match align cell w with
  | Some v => aligns_to cell w v
  | None => forall v, aligned cell v -> ~ inside v w
  end.
Proof. apply Aligned.align_correct. Qed.

Theorem align_properties cell X : 0 < cell -> aligned cell X ->
  exists Y, span Y = 4 * span X /\ forall w v, aligns_to cell w v -> inside v X -> inside w Y.
Proof. apply Aligned.align_properties. Qed.

Theorem counting_decides I g cell j : proper I -> 0 < cell -> 0 <= j ->
  (g * inject_Z (len I) == inject_Z (cell * 2 ^ j))%Q ->
  (forall i, 0 <= i < size I -> aligned cell (W I i)) ->
  underallocated I g <-> counts_fit I (cell * 2 ^ j) = true.
Proof. apply Aligned.counting_decides. Qed.

Theorem alignment_reduction I V g cell j : proper I -> 0 < cell -> 0 <= j ->
  (g * inject_Z (len I) == inject_Z (cell * 2 ^ j))%Q ->
  (forall i, 0 <= i < size I -> aligns_to cell (W I i) (V i)) ->
  underallocated I (4 * g) -> underallocated (Instance (procs I) (len I) (size I) V) g.
Proof. apply Aligned.alignment_reduction. Qed.

(* The reduction fails at 7 and at 27. *)
Theorem alignment_remark g : g = 7%Q \/ g = 27%Q ->
  exists I V, proper I /\ (forall i, 0 <= i < size I -> aligns_to (len I) (W I i) (V i)) /\
    underallocated I (4 * g) /\ ~ underallocated (Instance (procs I) (len I) (size I) V) g.
Proof. apply Refutation.alignment_remark. Qed.

(** * VA's conjecture is false *)

(* Each of the 18 operations returns Success, and leaves an aligned, 2-underallocated instance.
   What VA holds is a solution until the last of them, and then it is not. *)
Theorem va_refuted height k : 0 <= k <= 18 ->
  exists s, run height (firstn (Z.to_nat k) counterexample) = Some s /\
    (forall i, 0 <= i < size (instance_of s) -> aligned 1 (W (instance_of s) i)) /\
    underallocated (instance_of s) 2 /\
    (solution (instance_of s) (allocation_of s) <-> k < 18).
Proof. apply Refutation.va_refuted. Qed.

(** * The counting behind `reserve` *)

Theorem reserve_adequate : adequate reserve = true /\ adequate reserve_one = true.
Proof. now vm_compute. Qed.

(* A block can seat its own tasks beside its guests. *)
Theorem reserve_room d booked seated own : adequate d = true -> (forall s, 0 <= booked s) ->
  within_grants d booked seated -> least_gamma d * own <= block_cells d ->
  own + total seated (sizes d) <= block_cells d.
Proof. intros. now apply Grants.reserve_room with booked. Qed.

(* A deletion turns out no task. *)
Theorem reserve_deletion d booked seated booked' seated' : within_grants d booked seated ->
  (forall s, 0 <= booked' s <= booked s /\ seated' s <= seated s) ->
    within_grants d booked' seated'.
Proof. apply Grants.reserve_deletion. Qed.

(* One more reservation turns out at most one task. *)
Theorem reserve_booking d booked seated u : 0 <= private d -> (forall s, 0 <= booked s) ->
  within_grants d booked seated ->
  let booked' := update booked u (booked u + 1) in
  within_grants d booked' seated \/
  exists v, 0 <= v < sizes d /\ 0 < seated v /\
    within_grants d booked' (update seated v (seated v - 1)).
Proof. intros. now apply Grants.reserve_booking. Qed.

(* Seating a task within its window's grant changes no grant, so it turns out no task. *)
Theorem reserve_seating d booked seated u :
  within_grants d booked seated -> seated u < grant d booked seated u ->
  let seated' := update seated u (seated u + 1) in
  within_grants d booked seated' /\ forall s, grant d booked seated' s = grant d booked seated s.
Proof. apply Grants.reserve_seating. Qed.

(* A window of size w has K blocks and x tasks, not all seated. The smaller guest windows inside it
   have n tasks. Then one of its blocks grants it a place that it is not using. *)
Theorem reserve_finds_a_place d K w x n (booked seated : Z -> Z -> Z) :
  adequate d = true -> 0 < K -> 0 < x -> 0 <= n ->
  (forall b s, 0 <= booked b s /\ 0 <= seated b s) ->
  (forall b, 0 <= b < K -> booked b w = dealt (per_task d * x) K b) ->
  total (fun b => seated b w) K < x ->
  total (fun b => total (booked b) w) K <= per_task d * n ->
  total (fun b => total (seated b) w) K <= n ->
  least_gamma d * (n + x) <= block_cells d * K ->
  exists b, 0 <= b < K /\ seated b w < grant d (booked b) (seated b) w.
Proof. apply Grants.reserve_finds_a_place. Qed.

(* A full window holds a task whose window is more than 2 ^ j times as long, if gamma >= 2 ^ j. *)
Theorem reserve_displaces I S r g j : procs I = 1 -> len I = 1 -> 0 <= j -> 2 ^ j <= g ->
  (forall i, 0 <= i < size I -> aligned 1 (W I i)) ->
  underallocated I (inject_Z g) -> insert_state I S r ->
  let there i := except r i && (opens (W I r) <=? slot S i) && (slot S i <? closes (W I r)) in
  span (W I r) <= count there (size I) ->
  exists i, 0 <= i < size I /\ there i = true /\ 2 ^ j * span (W I r) < span (W I i).
Proof. apply Grants.reserve_displaces. Qed.

(** * The Lower Bound *)

(* The whole numbers l with (1 + eps) ^ l <= 1 / eps are those up to the paper's logarithm. The
   solution T may use ticks as fine as it likes. *)
Theorem lower_bound (eps c : Q) : (0 < eps < 1)%Q -> (1 / eps + 1 <= c)%Q ->
  exists I S r,
    procs I = 1 /\ proper I /\ ordered I /\
    (forall i, inject_Z (span (W I i)) == c * inject_Z (len I))%Q /\
    insert_state I S r /\ feasible I /\ slack_before I r eps /\
    forall k T l, 0 < k -> solution (finer k I) T -> 0 <= l -> ((1 + eps) ^ l <= 1 / eps)%Q ->
      l <= moves (finer k I) r (finer_allocation k S) T.
Proof. apply LowerBound.lower_bound. Qed.

(** * Lemmas behind FA's bound, on one processor

   Windows are c ticks long, eps is e / L, and m >= 2 / eps. *)

Theorem small_window_choice I X r E e : procs I = 1 -> proper I -> ordered I -> feasible I ->
  0 <= e -> insert_state I X r -> in_order I (except r) X ->
  insert_state (longer I e) E r -> in_order I (except r) E ->
  pushable I X r E e (slot_a I X r) \/ pushable I X r E e (slot_b I X r).
Proof. apply SmallWindow.small_window_choice. Qed.

(* Jump's property 2. With L as the unit: if c >= 6 / eps + 3 + (c - 1) / d, and
   (1 + eps / 2) ^ j >= 4 d / eps, then the search from W[r] finds space within j jumps. *)
Theorem jump_both_ways I X r E c e m d j : let L := len I in
  procs I = 1 -> 0 < L <= c -> 0 < e -> 2 * L <= m * e -> 0 < d ->
  (forall i, 0 <= i < size I -> span (W I i) = c) ->
  insert_state I X r -> valid (longer I e) (except r) E ->
  (c - L) * e <= d * (c * e - 6 * L * L - 3 * L * e) ->
  4 * d * L * (2 * L) ^ Z.of_nat j <= e * (2 * L + e) ^ Z.of_nat j ->
  exists t, (t <= j)%nat /\ spacious I X r m (Nat.iter t (jump_both I X r) (W I r)).
Proof. intros L ? [? ?] **. now apply (Jumps.jump_both_ways I X r c e m) with E d. Qed.

(* Jump's property 3, to the right. Pushing has put the tasks before q behind the time x, which no
   slot straddles, and in a (1 + eps)-solution task q ends at least `lead` after x + L. If
   (1 + eps / 2) ^ j >= 2 d / eps ^ 2, then the search from x finds space within j jumps. *)
Theorem jump_rightward I X r E c e m d j q x : let L := len I in let lead := slot E q + e - x in
  procs I = 1 -> 0 < L -> 0 < e -> 2 * L <= m * e -> 0 < d -> 0 <= q <= r ->
  (forall i, 0 <= i < size I -> span (W I i) = c) -> insert_state I X r ->
  (forall i, 0 <= i < size I -> i <> r -> i < q \/ slot X i < x -> slot X i + L <= x) ->
  valid (longer I e) (Z.leb q) E -> in_order I (Z.leb q) E ->
  2 * L + e <= 2 * lead -> (c - L) * e <= d * L * lead ->
  2 * d * L * L * (2 * L) ^ Z.of_nat j <= e * e * (2 * L + e) ^ Z.of_nat j ->
  exists t, (t <= j)%nat /\
    spacious I X r m (Nat.iter t (jump_right I X r) (Window x (closes (W I r)))).
Proof. intros. now apply (Jumps.jump_rightward I X r c e m) with E q d. Qed.
