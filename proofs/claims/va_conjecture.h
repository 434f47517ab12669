/* How hard va-conjecture looks. A test's variant is one of these, and may be too weak to succeed.
 */
#ifndef PROOFS_CLAIMS_VA_CONJECTURE_H
#define PROOFS_CLAIMS_VA_CONJECTURE_H

#include <stdint.h>

typedef struct va_conjecture_search {
    uint32_t horizon;
    uint64_t steps;
} va_conjecture_search;

#endif
