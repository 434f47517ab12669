/* The code that the fuzz targets for the paper's lemmas have in common. */
#ifndef FUZZ_PROPERTIES_LEMMAS_FUZZING_H
#define FUZZ_PROPERTIES_LEMMAS_FUZZING_H

#include "fuzz/properties/lemmas/lemmas.h"

/* Checks the state and clears it. A breach prints the state as a trace and ends the process. */
void lemma_fuzz(lemma_check *check, lemma_state *state);

#endif
