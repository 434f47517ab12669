#include "cli/input/opening.h"

#include "cli/input/text.h"

#include <string.h>

enum { EVERY_DAY = 0xff, HALF_DAY = SECONDS_PER_DAY / 2 };

typedef struct opening {
    const notation *times;
    const time_range *span;
    unsigned days; /* a bit for each weekday, with Monday at 1 */
    moment from, until;
    GArray *open;
} opening;

static void clear_range(void *element)
{
    time_range *range = element;
    mpq_clears(range->start, range->end, NULL);
}

static GArray *ranges_new(void)
{
    GArray *ranges = g_array_new(false, false, sizeof(time_range));
    g_array_set_clear_func(ranges, clear_range);
    return ranges;
}

static time_range *ranges_add(GArray *ranges)
{
    g_array_set_size(ranges, ranges->len + 1);
    time_range *range = &g_array_index(ranges, time_range, ranges->len - 1);
    mpq_inits(range->start, range->end, NULL);
    return range;
}

bool opening_names_days(const char *hours)
{
    for (const char *next = hours; next != NULL && *next != '\0'; next++) {
        const char *word = next;
        if (scan_weekday(&word) != 0) {
            return true;
        }
    }
    return false;
}

/* Reads "Mon" or "Mon-Fri", if that is next. */
static unsigned read_days(const char **text)
{
    uint32_t day = scan_weekday(text);
    const char *rest = *text;
    const uint32_t last = day != 0 && scan_skip(&rest, "-") ? scan_weekday(&rest) : 0;
    unsigned days = day != 0 ? 1U << day : 0;
    for (*text = last != 0 ? rest : *text; last != 0 && day != last; days |= 1U << day) {
        day = day % DAYS_PER_WEEK + 1;
    }
    *text += strspn(*text, " ");
    return days;
}

static bool read_bound(const opening *self, moment *bound, const char *text, oracle_error *error)
{
    const time_kind kind = self->times->style.kind;
    const bool hour = kind >= TIME_CLOCK && *text != '\0' && strlen(text) <= 2 &&
                      text[strspn(text, DIGITS)] == '\0';
    char *spelled = g_strconcat(text, hour ? ":00" : "", NULL);
    const time_evidence evidence = {.hour_letter = kind >= TIME_CLOCK};
    const bool read = moment_parse(bound, spelled, &evidence, error);
    g_free(spelled);
    if (kind >= TIME_CLOCK) {
        return (read && bound->style.kind == TIME_CLOCK && bound->style.clock.zone[0] == '\0' &&
                bound->zone == NULL && mpq_cmp_ui(bound->seconds, 2UL * SECONDS_PER_DAY, 1) <= 0) ||
               fault_set(error, "is not two clock times without a zone, such as 9:00-17:00");
    }
    return (read && (bound->style.kind == kind || kind == TIME_UNSEEN)) ||
           fault_set(error, "is not two times like the file's, such as %s",
                     kind == TIME_ELAPSED ? "2h-4h" : "0-120");
}

static int64_t day_of(const notation *times, mpq_srcptr value)
{
    const int64_t local = seconds_floor(value) + notation_offset_at(times, value);
    return local / SECONDS_PER_DAY - (local % SECONDS_PER_DAY < 0);
}

/* In 9-5, 1-5 and 1-5pm, a time without AM or PM is hardly meant on a clock of 24 hours. */
static bool check_halves(const opening *self, bool overnight, oracle_error *error)
{
    const clock_style *from = &self->from.style.clock, *until = &self->until.style.clock;
    const int64_t start = seconds_floor(self->from.seconds),
                  end = seconds_floor(self->until.seconds);
    const bool late_start =
        until->meridiem[0] != '\0'
            ? start + HALF_DAY < end
            : from->short_hour && end < HALF_DAY && clock_is_small_hour(start / SECONDS_PER_HOUR);
    const bool late_end = overnight && until->short_hour && end + HALF_DAY > start;
    return !((from->meridiem[0] == '\0' && late_start) ||
             (until->meridiem[0] == '\0' && late_end)) ||
           fault_set(error, "is ambiguous. Write AM or PM on both times, or two-digit hours of 24");
}

