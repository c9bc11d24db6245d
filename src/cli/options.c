#include "cli/options.h"

#include "base/array.h"
#include "cli/option_table.h"
#include "export/output.h"
#include "plot/canvas.h"
#include "ui/key.h"

#include <stdlib.h>
#include <string.h>

static bool read_part(const Place *start, const char *whole, const char *part, size_t length,
                      const NumberRange *range, double *value, Error *error)
{
    char text[160];
    text_format(text, sizeof text, "%.*s", (int)min_size(length, sizeof text), part);
    const Place place = place_shifted(start, (int)(part - whole));
    return scalar_number(text, range, start->source + 2, &place, value, error);
}

bool options_next_number(const Place *start, const char *list, const char **next,
                         const NumberRange *range, double *value, Error *error)
{
    const char *part = *next;
    const size_t length = strcspn(part, ",");
    *next = part[length] ? part + length + 1 : NULL;
    return read_part(start, list, part, length, range, value, error);
}

static bool read_count(const Place *start, const char *whole, const char *part, size_t length,
                       int most, int *count, Error *error)
{
    double value = 0;
    if (!read_part(start, whole, part, length, &(NumberRange){1, most, true, NULL}, &value, error))
        return false;
    *count = (int)value;
    return true;
}

static bool read_size(Options *options, const char *text, const Place *place, Error *error)
{
    const size_t first = strcspn(text, "xX");
    if (!text[first])
        return REJECT(error, place, "\"%.40s\" is not a size; write COLSxROWS, such as 80x24",
                      text);
    const char *rows = text + first + 1;
    return read_count(place, text, text, first, SCREEN_MAX_SIZE, &options->columns, error) &&
           read_count(place, text, rows, strlen(rows), SCREEN_MAX_SIZE, &options->rows, error);
}

static bool read_grids(Options *options, const char *list, const Place *start, Error *error)
{
    NumberRange range = setting_table[SETTING_GRID_N].range;
    range.also = NULL;
    for (const char *next = list; next;) {
        const Place place = place_shifted(start, (int)(next - list));
        double n = 0;
        if (!options_next_number(start, list, &next, &range, &n, error))
            return false;
        if (options->grid_count == MOST_GRIDS)
            return REJECT(error, &place, "more than %d grids", MOST_GRIDS);
        if (options->grid_count > 0 && n <= options->grids[options->grid_count - 1])
            return REJECT(error, &place, "each grid must be finer than the one before");
        options->grids[options->grid_count++] = (int)n;
    }
    return true;
}

static bool read_retarded(Retarded *samples, const char *list, const Place *place, Error *error)
{
    static const NumberRange ranges[] = {{-LARGEST_TIME, LARGEST_TIME, false, NULL},
                                         {-LARGEST_TIME, LARGEST_TIME, false, NULL},
                                         {1, MOST_RETARDED, true, NULL}};
    double numbers[COUNT_OF(ranges)] = {0};
    const char *next = list;
    size_t count = 0;
    for (; next && count < COUNT_OF(ranges); count++)
        if (!options_next_number(place, list, &next, &ranges[count], &numbers[count], error))
            return false;
    if (next || count < COUNT_OF(ranges))
        return REJECT(error, place, "write FROM,TO,COUNT, such as -5,5,1001");
    if (samples->count > 0)
        return REJECT(error, place, "the samples are given twice");
    *samples = (Retarded){numbers[0], numbers[1], (size_t)numbers[2]};
    if (samples->count == 1)
        return samples->from == samples->to ||
               REJECT(error, place, "one sample needs FROM and TO to be equal");
    return samples->from < samples->to || REJECT(error, place, "FROM must be below TO");
}

/* Its range is in grid radii, and is checked once those are known. */
static bool read_radius(Options *options, const char *text, const Place *place, Error *error)
{
    if (isfinite(options->radius))
        return REJECT(error, place, "the radius is given twice");
    options->radius_had_comma = strchr(text, ',') != NULL;
    return read_part(place, text, text, strlen(text),
                     &(NumberRange){1 / LARGEST_TIME, LARGEST_TIME, false, NULL}, &options->radius,
                     error);
}

static bool take_once(const char **option, const char *text, const Place *place, Error *error)
{
    const bool first = !*option;
    *option = text;
    return first || REJECT(error, place, "%s is given twice", place->source);
}

