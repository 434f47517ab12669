/* Memory for the library that keeps accounts, and that can be made to run out. */
#ifndef FUZZ_LIBRARY_LEDGER_H
#define FUZZ_LIBRARY_LEDGER_H

#include "reslot.h"

/* Starts as all zeros. */
typedef struct ledger {
    size_t blocks, bytes; /* held now */
    uint64_t requests;
    uint64_t failing_request; /* counted as `requests` is, from 1; 0 for none */
    bool wrong_size;          /* a block came back with a size other than its own */
} ledger;

reslot_memory ledger_memory(ledger *accounts);

/* Has the request after the next `granted` ones fail, and no other. */
void ledger_fail_after(ledger *accounts, uint64_t granted);

/* Calls that off. Had the request been made? */
bool ledger_relent(ledger *accounts);

/* Has every block come back, with its own size? */
bool ledger_balances(const ledger *accounts);

#endif
