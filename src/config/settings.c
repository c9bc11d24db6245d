#include "config/settings.h"

#include <string.h>

_Static_assert(sizeof(Glyphs) == sizeof(int), "choices are stored as int");

SettingKeys setting_keys(void)
{
    SettingKeys keys = {{NULL}};
    for (int id = 0; id < SETTING_COUNT; id++)
        keys.key[id] = setting_table[id].key;
    return keys;
}

int setting_find(const char *key, const Place *place, Error *error)
{
    const SettingKeys keys = setting_keys();
    const int id = words_find(keys.key, key);
    if (id >= 0)
        return id;

    /* Offer the keys of the section that was named, if there is one. */
    char section[48];
    text_format(section, sizeof section, "%.*s.", (int)strcspn(key, "."), key);
    SettingKeys siblings = {{NULL}};
    size_t count = 0;
    for (int i = 0; i < SETTING_COUNT; i++)
        if (word_starts_with(keys.key[i], section))
            siblings.key[count++] = keys.key[i];
    const char *dot = strrchr(key, '.');
    const char *nearest = words_nearest(keys.key, key);
    if (!nearest && dot)
        nearest = words_nearest(keys.key, dot + 1);
    if (nearest)
        error_set(error, STATUS_BAD_INPUT, place, "unknown key \"%.40s\"; did you mean %s?", key,
                  nearest);
    else
        error_set(error, STATUS_BAD_INPUT, place, "unknown key \"%.40s\"; use %s", key,
                  words_list(count > 0 ? siblings.key : keys.key).text);
    return -1;
}

static bool parse_formula(const Setting *setting, const char *text, const Place *place,
                          Error *error)
{
    Formula formula;
    FormulaMistake mistake;
    if (formula_parse(&formula, text, setting->variable, &mistake))
        return true;
    const Place at = place_shifted(place, mistake.column - 1);
    return REJECT(error, &at, "%s: column %d of the formula: %s", setting->key, mistake.column,
                  mistake.cause);
}

static bool parse_real(const Setting *setting, const char *text, const Place *place, double *value,
                       Error *error)
{
    int named = -1;
    if (setting->choices &&
        scalar_choice(text, setting->choices, setting->key, place, &named, error)) {
        *value = setting->choice_values[named];
        return true;
    }
    return scalar_number(text, &setting->range, setting->key, place, value, error);
}

static bool store_text(char *member, SettingId id, const char *text, const Place *place,
                       Error *error)
{
    const Setting *setting = &setting_table[id];
    if (!scalar_text(text, member, setting->size, setting->key, place, error))
        return false;
    text_make_plain(member, id == SETTING_DESCRIPTION);
    const char *trimmed = text_trim(member);
    memmove(member, trimmed, strlen(trimmed) + 1);
    return true;
}

static bool store(Settings *settings, SettingId id, const char *text, const Place *place,
                  Error *error)
{
    const Setting *setting = &setting_table[id];
    char *member = (char *)settings + setting->offset;
    double number = 0;
    int whole = 0;
    switch (setting->kind) {
    case KIND_TEXT: return store_text(member, id, text, place, error);
    case KIND_FORMULA:
        return parse_formula(setting, text, place, error) &&
               store_text(member, id, text, place, error);
    case KIND_REAL:
        if (!parse_real(setting, text, place, &number, error))
            return false;
        memcpy(member, &number, sizeof number);
        return true;
    case KIND_INTEGER:
        if (!scalar_number(text, &setting->range, setting->key, place, &number, error))
            return false;
        whole = (int)number;
        break;
    case KIND_CHOICE:
        if (!scalar_choice(text, setting->choices, setting->key, place, &whole, error))
            return false;
        break;
    }
    memcpy(member, &whole, sizeof whole);
    return true;
}

static void restore_default(Settings *settings, SettingId id)
{
    Error unused;
    settings->origin[id] = (Origin){0};
    store(settings, id, setting_table[id].initial, &settings->origin[id].place, &unused);
}

void settings_init(Settings *settings)
{
    memset(settings, 0, sizeof *settings);
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        restore_default(settings, id);
}

void settings_begin_layer(Settings *settings)
{
    settings->layer_serial = settings->serial;
}

bool settings_set(Settings *settings, SettingId id, const char *text, const Place *place,
                  Error *error)
{
    if (!store(settings, id, text, place, error))
        return false;
    settings->origin[id] = (Origin){*place, ++settings->serial};
    for (SettingId other = 0; other < SETTING_COUNT && id == SETTING_DATA_TYPE; other++)
        if (setting_table[other].only_for &&
            settings->origin[other].serial <= settings->layer_serial)
            restore_default(settings, other);
    return true;
}

void settings_set_grid(Settings *settings, int intervals, const Place *place)
{
    settings->problem.intervals = intervals;
    settings->origin[SETTING_GRID_N] = (Origin){*place, ++settings->serial};
}

