#include "cli/commands/prove/shards.h"

#include "cli/command.h"
#include "proofs/finding_json.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

/* What the shards said about one line. */
typedef struct gathered {
    bool *seen;
    claim_finding **findings; /* null for a shard that had none of the work */
} gathered;

typedef struct merger {
    GArray *known;   /* of prove_line: every line that the table has */
    gathered *parts; /* one for each of those; its arrays are null until it is first seen */
    claim_run run;   /* shard.count is 0 until the first line is read */
} merger;

void prove_add_shard_json(json_t *object, const prove_line *line, const claim_run *run)
{
    json_object_set_new(
        object, "shard",
        json_sprintf("%" PRIu32 "/%" PRIu32, run->shard.index + 1, run->shard.count));
    json_object_set_new(
        object, "merge",
        json_pack("{s:s, s:s, s:o, s:o?}", "version", RESLOT_VERSION, "effort",
                  claim_effort_name(run->effort), "seed", json_sprintf("%" PRIu64, run->seed),
                  "finding", line->finding != NULL ? claim_finding_to_json(line->finding) : NULL));
}

static bool read_effort(const char *name, claim_effort *effort)
{
    for (*effort = CLAIM_TINY; *effort < CLAIM_THOROUGH; ++*effort) {
        if (strcmp(name, claim_effort_name(*effort)) == 0) {
            return true;
        }
    }
    return strcmp(name, claim_effort_name(*effort)) == 0;
}

static gathered *parts_of(merger *self, const char *name, const char *reading)
{
    for (guint index = 0; index < self->known->len; index++) {
        const prove_line *line = &g_array_index(self->known, prove_line, index);
        if (strcmp(line->claim->name, name) == 0 && g_strcmp0(line->reading, reading) == 0) {
            gathered *parts = &self->parts[index];
            if (parts->seen == NULL) {
                parts->seen = g_new0(bool, self->run.shard.count);
                parts->findings = g_new0(claim_finding *, self->run.shard.count);
            }
            return parts;
        }
    }
    return NULL;
}

/* Returns null, or what is wrong with the line. */
static const char *take_line(merger *self, json_t *object)
{
    const char *name = NULL;
    const char *reading = NULL;
    const char *shard = NULL;
    const char *version = NULL;
    const char *effort = NULL;
    const char *seed = NULL;
    json_t *finding = NULL;
    claim_run run = {0};
    if (json_unpack(object, "{s:s, s?s, s:s, s:{s:s, s:s, s:s, s:o}}", "claim", &name, "reading",
                    &reading, "shard", &shard, "merge", "version", &version, "effort", &effort,
                    "seed", &seed, "finding", &finding) != 0 ||
        !work_shard_parse(shard, &run.shard) || !read_effort(effort, &run.effort) ||
        !g_ascii_string_to_unsigned(seed, 10, 0, UINT64_MAX, &run.seed, NULL)) {
        return "not a whole line from `reslot prove --shard I/N --json`";
    }
    if (strcmp(version, RESLOT_VERSION) != 0) {
        return "written by another version of reslot";
    }
    if (self->run.shard.count == 0) {
        self->run = run;
    }
    if (run.shard.count != self->run.shard.count || run.effort != self->run.effort ||
        run.seed != self->run.seed) {
        return "from another run: all shards need the same N, effort and seed";
    }
    gathered *parts = parts_of(self, name, reading);
    if (parts == NULL) {
        return "names a claim or a reading that this version lacks";
    }
    if (parts->seen[run.shard.index]) {
        return "this shard of this claim was read already";
    }
    parts->seen[run.shard.index] = true;
    parts->findings[run.shard.index] = claim_finding_from_json(finding);
    const bool damaged = parts->findings[run.shard.index] == NULL && !json_is_null(finding);
    return damaged ? "its finding is damaged" : NULL;
}

static bool take_file(merger *self, const char *path)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    if (file == NULL) {
        cli_complain("%s: %s", path, g_strerror(errno));
        return false;
    }
    char *text = NULL;
    size_t capacity = 0;
    uint64_t number = 0;
    const char *fault = NULL;
    for (ssize_t size; fault == NULL && (size = getline(&text, &capacity, file)) > 0;) {
        number++;
        if (strspn(text, " \t\r\n") < (size_t)size) {
            json_t *object = json_loadb(text, (size_t)size, 0, NULL);
            fault = take_line(self, object);
            json_decref(object);
        }
    }
    const bool unreadable = fault == NULL && !feof(file);
    if (unreadable) {
        cli_complain("%s: %s", path, g_strerror(errno));
    } else if (fault != NULL) {
        cli_complain("%s:%" PRIu64 ": %s", path, number, fault);
    }
    free(text);
    if (file != stdin) {
        fclose(file);
    }
    return fault == NULL && !unreadable;
}

/* Merges in the shards' order, so that the order of the files changes nothing. */
static bool merge_line(const merger *self, const gathered *parts, prove_line line, GArray *lines)
{
    const uint32_t count = self->run.shard.count;
    line.finding = claim_finding_new();
    g_array_append_val(lines, line);
    for (uint32_t index = 0; index < count; index++) {
        if (!parts->seen[index] || (line.claim->splits && parts->findings[index] == NULL)) {
            cli_complain("shard %" PRIu32 "/%" PRIu32 " of %s is missing", index + 1, count,
                         line.claim->name);
            return false;
        }
        if (parts->findings[index] != NULL) {
            claim_merge(line.finding, parts->findings[index]);
        }
    }
    if (!line.finding->concluded) {
        cli_complain("no shard checked %s: give every shard the same claims", line.claim->name);
    }
    return line.finding->concluded;
}

bool prove_merge_files(const char *const *paths, size_t count, GArray *lines, claim_run *run)
{
    merger self = {.known = prove_lines_new()};
    for (size_t index = 0; claim_at(index) != NULL; index++) {
        prove_lines_add(self.known, claim_at(index));
    }
    self.parts = g_new0(gathered, self.known->len);
    bool sound = true;
    for (size_t index = 0; sound && index < count; index++) {
        sound = take_file(&self, paths[index]);
    }
    for (guint index = 0; index < self.known->len; index++) {
        gathered *parts = &self.parts[index];
        if (sound && parts->seen != NULL) {
            sound = merge_line(&self, parts, g_array_index(self.known, prove_line, index), lines);
        }
        for (uint32_t shard = 0; parts->seen != NULL && shard < self.run.shard.count; shard++) {
            claim_finding_free(parts->findings[shard]);
        }
        g_free(parts->findings);
        g_free(parts->seen);
    }
    if (sound && lines->len == 0) {
        cli_complain("there is no shard to merge: the input is empty");
        sound = false;
    }
    run->effort = self.run.effort;
    run->seed = self.run.seed;
    g_free(self.parts);
    g_array_unref(self.known);
    return sound;
}