static bool add_daily(opening *self, oracle_error *error)
{
    const notation *times = self->times;
    const bool overnight = mpq_cmp(self->until.seconds, self->from.seconds) < 0;
    const int64_t first = day_of(times, self->span->start), last = day_of(times, self->span->end);
    if (last - first > OPENING_MOST_DAYS) {
        return fault_set(error, "would hold for more than the limit of %d days", OPENING_MOST_DAYS);
    }
    if (!check_halves(self, overnight, error)) {
        return false;
    }
    self->from.zone = self->until.zone = times->style.kind == TIME_DATE ? times->zone : NULL;
    self->from.style.clock.offset = self->until.style.clock.offset = times->style.clock.offset;
    for (int64_t day = first - 2; day <= last; day++) {
        if ((self->days >> date_weekday(day, &times->style.date) & 1) != 0) {
            time_range *range = ranges_add(self->open);
            self->from.day = day;
            self->until.day = day + overnight;
            moment_value(&self->from, range->start);
            moment_value(&self->until, range->end);
        }
    }
    return true;
}

/* `text` is "FROM-UNTIL". */
static bool add_range(opening *self, char *text, oracle_error *error)
{
    const time_style *style = &self->times->style;
    char *dash = *text != '\0' ? strchr(text + 1, '-') : NULL;
    if (dash == NULL) {
        return fault_set(error, "is not a range such as 9:00-17:00");
    }
    *dash = '\0';
    if (!read_bound(self, &self->from, text_trim(text), error) ||
        !read_bound(self, &self->until, text_trim(dash + 1), error)) {
        return false;
    }
    if (self->days != EVERY_DAY && style->kind != TIME_UNSEEN && style->kind != TIME_DATE &&
        style->date.order != DATE_WEEKDAY) {
        return fault_set(error, "is for some days of the week, but the file's times have none");
    }
    const int order = mpq_cmp(self->from.seconds, self->until.seconds);
    if (order == 0 || (order > 0 && self->from.style.kind < TIME_CLOCK)) {
        return fault_set(error, "must end after it starts");
    }
    if (style->kind >= TIME_CLOCK) {
        return add_daily(self, error);
    }
    time_range *range = ranges_add(self->open);
    mpq_set(range->start, self->from.seconds);
    mpq_set(range->end, self->until.seconds);
    return true;
}

/* Days hold until others are named, and those named in a row add up: Mon,Wed 9-12,13-17. */
static bool add_all(opening *self, const char *hours, oracle_error *error)
{
    GString *plain = g_string_new(hours);
    g_string_replace(plain, "\u2013", "-", 0);
    char **items = g_strsplit_set(plain->str, ",;\n", -1);
    g_string_free(plain, true);
    unsigned named = 0;
    bool good = *items != NULL || fault_set(error, "--open needs a range such as 9:00-17:00");
    for (char **item = items; good && *item != NULL; item++) {
        const char *rest = g_strstrip(*item);
        named |= read_days(&rest);
        if (*rest == '\0' && named != 0 && item[1] != NULL) {
            continue;
        }
        self->days = named != 0 ? named : self->days;
        named = 0;
        char *range = g_utf8_make_valid(rest, -1);
        good = add_range(self, range, error) || fault_in_value(error, "--open", *item);
        g_free(range);
    }
    g_strfreev(items);
    return good;
}

static int by_start(const void *first, const void *second)
{
    return mpq_cmp(((const time_range *)first)->start, ((const time_range *)second)->start);
}

static GArray *gaps_between(GArray *open, const time_range *span)
{
    GArray *closed = ranges_new();
    g_array_sort(open, by_start);
    mpq_srcptr reached = span->start;
    for (guint index = 0; index <= open->len; index++) {
        const time_range *next = index < open->len ? &g_array_index(open, time_range, index) : NULL;
        mpq_srcptr until =
            next != NULL && mpq_cmp(next->start, span->end) < 0 ? next->start : span->end;
        if (mpq_cmp(reached, until) < 0) {
            time_range *gap = ranges_add(closed);
            mpq_set(gap->start, reached);
            mpq_set(gap->end, until);
        }
        reached = next != NULL && mpq_cmp(next->end, reached) > 0 ? next->end : reached;
    }
    return closed;
}

GArray *opening_closed_times(const char *hours, const notation *times, const time_range *span,
                             oracle_error *error)
{
    opening self = {.times = times, .span = span, .days = EVERY_DAY, .open = ranges_new()};
    moment_init(&self.from);
    moment_init(&self.until);
    GArray *closed = add_all(&self, hours, error) ? gaps_between(self.open, span) : NULL;
    moment_clear(&self.from);
    moment_clear(&self.until);
    g_array_unref(self.open);
    return closed;
}