void settings_change_data_type(Settings *settings, DataType type)
{
    settings->problem.data.type = type;
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (setting_table[id].only_for)
            settings->origin[id] = (Origin){0};
}

static const char *name_of_number(const Setting *setting, double number)
{
    for (size_t i = 0; setting->choices && setting->choices[i]; i++) {
        const double named = setting->choice_values[i];
        if (named == number || (isnan(named) && isnan(number)))
            return setting->choices[i];
    }
    return NULL;
}

static bool has_lapsed(const Settings *settings, SettingId id)
{
    if ((id != SETTING_TITLE && id != SETTING_DESCRIPTION) ||
        settings->origin[id].serial > settings->preset_serial)
        return false;
    const Problem *then = &settings->preset_problem;
    const Problem *now = &settings->problem;
    Problem subject = *then;
    subject.data = now->data;
    subject.data.place = then->data.place; /* which changes the units, and not the subject */
    subject.l = now->l;
    if (then->gauge != GAUGE_DIAGONAL)
        subject.gauge = now->gauge;
    if (then->boundary != BOUNDARY_ROBIN || then->source == SOURCE_ZERO) {
        subject.boundary = now->boundary;
        subject.source = now->source;
    }
    if (then->operator_type != OPERATOR_FULL4)
        subject.operator_type = now->operator_type;
    if (!isnan(then->weight))
        subject.weight = now->weight;
    return !problem_equal(&subject, then);
}

const char *settings_title(const Settings *settings)
{
    return has_lapsed(settings, SETTING_TITLE) ? "" : settings->title;
}

SettingText settings_get(const Settings *settings, SettingId id)
{
    const Setting *setting = &setting_table[id];
    const char *text = has_lapsed(settings, id) ? "" : (const char *)settings + setting->offset;
    double number = 0;
    if (setting->kind == KIND_REAL) {
        memcpy(&number, text, sizeof number);
        text = name_of_number(setting, number);
    } else if (setting->kind == KIND_INTEGER || setting->kind == KIND_CHOICE) {
        int whole = 0;
        memcpy(&whole, text, sizeof whole);
        number = whole;
        text = setting->kind == KIND_CHOICE ? setting->choices[whole] : NULL;
    }
    SettingText value = {.is_number = !text};
    text_copy(value.text, sizeof value.text, text ? text : number_exact(number).text);
    return value;
}

static bool is_used(const Setting *setting, const DataOptions *data)
{
    return !setting->only_for || word_equal(setting->only_for, data_names[data->type]);
}

bool settings_uses(const Settings *settings, SettingId id)
{
    return is_used(&setting_table[id], &settings->problem.data);
}

static bool same_value(const Setting *setting, const char *a, const char *b)
{
    if (setting->kind == KIND_TEXT || setting->kind == KIND_FORMULA)
        return strcmp(a, b) == 0;
    if (setting->kind != KIND_REAL)
        return memcmp(a, b, setting->size) == 0;
    double x = 0;
    double y = 0;
    memcpy(&x, a, sizeof x);
    memcpy(&y, b, sizeof y);
    return x == y || (isnan(x) && isnan(y));
}

/* Compares the settings that are stored in `size` bytes of a Problem, from the offset `begin`. */
static bool same_settings(const Problem *a, const Problem *b, size_t begin, size_t size)
{
    begin += offsetof(Settings, problem);
    for (const Setting *setting = setting_table; setting < setting_table + SETTING_COUNT;
         setting++) {
        if (setting->offset < begin || setting->offset >= begin + size ||
            !is_used(setting, &a->data))
            continue;
        const size_t offset = setting->offset - offsetof(Settings, problem);
        if (!same_value(setting, (const char *)a + offset, (const char *)b + offset))
            return false;
    }
    return true;
}

bool problem_equal(const Problem *a, const Problem *b)
{
    return same_settings(a, b, 0, sizeof *a);
}

bool problem_same_solution(const Problem *a, const Problem *b)
{
    return a->l == b->l && a->gauge == b->gauge &&
           same_settings(a, b, offsetof(Problem, data), sizeof a->data);
}

double settings_end(const Settings *settings)
{
    return problem_end(&settings->problem, settings->end);
}

double settings_reachable_end(const Settings *settings)
{
    return fmin(settings_end(settings), problem_latest_time(&settings->problem));
}

Problem settings_problem(const Settings *settings)
{
    return problem_until(&settings->problem, settings_reachable_end(settings));
}

NumberText gauge_name(double gauge)
{
    NumberText name;
    const char *word = name_of_number(&setting_table[SETTING_GAUGE], gauge);
    if (word)
        text_copy(name.text, sizeof name.text, word);
    else
        text_format(name.text, sizeof name.text, "n=%g", gauge);
    return name;
}
