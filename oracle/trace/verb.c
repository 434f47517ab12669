/* What each kind of statement carries, and what its reply does. */
#include "oracle/trace.h"

enum { NAME = 1, TIMES = 2, REPLY = 4, PLACE = 8, MOVES = 16, SETTING = 32, LIVE = 64 };

static const struct {
    const char *name;
    unsigned traits;
} verbs[ORACLE_VERB_COUNT] = {
    [ORACLE_BEGIN] = {"reset", SETTING},
    [ORACLE_INSERT] = {"insert", NAME | TIMES | REPLY | PLACE | MOVES},
    [ORACLE_LOAD] = {"insert", NAME | TIMES | REPLY | PLACE | MOVES},
    [ORACLE_DELETE] = {"delete", NAME | REPLY},
    [ORACLE_NOW] = {"now", LIVE | TIMES},
    [ORACLE_UPDATE] = {"update", LIVE | NAME | TIMES | REPLY | PLACE | MOVES},
    [ORACLE_PIN] = {"pin", LIVE | NAME | REPLY},
    [ORACLE_UNPIN] = {"unpin", LIVE | NAME | REPLY},
    [ORACLE_CLOSE] = {"close", LIVE | TIMES | REPLY | MOVES},
    [ORACLE_GRID] = {"grid", LIVE | SETTING},
    [ORACLE_BUFFER] = {"buffer", LIVE | SETTING},
    [ORACLE_SCHEDULE] = {"schedule", 0},
};

const char *oracle_verb_name(oracle_verb verb) { return verbs[verb].name; }

bool oracle_verb_has_reply(oracle_verb verb) { return (verbs[verb].traits & REPLY) != 0; }

bool oracle_verb_has_name(oracle_verb verb) { return (verbs[verb].traits & NAME) != 0; }

bool oracle_verb_has_times(oracle_verb verb) { return (verbs[verb].traits & TIMES) != 0; }

bool oracle_verb_has_place(oracle_verb verb) { return (verbs[verb].traits & PLACE) != 0; }

bool oracle_verb_has_moves(oracle_verb verb) { return (verbs[verb].traits & MOVES) != 0; }

bool oracle_verb_is_setting(oracle_verb verb) { return (verbs[verb].traits & SETTING) != 0; }

bool oracle_verb_is_live(oracle_verb verb) { return (verbs[verb].traits & LIVE) != 0; }
