/* Whatever an outside program writes is refused with a cause, or is safe to hand to the referee. */
#include "fuzz/engine/target.h"
#include "fuzz/play/outside/reply_line.h"

static bool in_range(oracle_place place)
{
    return -ORACLE_TIME_MAX <= place.slot && place.slot <= ORACLE_TIME_MAX;
}

static void check(const oracle_reply *reply, oracle_id movable)
{
    FUZZ_REQUIRE(reply->ok == (reply->reason == ORACLE_REASON_NONE), "reply",
                 "a refusal has no reason, or a success has one");
    FUZZ_REQUIRE(in_range(reply->place), "reply", "a slot is out of range");
    for (size_t index = 0; index < reply->move_count; index++) {
        FUZZ_REQUIRE(reply->moves[index].id == movable && in_range(reply->moves[index].place),
                     "reply", "move %zu is of an unknown task, or out of range", index);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    oracle_id movable = 7;
    GHashTable *ids = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(ids, (gpointer) "b", &movable);
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation));
    GString *problem = g_string_new(NULL);
    for (oracle_verb verb = 0; verb < ORACLE_VERB_COUNT; verb++) {
        if (!oracle_verb_has_reply(verb)) {
            continue;
        }
        const char *name = oracle_verb_has_name(verb) ? "a" : NULL;
        oracle_reply reply;
        g_string_truncate(problem, 0);
        if (reply_line_parse((const char *)bytes, count, &(reply_question){verb, name, ids}, &reply,
                             moves, problem)) {
            check(&reply, movable);
        } else {
            FUZZ_REQUIRE(problem->len > 0, "cause", "a refusal has no cause");
        }
    }
    g_string_free(problem, TRUE);
    g_array_unref(moves);
    g_hash_table_destroy(ids);
    return 0;
}
