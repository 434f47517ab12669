/* Sorting in place. Unlike qsort, it never allocates, and takes O(n log n) at worst. */
#ifndef ALLOC_SORT_H
#define ALLOC_SORT_H

#include <stdbool.h>
#include <stddef.h>

typedef bool reslot_precedes(const void *one, const void *other);

/* Not stable. `size` is a multiple of 8. Sorted input takes one pass. */
void reslot_sort(void *items, size_t count, size_t size, reslot_precedes *precedes);

#endif
