/* The two exact questions about a stretch. They come to the same once it is the whole schedule. */
#ifndef ALLOC_AUTO_EXACT_EXACT_H
#define ALLOC_AUTO_EXACT_EXACT_H

#include "../stretch.h"

/* True only with a proof: these jobs, with their full windows and no other task, do not fit. */
bool reslot_auto_refute(const auto_stretch *stretch);

/* Offers plans that change the stretch alone. On the whole schedule it finds one if one exists. */
void reslot_auto_rearrange(const auto_stretch *stretch, auto_best *best);

#endif
