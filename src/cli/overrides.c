/* Lays the options that change settings over a preset. */
#include "cli/options.h"

#include "config/assign.h"
#include "config/released.h"
#include "config/theme.h"

#include <string.h>
#include <unistd.h>

static bool set_signal(Settings *settings, const char *signal, const Place *place, Error *error)
{
    if (strcmp(signal, "-") == 0 || catalog_table(signal).bytes || access(signal, F_OK) == 0)
        return settings_set(settings, SETTING_DATA_FILE, signal, place, error);
    if (settings_set(settings, SETTING_DATA_STRAIN, signal, place, error))
        return true;
    /* Text without parentheses or operators, but for a path's own, was hardly meant as a formula.
     */
    if (!strpbrk(signal, "(*^") && strpbrk(signal, "./"))
        return REJECT(error, place, "there is no file \"%.200s\", and it is no formula either",
                      signal);
    return false;
}

static bool apply_wave(Settings *settings, const char *signal, Error *error)
{
    const Place place = place_in("--wave", 1, 1);
    settings_set_fit(settings, &place);
    return settings_assign_list(settings,
                                "data.type=wave, time.end=fit, view.picture=physical, "
                                "view.show=infinity, view.field=phi2",
                                &place, error) &&
           set_signal(settings, signal, &place, error);
}

static bool apply_overrides(const Options *options, Settings *settings, Error *error)
{
    for (size_t i = 0; i < options->override_count; i++) {
        const Override *override = &options->overrides[i];
        const Place place = place_in(override->option, override->repeat, 1);
        if (!(override->setting < 0 ? settings_assign(settings, override->text, &place, error)
                                    : settings_set(settings, (SettingId) override->setting,
                                                   override->text, &place, error)))
            return false;
    }
    return true;
}

static bool check_standard_input(const Options *options, const Settings *settings, Error *error)
{
    const int readers = (strcmp(settings->preset_file, STANDARD_INPUT) == 0) +
                        (settings_uses(settings, SETTING_DATA_FILE) &&
                         strcmp(settings->problem.data.table.file, "-") == 0) +
                        (options->points && strcmp(options->points, "-") == 0);
    return readers < 2 || REJECT(error, NULL,
                                 "only one of the preset, the strain's table and --points can come "
                                 "from standard input");
}

bool options_load_preset(const Options *options, const char *name, Search search, Preset *preset,
                         Error *error)
{
    if (!preset_load(preset, name, search, error))
        return false;
    Settings *settings = &preset->settings;
    settings->problem.simd = options->simd;
    settings_begin_layer(settings);
    if ((options->wave && !apply_wave(settings, options->wave, error)) ||
        !apply_overrides(options, settings, error) ||
        !released_data_restore(settings, name, error) ||
        !check_standard_input(options, settings, error))
        return false;
    settings->description_outdated =
        !problem_equal(&settings->preset_problem, &settings->problem) &&
        settings->origin[SETTING_DESCRIPTION].serial <= settings->layer_serial;
    Theme theme; /* so that a mistake shows in every mode */
    return theme_load(&theme, settings->theme, &settings->origin[SETTING_VIEW_THEME].place, error);
}
