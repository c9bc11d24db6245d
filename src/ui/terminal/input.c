#include "ui/terminal/input.h"

#include "base/array.h"
#include "base/clock.h"
#include "base/signals.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

enum { USUAL_ESCAPE_DELAY_MS = 100, LONGEST_ESCAPE_DELAY_MS = 600000 };

/* More empty reads in a row than this mean that the terminal is lost. A single one does not, since
 * Ctrl-C and Ctrl-Z discard input that select() has announced. */
enum { MOST_EMPTY_READS = 64 };

static double escape_delay(void)
{
    const char *text = getenv("ESCDELAY");
    const bool given = text && *text && !text[strspn(text, DIGITS)];
    return 1e-3 *
           (given ? fmin(strtod(text, NULL), LONGEST_ESCAPE_DELAY_MS) : USUAL_ESCAPE_DELAY_MS);
}

bool input_init(Input *input, int descriptor, int signal_pipe, Error *error)
{
    *input = (Input){
        .descriptor = descriptor, .signal_pipe = signal_pipe, .escape_delay = escape_delay()};
    return max_int(descriptor, signal_pipe) < FD_SETSIZE ||
           FAIL(error, "the viewer was started with too many files open");
}

/* This uses select(), since the poll() of macOS refuses /dev/tty. A failure counts as readable, so
 * that the read then finds the terminal lost. */
static bool becomes_readable(const Input *input, double seconds)
{
    fd_set sources;
    FD_ZERO(&sources);
    FD_SET(input->descriptor, &sources);
    if (input->signal_pipe >= 0)
        FD_SET(input->signal_pipe, &sources);
    const long microseconds = isinf(seconds) ? 0 : lround(ceil(1e6 * fmax(seconds, 0)));
    struct timeval limit = {microseconds / 1000000, (suseconds_t)(microseconds % 1000000)};
    if (select(max_int(input->descriptor, input->signal_pipe) + 1, &sources, NULL, NULL,
               isinf(seconds) ? NULL : &limit) < 0)
        return errno != EINTR;
    if (input->signal_pipe >= 0 && FD_ISSET(input->signal_pipe, &sources))
        signals_drain();
    return FD_ISSET(input->descriptor, &sources);
}

static void refill(Input *input)
{
    const ssize_t count = read(input->descriptor, input->bytes, sizeof input->bytes);
    input->next = 0;
    input->count = count > 0 ? (size_t)count : 0;
    input->empty_reads = count > 0 ? 0 : input->empty_reads + 1;
}

bool input_wait(Input *input, double seconds, Key *key)
{
    const unsigned progress = input->decoder.progress;
    bool expired = false;
    if (input->next == input->count) {
        const double patience = decoder_patience(&input->decoder, input->escape_delay);
        const double left = input->last_progress + patience - clock_seconds();
        if (becomes_readable(input, fmin(seconds, left)))
            refill(input);
        else
            expired = left <= 0; /* only now is it certain that nothing came in time */
    }
    if (expired)
        *key = decoder_give_up(&input->decoder);
    else
        input->next += decoder_read(&input->decoder, input->bytes + input->next,
                                    input->count - input->next, key);
    if (input->decoder.progress != progress)
        input->last_progress = clock_seconds();
    /* A closed terminal may never send SIGHUP. It is then always readable, and gives nothing. */
    return input->empty_reads <= MOST_EMPTY_READS;
}
