#include "proofs/parallel/shard.h"

#include <glib.h>

bool work_shard_parse(const char *text, work_shard *shard)
{
    char **terms = g_strsplit(text, "/", 3);
    guint64 number = 0;
    guint64 count = 0;
    const bool sound = g_strv_length(terms) == 2 &&
                       g_ascii_string_to_unsigned(terms[1], 10, 1, WORK_SHARDS_MAX, &count, NULL) &&
                       g_ascii_string_to_unsigned(terms[0], 10, 1, count, &number, NULL);
    g_strfreev(terms);
    if (sound) {
        *shard = (work_shard){(uint32_t)number - 1, (uint32_t)count};
    }
    return sound;
}
