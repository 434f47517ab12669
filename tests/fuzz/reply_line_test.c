#include "fuzz/play/outside/reply_line.h"

#include <criterion/criterion.h>
#include <string.h>

static oracle_allocation first_move;

/* Single quotes stand for double ones. Returns the problem, for g_free: empty if there is none. */
static char *parse(const char *quoted, bool deletion, oracle_reply *reply)
{
    oracle_id other = 7;
    char *line = g_strdelimit(g_strdup(quoted), "'", '"');
    GHashTable *ids = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(ids, (gpointer) "b", &other);
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation));
    GString *problem = g_string_new(NULL);
    const bool readable = reply_line_parse(
        line, strlen(line), &(reply_question){deletion ? ORACLE_DELETE : ORACLE_INSERT, "a", ids},
        reply, moves, problem);
    cr_assert_eq(readable, problem->len == 0);
    first_move = readable && reply->move_count > 0 ? reply->moves[0] : (oracle_allocation){0};
    g_array_unref(moves);
    g_hash_table_destroy(ids);
    g_free(line);
    return g_string_free(problem, FALSE);
}

#define ACCEPTED "{'op':'insert','id':'a','ok':true,"

Test(reply_line, reads_each_kind_of_reply)
{
    oracle_reply reply;
    g_free(parse(ACCEPTED "'slot':'-4611686018427387903','processor':1,'note':0,"
                          "'moves':[{'id':'b','slot':'18/2','processor':3}]}\r",
                 false, &reply));
    cr_assert(reply.ok && reply.place.slot == -ORACLE_TIME_MAX && reply.place.processor == 1);
    cr_assert(first_move.id == 7 && first_move.place.slot == 9 && first_move.place.processor == 3);
    g_free(parse("{'op':'delete','id':'a','ok':false,'reason':'unknown'}", true, &reply));
    cr_assert(!reply.ok && reply.reason == ORACLE_REASON_UNKNOWN);
    g_free(parse("{'op':'delete','id':'a','ok':true,'moves':[{'id':'b','slot':1,'processor':0}]}",
                 true, &reply));
    cr_assert(reply.ok && reply.move_count == 1, "the referee must see a deletion's moves");
    g_free(
        parse(ACCEPTED "'slot':'0','processor':0,'moves':null,'note':'\\u0000'}", false, &reply));
    cr_assert(reply.ok && reply.move_count == 0);
}

Test(reply_line, says_what_is_wrong)
{
    static const char *const cases[][2] = {
        {"", "not JSON"},
        {"[]", "not a JSON object"},
        {"{'op':'delete','id':'a','ok':true}", "expected"},
        {"{'op':'insert','id':'b','ok':true}", "expected"},
        {"{'op':'insert','id':'a\\u0000b','ok':true}", "expected"},
        {"{'op':'insert','id':'a','ok':1}", "true or false"},
        {"{'op':'insert','id':'a','ok':false}", "needs a \"reason\""},
        {ACCEPTED "'ok':false}", "duplicate"},
        {ACCEPTED "'slot':'0','processor':-1,'moves':[]}", "\"processor\""},
        {ACCEPTED "'slot':1.5,'processor':0,'moves':[]}", "must be a string"},
        {ACCEPTED "'slot':'1/2','processor':0,'moves':[]}", "whole number"},
        {ACCEPTED "'slot':'4611686018427387904','processor':0,'moves':[]}", "limit of time"},
        {ACCEPTED "'slot':'0','processor':0}", "must be an array"},
        {ACCEPTED "'slot':'0','processor':0,'moves':[3]}", "each move"},
        {ACCEPTED "'slot':'0','processor':0,'moves':[{'id':'z'}]}", "not in the schedule"},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        oracle_reply reply;
        char *problem = parse(cases[index][0], false, &reply);
        cr_expect(strstr(problem, cases[index][1]) != NULL, "%s: %s", cases[index][0], problem);
        g_free(problem);
    }
}
