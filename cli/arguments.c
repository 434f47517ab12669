/* Splits a command line into options and operands, and reads the options' values. */
#include "cli/command.h"

#include "oracle/number.h"

#include <inttypes.h>
#include <string.h>

bool cli_is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

/* `spelled` has its dashes. Complains when the command has no such option. */
static const cli_option *find_option(const cli_command *command, const char *spelled)
{
    GPtrArray *known = g_ptr_array_new_with_free_func(g_free);
    const cli_option *found = NULL;
    for (size_t list = 0; list < CLI_OPTION_LISTS && command->options[list] != NULL; list++) {
        for (const cli_option *option = command->options[list]; option->name != NULL; option++) {
            if (option->name[0] != '\0') {
                char *candidate = g_strconcat("--", option->name, NULL);
                found = strcmp(candidate, spelled) == 0 ? option : found;
                g_ptr_array_add(known, candidate);
            }
        }
    }
    if (found == NULL) {
        g_ptr_array_add(known, g_strdup("--help"));
        cli_complain_unknown("option", spelled, known);
    }
    g_ptr_array_unref(known);
    return found;
}

/* Takes `--name`, `--name=value` or `--name value`. Gives the words used, or 0 on failure. */
static size_t take_option(cli_arguments *arguments, const cli_command *command, const char *word,
                          const char *next_word)
{
    const size_t length = strcspn(word, "=");
    const char *attached = word[length] == '=' ? &word[length + 1] : NULL;
    char *spelled = g_strndup(word, length);
    const cli_option *option = find_option(command, spelled);
    g_free(spelled);
    if (option == NULL) {
        return 0;
    }
    if (option->value == NULL && attached != NULL) {
        cli_complain("--%s takes no value", option->name);
        return 0;
    }
    const bool takes_next = option->value != NULL && attached == NULL;
    if (takes_next && (next_word == NULL || g_str_has_prefix(next_word, "--"))) {
        cli_complain("--%s needs a value: --%s %s", option->name, option->name, option->value);
        return 0;
    }
    const char *value = takes_next ? next_word : attached;
    const char *earlier = cli_text(arguments, option->name, NULL);
    if (earlier != NULL && option->value != NULL && g_str_has_suffix(option->value, "...")) {
        char *both = g_strjoin("\n", earlier, value, NULL);
        value = g_intern_string(both);
        g_free(both);
    }
    g_hash_table_insert(arguments->values, (gpointer)option->name,
                        (gpointer)(value != NULL ? value : ""));
    return takes_next ? 2 : 1;
}

static bool has_operands(const cli_arguments *arguments, const cli_command *command)
{
    if (arguments->operand_count < command->least_operands) {
        cli_complain("%s needs %s. Try 'reslot %s --help'", command->name, command->operands,
                     command->name);
        return false;
    }
    if (arguments->operand_count > command->most_operands) {
        cli_complain("'%s' is one argument too many. Try 'reslot %s --help'",
                     arguments->operands[command->most_operands], command->name);
        return false;
    }
    return true;
}

bool cli_arguments_parse(cli_arguments *arguments, const cli_command *command, char *const *words,
                         size_t count)
{
    *arguments = (cli_arguments){.values = g_hash_table_new(g_str_hash, g_str_equal),
                                 .operands = g_new0(const char *, count + 1)};
    bool only_operands = false;
    for (size_t index = 0, used = 0; index < count; index += used) {
        const char *word = words[index];
        used = 1;
        if (only_operands || word[0] != '-' || word[1] == '\0') {
            arguments->operands[arguments->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
        } else if (cli_is_help(word)) {
            g_hash_table_add(arguments->values, (gpointer) "help");
            return true;
        } else {
            used =
                take_option(arguments, command, word, index + 1 < count ? words[index + 1] : NULL);
        }
        if (used == 0) {
            return false;
        }
    }
    return has_operands(arguments, command);
}

void cli_arguments_clear(cli_arguments *arguments)
{
    g_hash_table_destroy(arguments->values);
    g_free(arguments->operands);
}

bool cli_has(const cli_arguments *arguments, const char *option)
{
    return g_hash_table_contains(arguments->values, option);
}

const char *cli_text(const cli_arguments *arguments, const char *option, const char *fallback)
{
    const char *text = g_hash_table_lookup(arguments->values, option);
    return text != NULL ? text : fallback;
}

bool cli_count(const cli_arguments *arguments, const char *option, uint64_t least, uint64_t most,
               uint64_t *value)
{
    const char *text = cli_text(arguments, option, NULL);
    if (text == NULL || g_ascii_string_to_unsigned(text, 10, least, most, value, NULL)) {
        return true;
    }
    cli_complain("--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", and this is '%s'",
                 option, least, most, text);
    return false;
}

bool cli_positive_number(const cli_arguments *arguments, const char *option, mpq_ptr value)
{
    const char *text = cli_text(arguments, option, NULL);
    if (text == NULL) {
        return true;
    }
    const char *fault = oracle_number_parse(text, value);
    if (fault == NULL && mpq_sgn(value) <= 0) {
        fault = "must be above 0";
    }
    if (fault != NULL) {
        cli_complain("--%s: '%s' %s", option, text, fault);
    }
    return fault == NULL;
}

bool cli_milliseconds(const cli_arguments *arguments, const char *option, uint64_t *value)
{
    enum { MOST_SECONDS = 1000000000 };
    if (!cli_has(arguments, option)) {
        return true;
    }
    mpq_t seconds;
    mpq_init(seconds);
    bool ok = cli_positive_number(arguments, option, seconds);
    if (ok && mpq_cmp_ui(seconds, MOST_SECONDS, 1) > 0) {
        cli_complain("--%s takes at most %d seconds", option, MOST_SECONDS);
        ok = false;
    }
    if (ok) {
        mpz_mul_ui(mpq_numref(seconds), mpq_numref(seconds), 1000);
        mpz_cdiv_q(mpq_numref(seconds), mpq_numref(seconds), mpq_denref(seconds));
        *value = mpz_get_ui(mpq_numref(seconds));
    }
    mpq_clear(seconds);
    return ok;
}

bool cli_allocator(const cli_arguments *arguments, const char *option,
                   const reslot_allocator **value)
{
    const char *name = cli_text(arguments, option, NULL);
    if (name == NULL) {
        return true;
    }
    *value = reslot_allocator_named(name);
    if (*value == NULL) {
        GPtrArray *known = g_ptr_array_new();
        for (size_t index = 0; reslot_allocator_at(index) != NULL; index++) {
            g_ptr_array_add(known, (gpointer)reslot_allocator_at(index)->name);
        }
        cli_complain_unknown("allocator", name, known);
        g_ptr_array_unref(known);
    }
    return *value != NULL;
}

bool cli_shard(const cli_arguments *arguments, work_shard *value)
{
    const char *text = cli_text(arguments, "shard", NULL);
    if (text != NULL && !work_shard_parse(text, value)) {
        cli_complain("--shard: '%s' is not I/N with 1 <= I <= N <= %d, such as 2/4", text,
                     WORK_SHARDS_MAX);
        return false;
    }
    return true;
}
