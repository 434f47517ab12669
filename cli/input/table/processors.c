#include "cli/input/table/processors.h"

#include <inttypes.h>
#include <string.h>

void processors_init(processor_list *list)
{
    *list =
        (processor_list){.labels = g_ptr_array_new_with_free_func(g_free),
                         .indices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         .least = UINT32_MAX};
}

void processors_clear(processor_list *list)
{
    g_ptr_array_unref(list->labels);
    g_hash_table_unref(list->indices);
}

/* An empty cell is processor 0. */
static bool read_number(const char *cell, uint32_t *number)
{
    guint64 value = 0;
    const bool good =
        *cell == '\0' || g_ascii_string_to_unsigned(cell, 10, 0, INT32_MAX, &value, NULL);
    *number = (uint32_t)value;
    return good;
}

/* "room a" is Room A, and 01 is 1. */
static char *fold(const char *label)
{
    uint32_t number = 0;
    return read_number(label, &number) ? g_strdup_printf("%u", number) : g_utf8_casefold(label, -1);
}

static void add_label(processor_list *list, const char *label)
{
    char *key = fold(label);
    if (g_hash_table_contains(list->indices, key)) {
        g_free(key);
        return;
    }
    g_ptr_array_add(list->labels, g_strdup(label));
    g_hash_table_insert(list->indices, key, GUINT_TO_POINTER(list->labels->len));
}

bool processors_add(processor_list *list, const char *cell, uint64_t line, oracle_error *error)
{
    uint32_t number = 0;
    if (read_number(cell, &number)) {
        list->least = MIN(list->least, number);
        list->most_line = number > list->most ? line : list->most_line;
        list->most = MAX(list->most, number);
    } else {
        list->named = true;
    }
    list->empty_line = *cell == '\0' && list->empty_line == 0 ? line : list->empty_line;
    const guint before = list->labels->len;
    add_label(list, cell);
    list->newest_line = list->labels->len > before ? line : list->newest_line;
    if (strlen(cell) > ORACLE_NAME_MAX) {
        return fault_set(error, "the processor is longer than the limit of %d bytes",
                         ORACLE_NAME_MAX);
    }
    return list->labels->len <= ORACLE_PROCESSORS_MAX ||
           fault_set(error, "this passes the limit of %u processors", ORACLE_PROCESSORS_MAX);
}

static int by_number(const void *first, const void *second)
{
    uint32_t left = 0, right = 0;
    read_number(*(char *const *)first, &left);
    read_number(*(char *const *)second, &right);
    return (left > right) - (left < right);
}

/* Processors that --processors adds take the numbers that are free. */
static void fill(processor_list *list)
{
    uint32_t next = list->named                 ? list->labels->len + 1
                    : list->most <= list->count ? 1
                                                : list->least;
    for (; list->labels->len < list->count; next++) {
        char label[sizeof "4294967295"];
        g_snprintf(label, sizeof label, "%u", next);
        add_label(list, label);
    }
    if (!list->named) {
        g_ptr_array_sort(list->labels, by_number);
        for (guint index = 0; index < list->labels->len; index++) {
            g_hash_table_insert(list->indices, fold(list->labels->pdata[index]),
                                GUINT_TO_POINTER(index + 1));
        }
    }
}

bool processors_settle(processor_list *list, uint64_t stated, oracle_error *error)
{
    const guint mentioned = list->labels->len;
    if (!list->named && (mentioned == 0 || list->least == 0 || list->most < stated)) {
        g_ptr_array_set_size(list->labels, 0);
        list->count = stated != 0 ? (uint32_t)stated : list->most + 1;
        return list->most < MIN(list->count, ORACLE_PROCESSORS_MAX) ||
               fault_at(error, list->most_line,
                        "there is no processor %u: they count from 0, and %s is %u", list->most,
                        stated != 0 ? "--processors" : "the limit",
                        MIN(list->count, ORACLE_PROCESSORS_MAX));
    }
    if (list->empty_line != 0) {
        return fault_at(error, list->empty_line,
                        "the processor is empty, and other rows name theirs. Fill it in");
    }
    if (stated != 0 && stated < mentioned) {
        return fault_at(error, list->newest_line,
                        "the table has %u processors, and --processors is %" PRIu64, mentioned,
                        stated);
    }
    list->count = MAX(mentioned, (uint32_t)stated);
    fill(list);
    return true;
}

uint32_t processors_index(const processor_list *list, const char *cell)
{
    uint32_t index = 0;
    if (list->labels->len == 0) {
        read_number(cell, &index);
        return index;
    }
    char *key = fold(cell);
    index = GPOINTER_TO_UINT(g_hash_table_lookup(list->indices, key)) - 1;
    g_free(key);
    return index;
}

const char *processors_label(const processor_list *list, uint32_t index)
{
    return index < list->labels->len ? list->labels->pdata[index] : NULL;
}
