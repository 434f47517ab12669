#include "cli/input/table/window.h"

enum { HALF_DAY = SECONDS_PER_DAY / 2 };

void window_init(window_reader *self, table_cells *cells, notation *times)
{
    *self = (window_reader){.cells = cells, .times = times, .end_dates = cells->options->end_dates};
    moment_init(&self->start.moment);
    moment_init(&self->other.moment);
    mpq_init(self->scratch);
}

void window_clear(window_reader *self)
{
    moment_clear(&self->start.moment);
    moment_clear(&self->other.moment);
    mpq_clear(self->scratch);
}

static void assume(window_reader *self, assumption which, bool applies)
{
    if (applies && self->assumed[which] == 0) {
        self->assumed[which] = self->cells->line;
    }
}

static bool read_time(window_reader *self, placed_time *time, column_role role, oracle_error *error)
{
    if (!placing_read(time, self->cells, role, &self->times->evidence, error)) {
        return false;
    }
    self->used_zone_cell |= time->zone_from_cell;
    if (time != &self->start && time->moment.style.kind == TIME_CLOCK &&
        self->start.moment.style.kind >= TIME_DAY) {
        moment_take_day(&time->moment, &self->start.moment);
        time->borrowed = true;
    }
    return true;
}

static bool accept(window_reader *self, const placed_time *time, mpq_ptr value, oracle_error *error)
{
    if (time->moment.style.kind == TIME_CLOCK && self->times->style.kind >= TIME_DAY) {
        fault_set(error, "has no date, but the first time has one. Fill it in");
    } else if (notation_accept(self->times, &time->moment, value, error)) {
        return true;
    }
    return placing_fault(time, self->cells, error);
}

/* How far a time such as 1:00 would move in the other half of the day. Zero if it cannot. */
static int64_t other_half(const window_reader *self, const placed_time *time)
{
    const time_style *style = &time->moment.style;
    if (style->kind < TIME_CLOCK || moment_is_day_alone(&time->moment) || style->joiner == 'T' ||
        style->clock.meridiem[0] != '\0' || style->clock.letter || style->clock.compact ||
        self->cells->options->time_format.kind == FORMAT_HOURS_FIRST) {
        return 0;
    }
    const int64_t hour = seconds_floor(time->moment.seconds) / SECONDS_PER_HOUR;
    return hour == 0 || hour > 12 ? 0 : hour == 12 ? -HALF_DAY : HALF_DAY;
}

/* Compares `value`, moved by `shift`, with `bound`. */
static int compare_shifted(window_reader *self, mpq_srcptr value, int64_t shift, mpq_srcptr bound)
{
    mpq_set(self->scratch, value);
    seconds_add(self->scratch, shift);
    return mpq_cmp(self->scratch, bound);
}

static bool ask_which_half(const window_reader *self, const placed_time *time, oracle_error *error)
{
    fault_set(error, "is ambiguous: it has no AM or PM, and other times do. Add that, or give "
                     "--time-format h:mm if those without are on a clock of 24 hours");
    return placing_fault(time, self->cells, error);
}

static bool is_padded(const moment *time)
{
    return !time->style.clock.short_hour &&
           mpq_cmp_ui(time->seconds, 10UL * SECONDS_PER_HOUR, 1) < 0;
}

/* Where some times have AM or PM, one without is in doubt if either would make a window. */
static bool check_halves(window_reader *self, mpq_srcptr start, mpq_srcptr end, oracle_error *error)
{
    const moment *first = &self->start.moment, *last = &self->other.moment;
    if (!self->times->evidence.meridiem ||
        (is_padded(first) && !first->style.clock.meridiem[0] && !last->style.clock.meridiem[0])) {
        return true;
    }
    const int64_t early = other_half(self, &self->start), late = other_half(self, &self->other);
    if (early != 0 && compare_shifted(self, start, early, end) < 0) {
        return ask_which_half(self, &self->start, error);
    }
    return late == 0 || compare_shifted(self, end, late, start) <= 0 ||
           ask_which_half(self, &self->other, error);
}

static bool finish_whole_day(window_reader *self, oracle_error *error)
{
    const table_cells *cells = self->cells;
    const moment *start = &self->start.moment;
    moment *end = &self->other.moment;
    bool all_day = false;
    if (!cells_flag(cells, COLUMN_ALL_DAY, &all_day, error)) {
        return false;
    }
    const bool alone = moment_is_day_alone(end), same_day = start->day == end->day;
    bool includes =
        all_day && same_day && end->style.kind >= TIME_DAY && mpq_sgn(end->seconds) == 0;
    if (alone && !includes) {
        includes = self->other.borrowed || self->end_dates == END_DATE_INCLUSIVE;
        if (!includes && self->end_dates == END_DATE_UNSTATED &&
            (all_day || self->other.time_missing)) {
            fault_set(error,
                      "has no time of day. Give --end-date inclusive if the window lasts "
                      "through that day, or --end-date exclusive if it ends as the day begins");
            return placing_fault(&self->other, cells, error);
        }
    }
    end->day += includes;
    assume(self, ASSUMED_WHOLE_DAY, includes);
    assume(self, ASSUMED_MIDNIGHT, alone && !includes && self->end_dates == END_DATE_UNSTATED);
    return true;
}

