#include "rules.h"

/* The closed stretch that `start` lies strictly within, or null. */
static const reslot_interval *closed_at(const reslot_rules *rules, reslot_time start)
{
    if (rules->closed.count == 0) {
        return NULL;
    }
    reslot_cursor cursor;
    reslot_tree_seek(&rules->closed, (reslot_key){start, 0}, &cursor);
    const reslot_interval *before = reslot_cursor_previous(&cursor);
    return before && start < before->end ? before : NULL;
}

reslot_time reslot_rules_next(const reslot_rules *rules, reslot_time time)
{
    if (time > RESLOT_TIME_MAX) {
        return time;
    }
    time = -reslot_floor_divide(-reslot_max(time, -RESLOT_TIME_MAX), rules->grid) * rules->grid;
    const reslot_interval *closed = closed_at(rules, time);
    time = closed ? closed->end : time;
    return reslot_in_range(time) ? time : RESLOT_TIME_MAX + 1;
}

reslot_time reslot_rules_previous(const reslot_rules *rules, reslot_time time)
{
    if (time < -RESLOT_TIME_MAX) {
        return time;
    }
    time = reslot_floor_divide(reslot_min(time, RESLOT_TIME_MAX), rules->grid) * rules->grid;
    const reslot_interval *closed = closed_at(rules, time);
    time = closed ? closed->start : time;
    return reslot_in_range(time) ? time : -RESLOT_TIME_MAX - 1;
}

bool reslot_rules_pin_at(const reslot_rules *rules, reslot_time slot, uint32_t processor)
{
    reslot_cursor cursor;
    return rules->pins.count > 0 &&
           reslot_tree_find(&rules->pins, (reslot_key){slot, processor}, &cursor) != NULL;
}
