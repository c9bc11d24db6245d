/* Holds the man pages to the tables of settings, keys and options. */
#include "support.h"

#include "cli/options.h"
#include "config/theme.h"
#include "ui/controls/actions.h"

#include <stdlib.h>
#include <string.h>

enum { PAGE_SIZE = 1 << 16 };

/* The page without its backslashes, so that "\-" reads as "-". */
static char *read_page(const char *path)
{
    FILE *file = open_source(path);
    char *page = calloc(PAGE_SIZE, 1);
    size_t length = 0;
    for (int byte = fgetc(file); byte != EOF && page && length + 1 < PAGE_SIZE; byte = fgetc(file))
        if (byte != '\\' && byte != '&')
            page[length++] = (char)byte;
    fclose(file);
    return page;
}

PRINTF_LIKE(2, 3) static const char *find(const char *page, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, sizeof text, format, arguments);
    va_end(arguments);
    const char *found = strstr(page, text);
    assert_that(found != NULL, "the manual lacks: %s", text);
    return found ? found : "";
}

static void find_words(const char *page, const char *const *words)
{
    for (; words && *words; words++)
        find(page, "%s", *words);
}

TEST(every_setting_is_described_with_its_default_and_range)
{
    char *page = read_page("man/scriscope.5");
    for (const Setting *setting = setting_table; setting < setting_table + SETTING_COUNT;
         setting++) {
        const char *start = find(page, ".BR %s \" (%s)\"\n", setting->key,
                                 *setting->initial ? setting->initial : "empty");
        const char *end = strstr(start, "\n.TP");
        char *entry = strndup(start, end ? (size_t)(end - start) : strlen(start));
        find_words(entry, setting->choices);
        if ((setting->kind == KIND_INTEGER || setting->kind == KIND_REAL) &&
            setting->range.high != setting->range.low + 1)
            find(entry, "%s to %s", number_brief(setting->range.low, 9).text,
                 number_brief(setting->range.high, 9).text);
        free(entry);
    }
    find_words(page, quantity_names);
    find_words(page, check_keys);
    find_words(page, theme_keys);
    free(page);
}

TEST(every_key_and_option_is_described)
{
    char *page = read_page("man/scriscope.1");
    const char *keys = find(page, ".SH KEYS");
    for (const Action *action = actions; action < actions + action_count; action++)
        if (!action->heading)
            find(keys, ".TP\n.B %s\n",
                 action->keys[0] == PRESS_LEFT ? "Left Right" : action->label);
    for (int id = OPTION_FIRST; id < OPTION_END; id++)
        find(page, "%s%s", option_table[id].name, option_table[id].argument ? " \" " : "\n");
    for (const ShippedFile *file = preset_shelf.shipped; file->name; file++)
        find(page, ".TP\n.B %s\n", file->name);
    for (const ShippedFile *file = theme_shelf.shipped; file->name; file++)
        find(page, "%s", file->name);
    find_words(page, view_names);
    free(page);
}

TEST(no_key_has_two_actions)
{
    bool taken[PRESS_CLICK] = {false};
    for (const Action *action = actions; action < actions + action_count; action++) {
        for (const int *key = action->keys; *key; key++) {
            assert_false(taken[*key]);
            taken[*key] = true;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_setting_is_described_with_its_default_and_range),
        cmocka_unit_test(every_key_and_option_is_described),
        cmocka_unit_test(no_key_has_two_actions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
