#include "support.h"

#include "base/array.h"
#include "config/theme.h"

#include <limits.h>
#include <stdlib.h>

static Inks inks_of(const char *name, int colours)
{
    Theme theme;
    Error error = {STATUS_OK, ""};
    const bool loaded = theme_load(&theme, name, NULL, &error);
    assert_that(loaded, "%s", error.text);
    return palette_inks(&theme.palette, colours);
}

static void check_contrast(const char *name, const Inks *inks, int background)
{
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (inks->role[role] == INK_DEFAULT)
            continue;
        const double least = role == ROLE_TEXT ? 4.5 : role == ROLE_FAINT ? 2 : 2.5;
        const double contrast = contrast_ratio(xterm_rgb(inks->role[role]), background);
        assert_that(contrast >= least, "%s: %s has a contrast of %.2f", name, theme_keys[role],
                    contrast);
    }
}

TEST(every_theme_reads_well_on_its_own_background)
{
    assert_near(contrast_ratio(0x000000, 0xFFFFFF), 21, 1e-9);
    for (const ShippedFile *file = theme_shelf.shipped; file->name; file++) {
        const Inks inks = inks_of(file->name, 256);
        if (inks.background != INK_DEFAULT) {
            check_contrast(file->name, &inks, xterm_rgb(inks.background));
            continue;
        }
        static const int backgrounds[] = {0x000000, 0xFFFFFF, 0x002B36,
                                          0xFDF6E3}; /* with Solarized's */
        for (size_t i = 0; i < COUNT_OF(backgrounds); i++)
            check_contrast(file->name, &inks, backgrounds[i]);
    }
}

TEST(themes_degrade_to_eight_colours_and_to_none)
{
    for (const ShippedFile *file = theme_shelf.shipped; file->name; file++) {
        const bool mono = word_equal(file->name, "mono");
        assert_true(inks_of(file->name, 256).distinct != mono);
        const Inks eight = inks_of(file->name, 8);
        const Inks none = inks_of(file->name, 0);
        assert_false(eight.shades || none.shades || none.distinct);
        assert_int_equal(none.background, INK_DEFAULT);
        for (int role = 0; role < ROLE_COUNT; role++) {
            assert_int_equal(none.role[role], INK_DEFAULT);
            assert_true(eight.role[role] < 8);
            /* On an unknown background, black and white may both be invisible. */
            if (eight.background == INK_DEFAULT)
                assert_true(eight.role[role] != 0 && eight.role[role] != 7);
            else
                assert_int_not_equal(eight.role[role], eight.background);
        }
    }
}

static int count_shades(const Inks *inks)
{
    int count = 1;
    for (int level = 1; level < HEAT_LEVELS; level++)
        count += inks->heat[level] != inks->heat[level - 1];
    return count;
}

TEST(heat_levels_differ_and_carry_lines)
{
    for (const ShippedFile *file = theme_shelf.shipped; file->name; file++) {
        const Inks inks = inks_of(file->name, 256);
        const Inks direct = inks_of(file->name, DIRECT_COLOURS);
        if (!inks.shades)
            continue;
        assert_that(count_shades(&inks) >= 20, "%s: %d shades", file->name, count_shades(&inks));
        assert_int_equal(count_shades(&direct), HEAT_LEVELS);
        for (int level = 0; level < HEAT_LEVELS; level++)
            assert_true(
                contrast_ratio(xterm_rgb(inks.heat[level]), xterm_rgb(inks.on_heat[level])) > 2.5);
    }
}

/* Red-green blindness leaves a yellow and a blue signal. Yellow's share of red is that of Vienot,
 * Brettel and Mollon (1999): 0.11 for protanopes and 0.29 for deuteranopes. */
static double dichromat_distance(int a, int b, double red_share)
{
    double signal[2][2];
    for (int i = 0; i < 2; i++) {
        const int rgb = i == 0 ? a : b;
        const double red = pow((rgb >> 16) / 255.0, 2.2);
        const double green = pow((rgb >> 8 & 0xFF) / 255.0, 2.2);
        signal[i][0] = 255 * pow(red_share * red + (1 - red_share) * green, 1 / 2.2);
        signal[i][1] = rgb & 0xFF;
    }
    return hypot(signal[0][0] - signal[1][0], signal[0][1] - signal[1][1]);
}

TEST(the_colorblind_theme_keeps_the_fields_apart)
{
    const Inks inks = inks_of("colorblind", 256);
    for (int a = ROLE_SERIES; a < ROLE_COUNT; a++) {
        for (int b = ROLE_SERIES; b < a; b++) {
            assert_true(dichromat_distance(xterm_rgb(inks.role[a]), xterm_rgb(inks.role[b]), 0.11) >
                        60);
            assert_true(dichromat_distance(xterm_rgb(inks.role[a]), xterm_rgb(inks.role[b]), 0.29) >
                        60);
        }
    }
}

TEST(the_ends_of_a_heat_map_differ_even_without_red_and_green)
{
    for (const ShippedFile *file = theme_shelf.shipped; file->name; file++) {
        const Inks inks = inks_of(file->name, DIRECT_COLOURS);
        const double distance = dichromat_distance(inks.heat[0], inks.heat[HEAT_LEVELS - 1], 0.29);
        assert_that(!inks.shades || distance > 120, "%s: %.0f apart", file->name, distance);
    }
}

TEST(a_released_theme_keeps_its_thirteen_colours)
{
    static const int stops[] = {195, 117, 39, 33, 26, 24, 234, 52, 124, 166, 208, 215, 229};
    const char *source = getenv("SOURCE_DIR");
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/tests/data/v1/themes/auto.yaml", source ? source : ".");
    const Inks inks = inks_of(path, 256);
    for (int stop = 0; stop < (int)COUNT_OF(stops); stop++)
        assert_int_equal(inks.heat[stop * (HEAT_LEVELS - 1) / 12], stops[stop]);
    assert_int_equal(inks.role[ROLE_ACCENT], 32);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_theme_reads_well_on_its_own_background),
        cmocka_unit_test(themes_degrade_to_eight_colours_and_to_none),
        cmocka_unit_test(heat_levels_differ_and_carry_lines),
        cmocka_unit_test(the_colorblind_theme_keeps_the_fields_apart),
        cmocka_unit_test(the_ends_of_a_heat_map_differ_even_without_red_and_green),
        cmocka_unit_test(a_released_theme_keeps_its_thirteen_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
