#include "plot/palette.h"

#include "base/array.h"

#include <math.h>

enum { BLACK = 0, YELLOW = 3, WHITE = 7, FIRST_FIXED = 16, FIRST_GREY = 232, XTERM_COLOURS = 256 };
enum { RGB_BLACK = 0x000000, RGB_WHITE = 0xFFFFFF, LEAST_GREEN = 0x000100 };

/* Red is channel 0. */
static int channel(int rgb, int which)
{
    return rgb >> (16 - 8 * which) & 0xFF;
}

int xterm_rgb(int index)
{
    static const int cube[] = {0, 95, 135, 175, 215, 255};
    if (index >= FIRST_GREY)
        return 0x010101 * (8 + 10 * (index - FIRST_GREY));
    if (index >= FIRST_FIXED) {
        index -= FIRST_FIXED;
        return cube[index / 36] << 16 | cube[index / 6 % 6] << 8 | cube[index % 6];
    }
    const int level = index < 8 ? 205 : 255;
    return index == 8 ? 0x7F7F7F
                      : level * ((index & 1) << 16 | (index & 2) << 7 | (index & 4) >> 2);
}

static double luminance(int rgb)
{
    static const double weights[] = {0.2126, 0.7152, 0.0722};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        const double value = channel(rgb, i) / 255.0;
        sum += weights[i] * (value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
    }
    return sum;
}

double contrast_ratio(int rgb, int other_rgb)
{
    const double ratio = (luminance(rgb) + 0.05) / (luminance(other_rgb) + 0.05);
    return fmax(ratio, 1 / ratio);
}

static bool is_dark(int rgb)
{
    return contrast_ratio(rgb, RGB_WHITE) > contrast_ratio(rgb, RGB_BLACK);
}

static int rgb_of(Colour colour)
{
    return colour.kind == COLOUR_RGB ? colour.value : xterm_rgb(colour.value);
}

/* Colours below FIRST_FIXED are left out: terminals define them as they like. */
static int nearest_fixed(int rgb)
{
    int nearest = FIRST_FIXED;
    int least = 3 * 256 * 256;
    for (int index = FIRST_FIXED; index < XTERM_COLOURS; index++) {
        int distance = 0;
        for (int i = 0; i < 3; i++) {
            const int difference = channel(rgb, i) - channel(xterm_rgb(index), i);
            distance += difference * difference;
        }
        if (distance < least) {
            least = distance;
            nearest = index;
        }
    }
    return nearest;
}

static int rich_ink(Colour colour, int colours)
{
    if (colour.kind == COLOUR_DEFAULT)
        return INK_DEFAULT;
    if (colour.kind == COLOUR_INDEX && (colour.value < 8 || colours < DIRECT_COLOURS))
        return colour.value;
    if (colours < DIRECT_COLOURS)
        return nearest_fixed(colour.value);
    /* Direct descriptions keep the lowest 8, 16 or 256 numbers for indexed colours. The least trace
     * of green lifts black and the pure blues clear of them all. */
    const int rgb = rgb_of(colour);
    return rgb < XTERM_COLOURS ? rgb | LEAST_GREEN : rgb;
}

/* The nearest of the six basic hues. A grey becomes `plain`, since a dark one can be invisible, and
 * so does yellow on white. */
static int basic_ink(Colour colour, int plain)
{
    if (colour.kind == COLOUR_DEFAULT)
        return plain;
    const int rgb = rgb_of(colour);
    const int low = min_int(channel(rgb, 0), min_int(channel(rgb, 1), channel(rgb, 2)));
    const int high = max_int(channel(rgb, 0), max_int(channel(rgb, 1), channel(rgb, 2)));
    int ink = 0;
    for (int i = 0; i < 3; i++)
        ink |= (channel(rgb, i) - low > 0.68 * (high - low)) << i;
    return high - low < 48 || (ink == YELLOW && plain == BLACK) ? plain : ink;
}

int rgb_blend(const int *stops, int count, double fraction)
{
    const double position = fraction * (count - 1);
    const int stop = min_int((int)position, count - 2);
    int rgb = 0;
    for (int i = 0; i < 3; i++) {
        const int from = channel(stops[stop], i);
        const int to = channel(stops[stop + 1], i);
        rgb = rgb << 8 | (int)lround(from + (position - stop) * (to - from));
    }
    return rgb;
}

static void add_heat(Inks *inks, const Palette *palette, int colours)
{
    int stops[HEAT_STOPS] = {0};
    for (int i = 0; i < palette->heat_count; i++)
        stops[i] = rgb_of(palette->heat[i]);
    inks->shades = true;
    for (int level = 0; level < HEAT_LEVELS; level++) {
        const int rgb = rgb_blend(stops, palette->heat_count, level / (HEAT_LEVELS - 1.0));
        inks->heat[level] = rich_ink((Colour){COLOUR_RGB, rgb}, colours);
        const int shown = colours < DIRECT_COLOURS ? xterm_rgb(inks->heat[level]) : rgb;
        inks->on_heat[level] =
            rich_ink((Colour){COLOUR_RGB, is_dark(shown) ? 0xD0D0D0 : 0x303030}, colours);
    }
}

Inks palette_inks(const Palette *palette, int colours)
{
    Inks inks = {.background = INK_DEFAULT, .distinct = true};
    const bool rich = colours >= XTERM_COLOURS;
    int plain = INK_DEFAULT;
    if (colours >= 8 && palette->background.kind != COLOUR_DEFAULT) {
        const bool dark = is_dark(rgb_of(palette->background));
        inks.background = rich ? rich_ink(palette->background, colours) : dark ? BLACK : WHITE;
        plain = dark ? WHITE : BLACK;
    }
    for (int role = 0; role < ROLE_COUNT; role++) {
        const Colour colour = palette->role[role];
        inks.role[role] = colours < 8                             ? INK_DEFAULT
                          : rich && colour.kind != COLOUR_DEFAULT ? rich_ink(colour, colours)
                                                                  : basic_ink(colour, plain);
        for (int other = ROLE_SERIES; other < role; other++)
            inks.distinct = inks.distinct && inks.role[other] != inks.role[role];
    }
    inks.dim_faint = inks.role[ROLE_FAINT] == inks.role[ROLE_MUTED];
    if (rich && palette->heat_count > 0)
        add_heat(&inks, palette, colours);
    return inks;
}
