/* Explains to a reader why a set of tasks limits gamma. */
#include "solve/method.h"
#include "solve/wide.h"

enum { MOST_NAMES = 8 };

typedef struct sentence {
    GString *text;
    const oracle_wording *wording;
} sentence;

/* Appends `words`, and then `ticks` as `write` gives them. */
static void add_time(sentence *out, const char *words, char *(*write)(const void *, mpq_srcptr),
                     oracle_wide ticks)
{
    mpq_t exact;
    mpq_init(exact);
    oracle_wide_ratio(exact, ticks, 1);
    char *number = write(out->wording->context, exact);
    g_string_append_printf(out->text, "%s%s", words, number);
    g_free(number);
    mpq_clear(exact);
}

static void add_names(sentence *out, const oracle_answer *answer)
{
    size_t count = answer->tight_count;
    size_t shown = count <= MOST_NAMES ? count : MOST_NAMES - 2;
    for (size_t member = 0; member < shown; member++) {
        char *name = out->wording->name(out->wording->context, answer->tight[member]);
        const char *joint = member + 1 == count ? " and " : ", ";
        g_string_append_printf(out->text, "%s%s", member == 0 ? "" : joint, name);
        g_free(name);
    }
    if (shown < count) {
        g_string_append_printf(out->text, " and %zu others", count - shown);
    }
}

/* Is `bound` just what `work` in `room` allows? */
static bool accounts_for(mpq_srcptr bound, oracle_wide room, oracle_wide work)
{
    mpq_t ratio;
    mpq_init(ratio);
    oracle_wide_ratio(ratio, room, work);
    bool same = mpq_equal(ratio, bound);
    mpq_clear(ratio);
    return same;
}

static void add_shortage(sentence *out, bool several, oracle_wide work, oracle_wide room)
{
    add_time(out, several ? " need " : " needs ", out->wording->duration, work);
    g_string_append(out->text, room < work ? " but " : " and ");
    g_string_append(out->text, several ? "have " : "has ");
    add_time(out, room < work ? "only " : "", out->wording->duration, room);
}

static void add_conflict(sentence *out, const oracle_instance *instance, mpq_srcptr bound)
{
    char *factor =
        g_malloc(mpz_sizeinbase(mpq_numref(bound), 10) + mpz_sizeinbase(mpq_denref(bound), 10) + 3);
    g_string_append_printf(out->text,
                           " get in one another's way: in any order%s, they fit only up "
                           "to %s times their length",
                           instance->processors > 1 ? " and on any processors" : "",
                           mpq_get_str(factor, 10, bound));
    g_free(factor);
}

char *oracle_explain(const oracle_instance *instance, const oracle_answer *answer,
                     const oracle_wording *wording)
{
    oracle_task hull = instance->tasks[answer->tight[0]];
    oracle_wide work = 0;
    bool equal = true;
    for (size_t member = 0; member < answer->tight_count; member++) {
        const oracle_task *task = &instance->tasks[answer->tight[member]];
        hull.start = MIN(hull.start, task->start);
        hull.end = MAX(hull.end, task->end);
        equal = equal && task->length == hull.length;
        work += task->length;
    }
    oracle_wide span = hull.end - hull.start;
    uint32_t processors = answer->tight_count > 1 ? instance->processors : 1;
    size_t busiest = (answer->tight_count + processors - 1) / processors;
    oracle_wide busiest_work = (oracle_wide)busiest * hull.length;

    sentence out = {g_string_new(NULL), wording};
    add_names(&out, answer);
    if (processors > 1 && equal && accounts_for(answer->at_most, span, busiest_work)) {
        g_string_append_printf(out.text, " share %u processors, so one runs %zu of them, which",
                               processors, busiest);
        add_shortage(&out, true, busiest_work, span);
    } else if (accounts_for(answer->at_most, span * processors, work)) {
        add_shortage(&out, answer->tight_count > 1, work, span * processors);
        if (processors > 1) {
            g_string_append_printf(out.text, " on %u processors", processors);
        }
    } else {
        add_conflict(&out, instance, answer->at_most);
    }
    add_time(&out, ", between ", wording->moment, hull.start);
    add_time(&out, " and ", wording->moment, hull.end);
    return g_string_free(out.text, FALSE);
}
