(* The bookkeeping of the allocators `reserve` and `reserve-one`.

   Time is cut into blocks. A guest is a task whose aligned window is larger than a block. One
   window of each guest size covers a given block, and the sizes are numbered from the smallest. *)
From Reslot Require Export Procedures.

Record design := Design {
  block_cells : Z;
  least_gamma : Z;
  per_task : Z;     (* the reservations that a window makes for each of its tasks *)
  private : Z;      (* the places that each block keeps for each size *)
  sizes : Z;
  pool : Z          (* the places that the sizes share, smallest first *)
}.

Definition reserve := Design 512 7 2 1 52 387.
Definition reserve_one := Design 256 12 1 2 53 129.

(* In one block, the window of size s has `booked s` reservations and `seated s` tasks. *)
Definition claim d (booked seated : Z -> Z) s := Z.max (booked s) (seated s - private d).
Definition grant d booked seated s :=
  private d + Z.min (claim d booked seated s) (Z.max 0 (pool d - total (claim d booked seated) s)).

Definition within_grants d booked seated :=
  forall s, 0 <= s < sizes d -> seated s <= grant d booked seated s.

(* What block b gets when a window deals its reservations round its K blocks. *)
Definition dealt (reservations K b : Z) := reservations / K + Z.b2z (b <? reservations mod K).

(* What the numbers must satisfy. Here m is the most reservations that a window has in a block. *)
Definition adequate d :=
  let '(Design B g R C N P) := d in
  (0 <? B) && (0 <? g) && (0 <? R) && (0 <=? C) && (0 <=? N) && (0 <? P) &&
  (B / g + N * C + P <=? B) &&
  forallb (fun m => (R * B <=? g * (m - 1)) || (m <=? P) &&
             (m * (R + 1) * (R * B - g * (m - 1)) <=? g * P * (C * R + (R - 1) * (m - 1))))
    (range 1 (R * B + 1)).