static bool read_simd(Options *options, const char *text, const Place *place, Error *error)
{
    int choice = 0;
    if (!scalar_choice(text, simd_names, "simd", place, &choice, error))
        return false;
    options->simd = (Simd)choice;
    return simd_supported(options->simd) ||
           REJECT(error, place, "this processor or build lacks %s; use auto", simd_names[choice]);
}

static bool add_repeat(Repeats *repeats, const char *text, const Place *place, Error *error)
{
    if (repeats->count == MOST_REPEATS)
        return REJECT(error, place, "%s is given more than %d times", place->source, MOST_REPEATS);
    repeats->text[repeats->count++] = text;
    return true;
}

static bool add_output(Options *options, Content content, const char *name, const Place *place,
                       Error *error)
{
    if (!output_check_name(name, content, place, error))
        return false;
    for (Content other = 0; other < CONTENT_COUNT; other++)
        for (size_t i = 0; i < options->outputs[other].count; i++)
            if (output_clash(name, content, options->outputs[other].text[i], other))
                return REJECT(error, place, "two outputs go to \"%s\"",
                              options->outputs[other].text[i]);
    return add_repeat(&options->outputs[content], name, place, error);
}

static bool join(char **joined, const char *separator, const char *text, Error *error)
{
    const size_t size = (*joined ? strlen(*joined) + strlen(separator) : 0) + strlen(text) + 1;
    char *longer = malloc(size);
    if (!longer)
        return OUT_OF_MEMORY(error);
    text_format(longer, size, "%s%s%s", *joined ? *joined : "", *joined ? separator : "", text);
    free(*joined);
    *joined = longer;
    return true;
}

static bool take(Options *options, int id, const char *text, int repeat, Error *error)
{
    const char *name = option_table[id].name;
    const Place place = place_in(name, repeat, 1);
    if (id < MODE_COUNT) {
        if (options->mode != MODE_VIEWER && (int)options->mode != id && options->mode < MODE_HELP &&
            id < MODE_HELP)
            return REJECT(error, NULL, "%s and %s are both modes; give one",
                          option_table[options->mode].name, name);
        options->mode = (ProgramMode)max_int(id, (int)options->mode); /* --help wins */
    }

    switch (id) {
    case MODE_CONVERGE: return read_grids(options, text, &place, error);
    case MODE_SCREENSHOT: return read_size(options, text, &place, error);
    case MODE_COMPLETE: options->completing = text; break;
    case OPTION_SET:
    case OPTION_THEME:
    case OPTION_GLYPHS:
        options->overrides[options->override_count++] =
            (Override){text,
                       id == OPTION_SET     ? -1
                       : id == OPTION_THEME ? SETTING_VIEW_THEME
                                            : SETTING_VIEW_GLYPHS,
                       repeat, name};
        break;
    case OPTION_OUTPUT:
    case OPTION_RADIATION:
    case OPTION_WAVEFORM:
    case OPTION_STRAIN:
    case OPTION_PICTURE:
    case OPTION_METRIC:
        return add_output(options, (Content)(id - OPTION_OUTPUT), text, &place, error);
    case OPTION_WAVE: return take_once(&options->wave, text, &place, error);
    case OPTION_POINTS: return take_once(&options->points, text, &place, error);
    case OPTION_RETARDED: return read_retarded(&options->retarded, text, &place, error);
    case OPTION_RADIUS: return read_radius(options, text, &place, error);
    case OPTION_TIMES: return add_repeat(&options->times, text, &place, error);
    case OPTION_FRAMES:
        return read_count(&place, text, text, strlen(text), MOST_FRAMES, &options->frames, error);
    case OPTION_JSON: options->json = true; break;
    case OPTION_REFERENCE: return join(&options->reference, ",", text, error);
    case OPTION_KEYS: return key_script_check(text, error) && join(&options->keys, "", text, error);
    case OPTION_JOBS:
        return read_count(&place, text, text, strlen(text), 256, &options->jobs, error);
    case OPTION_SIMD: return read_simd(options, text, &place, error);
    default: break;
    }
    return true;
}

/* Finds the option in "--name", "--name=TEXT", "-x" or "-xTEXT". Abbreviations are refused, since a
 * later option could make them ambiguous. */
