#include "layouts.h"

static reslot_summary summarize_slots(const void *entries, size_t count, reslot_time length)
{
    (void)length;
    const reslot_entry *run = entries;
    reslot_time stride = 0;
    reslot_time start = run[0].start;
    reslot_time end = run[0].end;
    for (size_t index = 1; index < count; index++) {
        stride = reslot_max(stride, run[index].slot - run[index - 1].slot);
        start = reslot_min(start, run[index].start);
        end = reslot_max(end, run[index].end);
    }
    return (reslot_summary){count, {run[0].slot, run[count - 1].slot, stride, start, end}};
}

/* The longest stride within a part, or into it from the part before. */
static reslot_time stride_through(const reslot_summary *part)
{
    return reslot_max(part->values[RESLOT_LONGEST_STRIDE],
                      part->values[RESLOT_FIRST_SLOT] - part[-1].values[RESLOT_LAST_SLOT]);
}

static reslot_summary join_slots(const reslot_summary *parts, size_t count, reslot_time length)
{
    (void)length;
    size_t total = parts[0].count;
    reslot_time stride = parts[0].values[RESLOT_LONGEST_STRIDE];
    reslot_time start = parts[0].values[RESLOT_EARLIEST_START];
    reslot_time end = parts[0].values[RESLOT_LATEST_END];
    for (const reslot_summary *part = parts + 1; part < parts + count; part++) {
        total += part->count;
        stride = reslot_max(stride, stride_through(part));
        start = reslot_min(start, part->values[RESLOT_EARLIEST_START]);
        end = reslot_max(end, part->values[RESLOT_LATEST_END]);
    }
    const reslot_time first = parts[0].values[RESLOT_FIRST_SLOT];
    const reslot_time last = parts[count - 1].values[RESLOT_LAST_SLOT];
    return (reslot_summary){total, {first, last, stride, start, end}};
}

static reslot_summary summarize_linked(const void *entries, size_t count, reslot_time length)
{
    const reslot_linked_entry *run = entries;
    reslot_time gap_end = INT64_MIN;
    reslot_time sliver = 0;
    reslot_time start = run[0].entry.start;
    reslot_time end = run[0].entry.end;
    for (const reslot_linked_entry *task = run; task < run + count; task++) {
        const reslot_time idle = task->free_until - (task->entry.slot + length);
        gap_end = reslot_max(gap_end, idle >= length ? task->free_until : INT64_MIN);
        sliver = reslot_max(sliver, idle >= length ? 0 : idle);
        start = reslot_min(start, task->entry.start);
        end = reslot_max(end, task->entry.end);
    }
    return (reslot_summary){count, {gap_end, run[count - 1].entry.slot, sliver, start, end}};
}

static reslot_summary join_linked(const reslot_summary *parts, size_t count, reslot_time length)
{
    (void)length;
    size_t total = 0;
    reslot_time gap_end = INT64_MIN;
    reslot_time sliver = 0;
    reslot_time start = parts[0].values[RESLOT_EARLIEST_START];
    reslot_time end = parts[0].values[RESLOT_LATEST_END];
    for (const reslot_summary *part = parts; part < parts + count; part++) {
        total += part->count;
        gap_end = reslot_max(gap_end, part->values[RESLOT_LATEST_GAP_END]);
        sliver = reslot_max(sliver, part->values[RESLOT_LARGEST_SLIVER]);
        start = reslot_min(start, part->values[RESLOT_EARLIEST_START]);
        end = reslot_max(end, part->values[RESLOT_LATEST_END]);
    }
    const reslot_time last = parts[count - 1].values[RESLOT_LAST_SLOT];
    return (reslot_summary){total, {gap_end, last, sliver, start, end}};
}

/* What a slot adds to RESLOT_LATEST_HEAD, given the processor of the one before it. */
static reslot_time head_after(int64_t previous, int64_t processor, reslot_time slot)
{
    if (processor == previous) {
        return INT64_MIN;
    }
    return processor == previous + 1 ? slot : RESLOT_TIME_MAX;
}

