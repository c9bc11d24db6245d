#include "config/released.h"

#include <string.h>

/* The wave of the preset teukolsky as formula data, for l = 2. */
static const char *const teukolsky[FREE_COUNT] = {
    [FREE_PHI2] = "mu^3 * exp(-(12-6/r)^2) / 51840 * (12*(16*(12-6/r)^4 - 48*(12-6/r)^2 + 12) "
                  "- 6*r*(8*(12-6/r)^3 - 12*(12-6/r)) + r^2*(4*(12-6/r)^2 - 2))",
    [FREE_ODD] = "mu^3 * exp(-(12-6/r)^2) / (8640*sqrt(6)) * (-12/r*(32*(12-6/r)^5 "
                 "- 160*(12-6/r)^3 + 120*(12-6/r)) + 6*(16*(12-6/r)^4 - 48*(12-6/r)^2 + 12) "
                 "- r*(8*(12-6/r)^3 - 12*(12-6/r)))",
};

static bool is_option(const Settings *settings, SettingId id)
{
    return settings->origin[id].serial > settings->preset_serial;
}

bool released_data_restore(Settings *settings, const char *name, Error *error)
{
    const Place place = settings->origin[SETTING_DATA_TYPE].place;
    const bool shipped =
        word_equal(name, "teukolsky") && strcmp(place.source, "presets/teukolsky.yaml") == 0;
    const bool phi2 = is_option(settings, SETTING_DATA_PHI2);
    const bool odd = is_option(settings, SETTING_DATA_ODD);
    if (!shipped || is_option(settings, SETTING_DATA_STRAIN) ||
        !(phi2 || odd || is_option(settings, SETTING_DATA_OUTSIDE)))
        return true;
    return settings_set(settings, SETTING_DATA_TYPE, data_names[DATA_FORMULA], &place, error) &&
           (phi2 ||
            settings_set(settings, SETTING_DATA_PHI2, teukolsky[FREE_PHI2], &place, error)) &&
           (odd || settings_set(settings, SETTING_DATA_ODD, teukolsky[FREE_ODD], &place, error));
}