static int identify(const char *word, const char **attached, Error *error)
{
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    *attached = word[length] ? word + length + is_long : NULL;
    char name[48];
    text_format(name, sizeof name, "%.*s", (int)min_size(length, sizeof name), word);

    const char *names[OPTION_END] = {NULL};
    for (int id = OPTION_FIRST; id < OPTION_END; id++) {
        names[id - OPTION_FIRST] = option_table[id].name;
        if (is_long ? strcmp(name, option_table[id].name) == 0 : word[1] == option_table[id].letter)
            return id;
    }
    const char *nearest = words_nearest(names, is_long ? name : word);
    error_set(error, STATUS_BAD_INPUT, NULL, "unknown option %.40s; %s%s%s", is_long ? name : word,
              nearest ? "did you mean " : "--help lists them", nearest ? nearest : "",
              nearest ? "?" : "");
    return -1;
}

static bool check_waveforms(const Options *options, Error *error)
{
    const Repeats *waveforms = &options->outputs[CONTENT_WAVEFORM];
    const bool finite = isfinite(options->radius);
    if (options->retarded.count > 0 && !options_want_waveform(options))
        return REJECT(error, NULL,
                      "--retarded chooses the samples of --waveform or --strain; give that too");
    if (finite && options->outputs[CONTENT_STRAIN].count > 0)
        return REJECT(error, NULL,
                      "--strain has no meaning with --radius: the strain is that on null infinity");
    if (finite && waveforms->count == 0)
        return REJECT(error, NULL, "--radius says where --waveform is taken; give that too");
    for (size_t i = 0; i < waveforms->count; i++) {
        const Place place = place_in("--waveform", (int)i + 1, 1);
        if (!output_check_radius(waveforms->text[i], finite, &place, error))
            return false;
    }
    return true;
}

static bool check_combination(const Options *options, const int *given, Error *error)
{
    if (options->mode >= MODE_HELP)
        return true;
    for (int id = OPTION_SET; id < OPTION_END; id++) {
        if (!given[id] || option_table[id].modes >> options->mode & 1U)
            continue;
        const char *modes[MODE_COUNT + 1] = {NULL};
        for (unsigned mode = 0, count = 0; mode < MODE_COUNT; mode++)
            if (option_table[id].modes >> mode & 1U)
                modes[count++] = option_table[mode].name;
        return REJECT(error, NULL, "%s has no meaning with %s; it goes with %s",
                      option_table[id].name, option_table[options->mode].name,
                      words_list(modes).text);
    }
    if (options->times.count > 0 && options->frames)
        return REJECT(error, NULL, "--times and --frames both set the output times; give one");
    if ((options->outputs[CONTENT_METRIC].count > 0) != (options->points != NULL))
        return REJECT(error, NULL,
                      "--metric writes the metric at the events that --points lists; give both");
    return check_waveforms(options, error);
}

static bool take_preset(Options *options, const char *word, Error *error)
{
    if (options->preset)
        return REJECT(error, NULL, "two presets, \"%.80s\" and \"%.80s\"; give one%s",
                      options->preset, word,
                      strchr(word, '=') ? ", and put -s before each setting" : "");
    options->preset = word;
    return true;
}

/* Moves *words on if the option takes the next one as its argument. */
static bool take_option(Options *options, char ***words, int *given, Error *error)
{
    const char *text = NULL;
    const int id = identify(**words, &text, error);
    if (id < 0)
        return false;
    const OptionSpec *spec = &option_table[id];
    if (text && !spec->argument)
        return REJECT(error, NULL, "%s takes no argument", spec->name);
    if (!text)
        text = spec->argument ? *++*words : "";
    if (!text)
        return REJECT(error, NULL, "%s needs its %s", spec->name, spec->argument);
    return take(options, id, text, ++given[id], error);
}

bool options_parse(Options *options, int argc, char **argv, Error *error)
{
    *options =
        (Options){.overrides = calloc((size_t)argc + 1, sizeof(Override)), .radius = INFINITY};
    if (!options->overrides)
        return OUT_OF_MEMORY(error);
    int given[OPTION_END] = {0};
    bool only_names = false;
    for (char **words = argv + 1; words < argv + argc; words++) {
        const char *word = *words;
        const bool is_option = !only_names && word[0] == '-' && word[1];
        if (is_option && strcmp(word, "--") == 0)
            only_names = true;
        else if (!(is_option ? take_option(options, &words, given, error)
                             : take_preset(options, word, error)))
            return false;
    }
    return check_combination(options, given, error);
}

void options_free(Options *options)
{
    free(options->overrides);
    free(options->keys);
    free(options->reference);
}
