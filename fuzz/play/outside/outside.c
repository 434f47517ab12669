/* The subject that stands for an outside program. */
#include "fuzz/play/outside/outside.h"

#include "fuzz/play/outside/program.h"
#include "fuzz/play/outside/reply_line.h"

#include <errno.h>

/* A reply may move every task, so its longest length grows with the schedule. */
enum { LONGEST_PLAIN_REPLY = 1 << 20, LONGEST_MOVE = 8 * ORACLE_NAME_MAX, BYTES_QUOTED = 100 };

typedef struct outside {
    subject base;
    outside_options options;
    char *command;
    program *program; /* null before the first episode and after a failure */
    oracle_writer writer;
    const oracle_names *names;
    oracle_names *aliases; /* holds the writer's name for the statement being sent */
    GHashTable *ids;       /* of the tasks that the program says it holds: name -> oracle_id */
    GArray *moves;
    GString *problem;
    size_t ahead; /* statements sent whose replies have not been read */
} outside;

/* The program's words reach terminals and JSON, so only printable ASCII passes. */
G_GNUC_PRINTF(2, 3) static bool fail(outside *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(self->base.failure, sizeof self->base.failure, format, arguments);
    va_end(arguments);
    for (char *letter = self->base.failure; *letter != '\0'; letter++) {
        *letter = g_ascii_isprint(*letter) ? *letter : (char)'?';
    }
    program_stop(self->program);
    self->program = NULL;
    self->ahead = 0;
    return false;
}

/* Percent-encoding makes any name one plain word, so that a program need only split at spaces. */
static char *word_for(const outside *self, oracle_id id)
{
    return g_uri_escape_string(ORACLE_NAME(self->names, id), "!$&'()*+,/:;<=>?@[]^`{|}", FALSE);
}

static void send_operation(outside *self, oracle_statement statement, const char *word)
{
    oracle_names_release_all(self->aliases);
    statement.id = word != NULL ? oracle_names_intern(self->aliases, word) : 0;
    oracle_writer_put(&self->writer, program_input(self->program), &statement);
}

static void outside_send_ahead(subject *base, const oracle_statement *statement)
{
    outside *self = (outside *)base;
    if (self->program != NULL) {
        char *word = word_for(self, statement->id);
        send_operation(self, *statement, word);
        g_free(word);
        self->ahead++;
    }
}

/* Null after a failure. */
static const GString *read_line(outside *self)
{
    const size_t longest =
        LONGEST_PLAIN_REPLY + (self->ahead + g_hash_table_size(self->ids)) * LONGEST_MOVE;
    const GString *line = program_read_line(self->program, longest, self->problem);
    if (line == NULL) {
        fail(self, "the program %s", self->problem->str);
    }
    return line;
}

static bool reject_line(outside *self, const GString *line)
{
    return fail(self, "the program answered `%.*s%s`: %s", BYTES_QUOTED, line->str,
                line->len > BYTES_QUOTED ? "..." : "", self->problem->str);
}

static bool outside_begin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    outside *self = (outside *)base;
    /* Nobody asked for these replies in the end, so a program that fails at them starts afresh. */
    while (self->ahead > 0 && read_line(self) != NULL) {
        self->ahead--;
    }
    if (self->program == NULL) {
        self->writer = (oracle_writer){.names = self->aliases, .scale = ORACLE_WHOLE_TICKS};
        self->program = program_start(&self->options);
    }
    if (self->program == NULL) {
        return fail(self, "the program could not be started: %s", g_strerror(errno));
    }
    self->names = names;
    g_hash_table_remove_all(self->ids);
    oracle_writer_put(&self->writer, program_input(self->program), begin);
    return true;
}

static bool read_answer(outside *self, const oracle_statement *statement, const char *word,
                        oracle_reply *reply)
{
    const GString *line = read_line(self);
    if (line == NULL) {
        return false;
    }

    /* A task that lists itself among its moves is for the referee to rule on. */
    const oracle_verb verb = statement->verb;
    const reply_question question = {verb, word, self->ids};
    const bool is_new =
        (verb == ORACLE_INSERT || verb == ORACLE_LOAD) && !g_hash_table_contains(self->ids, word);
    if (is_new) {
        g_hash_table_insert(self->ids, g_strdup(word),
                            g_memdup2(&statement->id, sizeof statement->id));
    }
    if (!reply_line_parse(line->str, line->len, &question, reply, self->moves, self->problem)) {
        return reject_line(self, line);
    }
    if (reply->ok ? verb == ORACLE_DELETE : is_new) {
        g_hash_table_remove(self->ids, word);
    }
    return true;
}

static bool outside_answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    outside *self = (outside *)base;
    if (self->program == NULL) {
        return false;
    }
    if (!oracle_verb_has_reply(statement->verb)) {
        if (statement->verb != ORACLE_SCHEDULE) {
            send_operation(self, *statement, NULL);
        }
        *reply = (oracle_reply){.ok = true};
        return true;
    }
    char *word = oracle_verb_has_name(statement->verb) ? word_for(self, statement->id) : NULL;
    if (self->ahead > 0) {
        self->ahead--;
    } else {
        send_operation(self, *statement, word);
    }
    const bool answered = read_answer(self, statement, word, reply);
    g_free(word);
    return answered;
}

static bool outside_inspect(subject *base, GArray *allocations)
{
    outside *self = (outside *)base;
    if (self->program == NULL) {
        return false;
    }
    fputs("schedule\n", program_input(self->program));
    const GString *line = read_line(self);
    return line != NULL && (reply_line_parse_schedule(line->str, line->len, self->ids, allocations,
                                                      self->problem) ||
                            reject_line(self, line));
}

static bool outside_end(subject *base)
{
    outside *self = (outside *)base;
    return self->program == NULL || program_end(self->program, self->problem) ||
           fail(self, "after its last reply, the program %s", self->problem->str);
}

static void outside_destroy(subject *base)
{
    outside *self = (outside *)base;
    program_stop(self->program);
    oracle_names_free(self->aliases);
    g_hash_table_destroy(self->ids);
    g_array_free(self->moves, TRUE);
    g_string_free(self->problem, TRUE);
    g_free(self->command);
    g_free(self);
}

subject *subject_new_outside(const outside_options *options, const terms *stated)
{
    outside *self = g_new0(outside, 1);
    self->command = g_strdup(options->command);
    self->options = *options;
    self->options.command = self->command;
    if (options->milliseconds == 0) {
        self->options.milliseconds = OUTSIDE_DEFAULT_MILLISECONDS;
    }
    self->ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->aliases = oracle_names_new();
    self->moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation));
    self->problem = g_string_new(NULL);
    /* A request for the schedule must follow the reply that it is to be held against. */
    const bool shows = terms_take(stated, TAKES_SCHEDULE);
    self->base = (subject){.name = self->command,
                           .begin = outside_begin,
                           .answer = outside_answer,
                           .inspect = shows ? outside_inspect : NULL,
                           .send_ahead = shows ? NULL : outside_send_ahead,
                           .end = outside_end,
                           .destroy = outside_destroy};
    return &self->base;
}