/* The end is before the start. 9:00 to 5:00 is more likely a working day than twenty hours. */
static bool pass_midnight(window_reader *self, mpq_srcptr start, mpq_ptr end, oracle_error *error)
{
    const table_cells *cells = self->cells;
    const bool undated = self->other.moment.style.kind == TIME_CLOCK;
    const bool afternoon = other_half(self, &self->other) > 0 &&
                           other_half(self, &self->start) != 0 &&
                           compare_shifted(self, end, HALF_DAY, start) > 0;
    if (cells->options->overnight ? undated || self->other.borrowed
                                  : self->other.borrowed && !afternoon) {
        self->other.moment.day++;
        assume(self, ASSUMED_NEXT_DAY, true);
        assume(self, ASSUMED_LAST_DAY,
               self->other.moment.style.date.order == DATE_WEEKDAY &&
                   self->other.moment.day == DAYS_PER_WEEK);
        return true;
    }
    if (!undated && !self->other.borrowed) {
        return true;
    }
    return fault_set(
        error,
        "the end, %s, is before the start, %s. Was a length typed as the end?%s If the "
        "window passes midnight, give --overnight",
        cells->text[COLUMN_END], cells->text[COLUMN_START],
        afternoon ? " If it is in the afternoon, write PM or a clock of 24 hours." : "");
}

/* A date for the whole row stands for an empty time only if both are empty. */
static bool check_both_given(const window_reader *self, oracle_error *error)
{
    const placed_time *start = &self->start, *end = &self->other;
    return !end->borrowed || start->time_missing == end->time_missing ||
           fault_set(error, "the %s is empty. Give both times, or neither for a whole day",
                     start->time_missing ? "start" : "end");
}

bool window_read(window_reader *self, mpq_ptr start, mpq_ptr end, oracle_error *error)
{
    moment *first = &self->start.moment, *last = &self->other.moment;
    if (!read_time(self, &self->start, COLUMN_START, error) ||
        !read_time(self, &self->other, COLUMN_END, error) || !check_both_given(self, error)) {
        return false;
    }
    const char *suffix = last->style.clock.zone + (last->style.clock.zone[0] == ' ');
    if (first->style.clock.zone[0] == '\0' && scan_is_one_of(suffix, " +1 +2 ")) {
        fault_set(error, "ends in what may be days or a zone. Give the end a date of its own, or "
                         "write the zone as in +01:00");
        return placing_fault(&self->other, self->cells, error);
    }
    if (first->style.kind == TIME_CLOCK && last->style.kind >= TIME_DAY &&
        !header_has(self->cells->header, COLUMN_START_DATE) &&
        self->cells->header->columns.of[COLUMN_START].count == 1) {
        moment_take_day(first, last);
    }
    if (!accept(self, &self->start, start, error) || !finish_whole_day(self, error)) {
        return false;
    }
    if (first->style.kind == last->style.kind && first->style.kind >= TIME_CLOCK) {
        moment_value(last, end);
        if (!check_halves(self, start, end, error) ||
            (mpq_cmp(end, start) < 0 && !pass_midnight(self, start, end, error))) {
            return false;
        }
    }
    if (!accept(self, &self->other, end, error)) {
        return false;
    }
    assume(self, ASSUMED_EMPTY,
           mpq_equal(start, end) && (self->other.borrowed || last->style.kind == TIME_CLOCK));
    if (mpq_cmp(start, end) <= 0) {
        return true;
    }
    fault_set(error, "is before the start. Was a length typed as the end?");
    return placing_fault(&self->other, self->cells, error);
}

bool window_read_slot(window_reader *self, mpq_srcptr start, mpq_srcptr end, mpq_ptr slot,
                      oracle_error *error)
{
    placed_time *time = &self->other;
    if (!read_time(self, time, COLUMN_SLOT, error)) {
        return false;
    }
    moment_value(&time->moment, slot);
    const int64_t shift = self->times->evidence.meridiem ? other_half(self, time) : 0;
    if (shift != 0 && compare_shifted(self, slot, shift, start) >= 0 &&
        compare_shifted(self, slot, shift, end) < 0) {
        return ask_which_half(self, time, error);
    }
    const bool may_follow = time->borrowed || (time->moment.style.kind == TIME_CLOCK &&
                                               self->cells->options->overnight);
    time->moment.day += may_follow && mpq_cmp(slot, start) < 0 &&
                        compare_shifted(self, slot, SECONDS_PER_DAY - SECONDS_PER_HOUR, end) <= 0;
    moment_value(&time->moment, slot);
    if (time->borrowed && compare_shifted(self, slot, SECONDS_PER_DAY, end) < 0) {
        fault_set(error, "has no date, and its window holds that time on more than one day. Write "
                         "the date in it, or join the two with --columns slot=DATE+TIME");
        return fault_in_value(error, "slot", self->cells->text[COLUMN_SLOT]);
    }
    return accept(self, time, slot, error);
}

bool window_read_instant(window_reader *self, mpq_ptr value, oracle_error *error)
{
    const table_cells *cells = self->cells;
    const bool under_end = *cells->text[COLUMN_START] == '\0' && *cells->text[COLUMN_END] != '\0';
    placed_time *time = &self->start;
    if (!read_time(self, time, under_end ? COLUMN_END : COLUMN_START, error)) {
        return false;
    }
    if (self->times->evidence.meridiem && other_half(self, time) != 0 &&
        !is_padded(&time->moment)) {
        return ask_which_half(self, time, error);
    }
    return accept(self, time, value, error);
}
