/* A finding as JSON, with its tallies still apart from its text, so that it can be merged later. */
#ifndef PROOFS_FINDING_JSON_H
#define PROOFS_FINDING_JSON_H

#include "proofs/finding.h"

#include <jansson.h>

json_t *claim_finding_to_json(const claim_finding *finding);

/* Null unless `object` has the form that claim_finding_to_json gives. */
claim_finding *claim_finding_from_json(json_t *object);

#endif
