#include "base/signals.h"

#include "base/array.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

enum { MOST_SIGNALS = 65 };

static const int fatal_signals[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,  SIGXCPU,
                                    SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM};

static volatile sig_atomic_t arrived[MOST_SIGNALS];
static volatile sig_atomic_t pipe_in = -1;
static int pipe_out = -1;

static void note_signal(int number)
{
    const int saved = errno;
    arrived[number] = 1;
    const ssize_t written = pipe_in < 0 ? 0 : write(pipe_in, "", 1);
    (void)written; /* a full pipe is readable already */
    errno = saved;
}

void signal_catch(int number)
{
    struct sigaction action = {0};
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
        return;
    /* Without SA_RESTART, the signal also ends a write that is blocked. */
    action = (struct sigaction){.sa_handler = note_signal};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void signals_catch_fatal(void)
{
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        signal_catch(fatal_signals[i]);
}

bool signal_take(int number)
{
    if (!arrived[number])
        return false;
    arrived[number] = 0;
    return true;
}

int signals_fatal(void)
{
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        if (arrived[fatal_signals[i]])
            return fatal_signals[i];
    return 0;
}

bool signals_check(Error *error)
{
    return !signals_fatal() || FAIL(error, "interrupted");
}

void signal_deliver(int number)
{
    signal(number, SIG_DFL);
    raise(number);
    signal_catch(number);
}

int signals_open_pipe(void)
{
    int ends[2];
    if (pipe_out < 0 && pipe(ends) == 0) {
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        fcntl(ends[1], F_SETFL, O_NONBLOCK);
        pipe_out = ends[0];
        pipe_in = ends[1];
    }
    return pipe_out;
}

void signals_drain(void)
{
    char bytes[256];
    while (read(pipe_out, bytes, sizeof bytes) > 0)
        continue;
}