/* A stride from one processor to the next means nothing, but searches stop there anyway. */
static reslot_summary summarize_lanes(const void *entries, size_t count, reslot_time length)
{
    (void)length;
    const reslot_key *run = entries;
    const reslot_key last = run[count - 1];
    reslot_time stride = 0;
    for (size_t index = 1; index < count; index++) {
        stride = reslot_max(stride, run[index].minor - run[index - 1].minor);
    }
    reslot_time head = INT64_MIN;
    for (const reslot_key *key = run; key->major != last.major; key++) {
        head = reslot_max(head, head_after(key->major, key[1].major, key[1].minor));
    }
    const int64_t processors = run[0].major << 32 | last.major;
    return (reslot_summary){count, {run[0].minor, last.minor, stride, processors, head}};
}

static reslot_summary join_lanes(const reslot_summary *parts, size_t count, reslot_time length)
{
    (void)length;
    const reslot_summary *last = &parts[count - 1];
    size_t total = parts[0].count;
    reslot_time stride = parts[0].values[RESLOT_LONGEST_STRIDE];
    for (const reslot_summary *part = parts + 1; part <= last; part++) {
        total += part->count;
        stride = reslot_max(stride, stride_through(part));
    }
    const uint32_t last_lane = reslot_last_processor(last);
    reslot_time head = parts[0].values[RESLOT_LATEST_HEAD];
    for (const reslot_summary *part = parts; reslot_last_processor(part) != last_lane; part++) {
        head = reslot_max(head, part[1].values[RESLOT_LATEST_HEAD]);
        head = reslot_max(head,
                          head_after(reslot_last_processor(part), reslot_first_processor(&part[1]),
                                     part[1].values[RESLOT_FIRST_SLOT]));
    }
    const int64_t processors = (int64_t)reslot_first_processor(parts) << 32 | last_lane;
    return (reslot_summary){total,
                            {parts[0].values[RESLOT_FIRST_SLOT], last->values[RESLOT_LAST_SLOT],
                             stride, processors, head}};
}

static reslot_summary summarize_windows(const void *entries, size_t count, reslot_time length)
{
    const reslot_time *starts = entries;
    reslot_time offset = RESLOT_TIME_MAX;
    reslot_time highest = INT64_MIN;
    reslot_time lowest = INT64_MAX;
    for (size_t rank = 0; rank < count; rank++, offset -= length) {
        highest = reslot_max(highest, starts[rank] + offset);
        lowest = reslot_min(lowest, starts[rank] + offset);
    }
    return (reslot_summary){count, {highest, lowest}};
}

static reslot_summary join_windows(const reslot_summary *parts, size_t count, reslot_time length)
{
    size_t total = 0;
    reslot_time highest = INT64_MIN;
    reslot_time lowest = INT64_MAX;
    for (const reslot_summary *part = parts; part < parts + count; part++) {
        const reslot_time before = (reslot_time)total * length;
        highest = reslot_max(highest, part->values[RESLOT_HIGHEST_LEAD] - before);
        lowest = reslot_min(lowest, part->values[RESLOT_LOWEST_LEAD] - before);
        total += part->count;
    }
    return (reslot_summary){total, {highest, lowest}};
}

const reslot_layout *reslot_slot_layout(uint32_t processors, bool links_lanes)
{
    static const reslot_layout one = {
        .entry_size = sizeof(reslot_entry), .summarize = summarize_slots, .join = join_slots};
    static const reslot_layout many = {.entry_size = sizeof(reslot_entry),
                                       .wide_keys = true,
                                       .summarize = summarize_slots,
                                       .join = join_slots};
    static const reslot_layout linked = {.entry_size = sizeof(reslot_linked_entry),
                                         .wide_keys = true,
                                         .summarize = summarize_linked,
                                         .join = join_linked};
    if (links_lanes) {
        return &linked;
    }
    return processors == 1 ? &one : &many;
}

const reslot_layout reslot_id_layout = {.entry_size = sizeof(reslot_locator)};

const reslot_layout reslot_lane_layout = {.entry_size = sizeof(reslot_key),
                                          .wide_keys = true,
                                          .summarize = summarize_lanes,
                                          .join = join_lanes};

const reslot_layout reslot_window_layout = {.entry_size = sizeof(reslot_time),
                                            .summarize = summarize_windows,
                                            .join = join_windows,
                                            .counts_matter = true};
