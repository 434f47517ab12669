(* The barrier method (Simons, 1983), for equal lengths, any windows and any number of processors.

   Positions are filled in time order, earliest deadline first. When a task would be late, an
   earlier position went to a task that could have waited. A barrier holds that position back, and
   filling starts again. *)
From Reslot Require Export Procedures.

Section Method.
Variable I : instance.
Let n := size I.

(* The first task with the least key among those that pass the test. *)
Definition first_by (key : Z -> Z) (test : Z -> bool) : option Z :=
  find (fun k => test k && forallb (fun i => negb (test i) || (key k <=? key i)) (range 0 n))
    (range 0 n).

Inductive outcome := Filled (S : allocation) | Raise (position time : Z) | Impossible.

(* Positions below k are filled. A task that is still waiting has the position n. *)
Definition start_time (barrier time : Z -> Z) k (first_arrival : Z) :=
  let t := Z.max (barrier k) first_arrival in
  let t := if 0 <? k then Z.max t (time (k - 1)) else t in
  if procs I <=? k then Z.max t (time (k - procs I) + len I) else t.

(* The last task that is due after the late one must wait for the first of those behind it. *)
Definition set_barrier (position : Z -> Z) (late : Z) :=
  match first_by (fun i => - position i)
          (fun i => (position i <? n) && (closes (W I late) <? closes (W I i))) with
  | None => Impossible
  | Some patient =>
      match first_by (fun i => opens (W I i))
              (fun i => (position patient <? position i) && (position i <? n) || (i =? late)) with
      | None => Impossible
      | Some first => Raise (position patient) (opens (W I first))
      end
  end.

Fixpoint fill (todo : nat) k (barrier position time : Z -> Z) : outcome :=
  match todo with
  | O => Filled (Allocation (fun i => time (position i)) (fun i => position i mod procs I))
  | S todo =>
      match first_by (fun i => opens (W I i)) (fun i => position i =? n) with
      | None => Impossible
      | Some first =>
          let t := start_time barrier time k (opens (W I first)) in
          match first_by (fun i => closes (W I i))
                  (fun i => (position i =? n) && (opens (W I i) <=? t)) with
          | None => Impossible
          | Some urgent =>
              if t + len I <=? closes (W I urgent)
              then fill todo (k + 1) barrier (update position urgent k) (update time k t)
              else set_barrier position urgent
          end
      end
  end.

Fixpoint rounds (todo : nat) (barrier : Z -> Z) : option allocation :=
  match fill (Z.to_nat n) 0 barrier (fun _ => n) (fun _ => 0), todo with
  | Filled X, _ => Some X
  | Raise k t, S todo => rounds todo (update barrier k t)
  | _, _ => None
  end.

(* It raises at most n * n barriers. *)
Definition barrier_method : option allocation :=
  let origin := min_over (fun i => opens (W I i)) 0 (n - 1) in
  rounds (Z.to_nat (n * n)) (fun _ => origin).
End Method.
