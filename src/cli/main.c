#include "base/signals.h"
#include "cli/modes.h"
#include "cli/option_table.h"
#include "cli/times.h"
#include "ui/loop.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static const char *keys_of(const Options *options)
{
    return options->keys ? options->keys : "";
}

static bool screenshot(const Options *options, Settings *settings, Store *store, Error *error)
{
    if (!settings_prepare(settings, store, FOR_VIEWER, REACH_GRID, error))
        return false;
    const double end = settings_reachable_end(settings);
    const double start = settings_problem(settings).start;
    Times times;
    const bool taken = times_from_options(&times, options, start, end, start, error) &&
                       view_screenshot(settings, store, options->columns, options->rows,
                                       times.values[times.count - 1], keys_of(options), error);
    free(times.values);
    return taken;
}

static bool run_preset(const Options *options, Preset *preset, Store *store, Error *error)
{
    Settings *settings = &preset->settings;
    switch (options->mode) {
    case MODE_CONVERGE: return mode_converge(options, settings, store, error);
    case MODE_CYLINDER: return mode_cylinder(options, settings, store, error);
    case MODE_EXACT: return mode_exact(options, settings, store, error);
    case MODE_HEADLESS: return mode_headless(options, settings, store, error);
    case MODE_SCREENSHOT: return screenshot(options, settings, store, error);
    case MODE_PRINT_CONFIG:
        if (!settings_prepare(settings, store, FOR_DATA, REACH_GRID, error))
            return false;
        preset_write(stdout, "", settings, preset->checks, preset->check_count);
        return true;
    default: /* a mistake is told before the terminal is touched */
        return settings_prepare(settings, store, FOR_VIEWER, REACH_GRID, error) &&
               view_live(settings, store, keys_of(options), error);
    }
}

static bool run_mode(const Options *options, Store *store, Error *error)
{
    switch (options->mode) {
    case MODE_HELP: print_usage(stdout); return true;
    case MODE_VERSION: puts(PACKAGE_STRING); return true;
    case MODE_LIST: return mode_list(error);
    case MODE_COMPLETE: return mode_complete(options->completing, error);
    case MODE_TEST: return mode_test(options, store, error);
    default: break;
    }
    Preset preset;
    const bool done =
        options_load_preset(options, options->preset ? options->preset : "bump",
                            options->preset ? SEARCH_ANYWHERE : SEARCH_NAMES, &preset, error) &&
        run_preset(options, &preset, store, error);
    preset_free(&preset);
    return done;
}

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, ""); /* and no more, so that numbers keep their decimal point */
    gsl_set_error_handler_off();
#ifdef M_MMAP_THRESHOLD
    /* A fixed threshold keeps glibc from recycling large arrays, which it would have to clear at
     * once. */
    mallopt(M_MMAP_THRESHOLD, 1 << 19);
#endif
    signal(SIGPIPE, SIG_IGN); /* a failed write is an error to report and tidy up after */
    signal(SIGXFSZ, SIG_IGN);

    Options options;
    Store store = {0};
    Error error = {STATUS_OK, ""};
    bool done = options_parse(&options, argc, argv, &error) && run_mode(&options, &store, &error);
    store_free(&store);
    options_free(&options);
    if (signals_fatal())
        signal_deliver(signals_fatal());
    if ((fflush(stdout) != 0 || ferror(stdout)) && done)
        done = FAIL(&error, "cannot write to stdout: %s", strerror(errno));
    if (!done && *error.text)
        fprintf(stderr, "scriscope: %s\n", error.text);
    return done ? STATUS_OK : (int)error.status;
}
