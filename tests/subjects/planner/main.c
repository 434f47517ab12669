/* The planner behind the line protocol. usage: planner [FAULT] */
#include "faults.h"
#include "planner.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 12, NUMBER_BYTES = 24 };

typedef struct session {
    int64_t length;
    uint32_t processors;
    planner *schedule; /* null until the settings are known */
    FILE *reply;
} session;

static planner *schedule_of(session *self)
{
    if (self->schedule == NULL) {
        self->schedule = planner_new(self->length, self->processors);
    }
    return self->schedule;
}

static void put_name(FILE *reply, const char *name)
{
    const size_t shown = planted(NAME_BUFFER)    ? 255
                         : planted(NAME_PERCENT) ? strcspn(name, "%")
                                                 : strlen(name);
    fprintf(reply, "\"id\":\"%.*s\"", (int)shown, name);
}

static void put_place(FILE *reply, int64_t slot, uint32_t processor)
{
    char text[NUMBER_BYTES];
    snprintf(text, sizeof text, "%" PRId64, slot);
    fprintf(reply, ",\"slot\":\"%.*s\",\"processor\":%" PRIu32,
            planted(SLOT_BUFFER) ? 15 : NUMBER_BYTES, text, processor);
}

static void put_tasks(FILE *reply, const char *field, const task_list *tasks)
{
    fprintf(reply, ",\"%s\":[", field);
    for (size_t index = 0; index < tasks->count; index++) {
        fputs(index > 0 ? ",{" : "{", reply);
        put_name(reply, tasks->items[index]->name);
        put_place(reply, tasks->items[index]->slot, tasks->items[index]->processor);
        fputc('}', reply);
    }
    fputc(']', reply);
}

static void put_answer(FILE *reply, const char *name, answer given)
{
    static const char *const reasons[] = {[INFEASIBLE] = "infeasible",
                                          [DUPLICATE] = "duplicate",
                                          [UNKNOWN] = "unknown",
                                          [BAD_SLOT] = "slot",
                                          [OUT_OF_DOMAIN] = "domain"};
    fputc(',', reply);
    put_name(reply, name);
    if (given == ACCEPTED) {
        fputs(",\"ok\":true", reply);
    } else {
        fprintf(reply, ",\"ok\":false,\"reason\":\"%s\"", reasons[given]);
    }
}

static int64_t number(const char *word) { return strtoll(word, NULL, 10); }

static void insert(session *self, char *const *words, size_t count)
{
    request asked = {.name = words[1], .start = number(words[2]), .end = number(words[3])};
    bool own_length = false;
    for (size_t index = planted(NAME_KEYWORD) ? 1 : 4; index + 1 < count; index++) {
        if (strcmp(words[index], "at") == 0) {
            asked.loads = true;
            asked.slot = number(words[index + 1]);
        } else if (strcmp(words[index], "on") == 0) {
            asked.processor = (uint32_t)number(words[index + 1]);
        } else if (strcmp(words[index], "length") == 0) {
            own_length = true;
        }
    }
    planner *schedule = schedule_of(self);
    const answer given = own_length && planner_find(schedule, asked.name) == NULL
                             ? OUT_OF_DOMAIN
                             : planner_insert(schedule, &asked);
    put_answer(self->reply, asked.name, given);
    if (given == ACCEPTED) {
        put_place(self->reply, asked.slot, asked.processor);
        put_tasks(self->reply, "moves", &schedule->moves);
    }
}

/* False for a statement that is no setting. */
static bool take_setting(session *self, char *const *words, size_t count)
{
    if (count == 1 && strcmp(words[0], "reset") == 0) {
        planner_free(self->schedule);
        *self = (session){1, planted(STALE_PROCESSORS) ? self->processors : 1, NULL, self->reply};
    } else if (count == 2 && strcmp(words[0], "length") == 0) {
        self->length = number(words[1]);
    } else if (count == 2 && strcmp(words[0], "processors") == 0) {
        self->processors = (uint32_t)number(words[1]);
    } else {
        return false;
    }
    return true;
}

static void write_reply(session *self, char *const *words, size_t count)
{
    fprintf(self->reply, "{\"op\":\"%s\"", words[0]);
    if (count >= 4 && strcmp(words[0], "insert") == 0) {
        insert(self, words, count);
    } else if (count == 2 && strcmp(words[0], "delete") == 0) {
        put_answer(self->reply, words[1], planner_delete(schedule_of(self), words[1]));
    } else if (count == 1 && strcmp(words[0], "schedule") == 0) {
        const task_list all = planner_tasks(schedule_of(self));
        put_tasks(self->reply, "tasks", &all);
        free(all.items);
    } else {
        fprintf(stderr, "planner: cannot read this `%s` statement\n", words[0]);
        exit(2);
    }
    fputc('}', self->reply);
}

static size_t split(char *line, char **words)
{
    if (planted(LINE_BUFFER) && strlen(line) > 1023) {
        line[1023] = '\0';
    }
    size_t count = 0;
    for (char *word = strtok(line, " \n"); word != NULL && count < MOST_WORDS;
         word = strtok(NULL, " \n")) {
        words[count++] = word;
    }
    return count;
}

int main(int argument_count, char **arguments)
{
    plant(argument_count > 1 ? arguments[1] : NULL);
    char *text = NULL;
    size_t size = 0;
    session self = {1, 1, NULL, open_memstream(&text, &size)};
    char *line = NULL;
    for (size_t room = 0; self.reply != NULL && getline(&line, &room, stdin) > 0;) {
        char *words[MOST_WORDS];
        const size_t count = split(line, words);
        if (count > 0 && !take_setting(&self, words, count)) {
            rewind(self.reply);
            write_reply(&self, words, count);
            fflush(self.reply);
            fwrite(text, 1, planted(REPLY_BUFFER) && size > 4095 ? 4095 : size, stdout);
            putchar('\n');
            fflush(stdout);
        }
    }
    const bool closed = self.reply != NULL && fclose(self.reply) == 0;
    planner_free(self.schedule);
    free(line);
    free(text);
    return closed ? EXIT_SUCCESS : EXIT_FAILURE;
}
