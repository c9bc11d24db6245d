#include "cli/progress.h"

#include "base/clock.h"

#include <stdio.h>
#include <unistd.h>

#define DELAY 0.3  /* seconds before the line first appears */
#define PERIOD 0.2 /* and between its changes */

enum { LINE_WIDTH = 64 };

Progress progress_begin(void)
{
    const double now = clock_seconds();
    return (Progress){now, isatty(STDERR_FILENO) ? now + DELAY : INFINITY, false};
}

void progress_show(Progress *progress, double share, const char *format, ...)
{
    const double now = clock_seconds();
    if (now < progress->next)
        return;
    char line[LINE_WIDTH + 1];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(line, sizeof line, format, arguments);
    va_end(arguments);
    if (share > 0)
        text_append(line, sizeof line, ", about %.0f s left",
                    ceil((now - progress->start) * (1 / share - 1)));
    fprintf(stderr, "\r%-*s", LINE_WIDTH, line);
    progress->next = now + PERIOD;
    progress->shown = true;
}

void progress_clear(Progress *progress)
{
    if (progress->shown)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    progress->shown = false;
}

static void report_runs(void *progress, const RunSet *runs, const Run *run)
{
    progress_show(progress, 0, "%zu of %zu runs done; N=%d is at t=%s", (size_t)runs->finished,
                  runs->count, run->evolution.problem.intervals, number_time(run_time(run)).text);
}

void progress_carry_out(RunSet *runs, int threads)
{
    Progress progress = progress_begin();
    for (size_t i = 0; i < runs->count; i++)
        progress_forewarn(&runs->jobs[i]->problem);
    runs->report = report_runs;
    runs->listener = &progress;
    run_set_carry_out(runs, threads);
    runs->report = NULL;
    runs->listener = NULL;
    progress_clear(&progress);
}

void progress_forewarn(const Problem *problem)
{
    const Advice note = problem_cost_note(problem);
    if (*note.text)
        fprintf(stderr, "scriscope: note: %s\n", note.text);
}
