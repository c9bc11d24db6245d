#include "ui/terminal/terminal.h"

#include "base/array.h"
#include "base/signals.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termcap.h>
#include <unistd.h>

enum { ESCAPE_DELAY_MS = 25, MOST_EMPTY_READS = 64 };

struct Terminal {
    SCREEN *screen;
    FILE *input;
    int signal_pipe;
    int colours;
    int empty_reads; /* in a row, of input that poll() called readable */
    Canvas sent;     /* what curses holds; no cells when that is unknown */
    Inks sent_inks;
};

static const struct {
    int curses;
    int code;
    const char *sequences[3]; /* that terminals send whatever their description says */
} special_keys[] = {
    {KEY_LEFT, PRESS_LEFT, {"\033[D", "\033OD"}},
    {KEY_RIGHT, PRESS_RIGHT, {"\033[C", "\033OC"}},
    {KEY_UP, PRESS_UP, {"\033[A", "\033OA"}},
    {KEY_DOWN, PRESS_DOWN, {"\033[B", "\033OB"}},
    {KEY_HOME, PRESS_HOME, {"\033[H", "\033OH", "\033[1~"}},
    {KEY_END, PRESS_END, {"\033[F", "\033OF", "\033[4~"}},
    {KEY_DC, PRESS_DELETE, {"\033[3~"}},
    {KEY_BTAB, PRESS_SHIFT_TAB, {"\033[Z"}},
    {KEY_BACKSPACE, PRESS_BACKSPACE, {NULL}},
    {'\b', PRESS_BACKSPACE, {NULL}},
    {KEY_ENTER, PRESS_ENTER, {NULL}},
    {'\r', PRESS_ENTER, {NULL}},
};

static void forget_screen(Terminal *terminal)
{
    canvas_free(&terminal->sent);
    terminal->sent = (Canvas){0};
}

static void refit(Terminal *terminal)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(min_int(size.ws_row, SCREEN_MAX_SIZE), min_int(size.ws_col, SCREEN_MAX_SIZE));
    clearok(curscr, TRUE);
    forget_screen(terminal);
}

static void set_modes(Terminal *terminal)
{
    cbreak();
    noecho();
    nonl();
    curs_set(0);
    leaveok(stdscr, TRUE);
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(ESCAPE_DELAY_MS);
    mouseinterval(0);
    mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        for (size_t j = 0; j < 3 && special_keys[i].sequences[j]; j++)
            define_key(special_keys[i].sequences[j], special_keys[i].curses);

    const char *no_colour = getenv("NO_COLOR");
    if (!(no_colour && *no_colour) && has_colors() && start_color() == OK) {
        use_default_colors();
        terminal->colours = COLORS;
    }
}

/* A newterm() that fails leaks, so the description is looked up first. */
static bool is_known(const char *name)
{
    char unused[2048];
    return name && *name && tgetent(unused, name) == 1;
}

static bool start_curses(Terminal *terminal, Error *error)
{
    static const char advice[] = "use --headless, or --screenshot 80x24";
    /* Standard input may have held the preset. */
    terminal->input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    if (!isatty(STDOUT_FILENO) || !terminal->input)
        return REJECT(error, NULL, "the viewer needs a terminal; %s", advice);

    /* Caught before curses starts, so that it installs no handlers of its own. */
    terminal->signal_pipe = signals_open_pipe();
    signals_catch_fatal();
    signal_catch(SIGWINCH);
    signal_catch(SIGTSTP);
    signal_catch(SIGCONT);

    const char *name = getenv("TERM");
    /* Nearly everything speaks VT100. */
    terminal->screen = newterm(is_known(name) ? name : "vt100", stdout, terminal->input);
    if (!terminal->screen || !tigetstr("cup"))
        return REJECT(error, NULL, "TERM=%s cannot move the cursor; set TERM, or %s",
                      name ? name : "", advice);
    return true;
}

Terminal *terminal_open(Error *error)
{
    Terminal *terminal = calloc(1, sizeof *terminal);
    if (!(terminal || OUT_OF_MEMORY(error)) || !start_curses(terminal, error)) {
        terminal_close(terminal);
        return NULL;
    }
    set_modes(terminal);
    refit(terminal);
    return terminal;
}

void terminal_close(Terminal *terminal)
{
    if (!terminal)
        return;
    if (terminal->screen) {
        endwin();
        delscreen(terminal->screen);
    }
    if (terminal->input && terminal->input != stdin)
        fclose(terminal->input);
    canvas_free(&terminal->sent);
    free(terminal);
}

int terminal_colours(const Terminal *terminal)
{
    return terminal->colours;
}

void terminal_size(int *columns, int *rows)
{
    getmaxyx(stdscr, *rows, *columns);
}

static void send_cell(const Terminal *terminal, const Inks *inks, int x, int y, const Cell *cell)
{
    const int role = cell->style & STYLE_ROLE;
    int ink = inks->role[role];
    int paper = inks->background;
    if (cell->paper) {
        paper = inks->heat[cell->paper - 1];
        if (cell->ink)
            ink = inks->heat[cell->ink - 1];
        else if (role != ROLE_INFINITY && role != ROLE_ACCENT)
            ink = inks->on_heat[cell->paper - 1];
    }
    const attr_t attributes = (cell->style & STYLE_BOLD ? A_BOLD : A_NORMAL) |
                              (cell->style & STYLE_REVERSE ? A_REVERSE : A_NORMAL) |
                              (role == ROLE_FAINT && inks->dim_faint ? A_DIM : A_NORMAL);
    const bool plain = terminal->colours == 0 || (ink == INK_DEFAULT && paper == INK_DEFAULT);
    int pair = plain ? 0 : max_int(alloc_pair(ink, paper), 0);
    const wchar_t text[] = {(wchar_t)cell->code, L'\0'};
    cchar_t character;
    setcchar(&character, text, attributes, 0, &pair);
    mvadd_wch(y, x, &character);
}

static bool same_inks(const Inks *a, const Inks *b)
{
    return a->background == b->background && memcmp(a->role, b->role, sizeof a->role) == 0 &&
           memcmp(a->heat, b->heat, sizeof a->heat) == 0;
}

void terminal_show(Terminal *terminal, const Canvas *canvas, const Inks *inks)
{
    Canvas *sent = &terminal->sent;
    if (sent->width != canvas->width || sent->height != canvas->height ||
        !same_inks(inks, &terminal->sent_inks)) {
        forget_screen(terminal);
        canvas_resize(sent, canvas->width, canvas->height); /* failing that, all is sent */
        terminal->sent_inks = *inks;
    }
    for (int y = 0, i = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++, i++) {
            const Cell *cell = &canvas->cells[i];
            if (sent->cells && memcmp(cell, &sent->cells[i], sizeof *cell) == 0)
                continue;
            if (cell->code != CELL_COVERED)
                send_cell(terminal, inks, x, y, cell);
            if (sent->cells)
                sent->cells[i] = *cell;
        }
    }
    refresh();
}

static bool read_mouse(Key *key)
{
    MEVENT event;
    if (getmouse(&event) != OK)
        return false;
    const int code = event.bstate & BUTTON1_PRESSED   ? PRESS_CLICK
                     : event.bstate & BUTTON4_PRESSED ? PRESS_WHEEL_UP
                     : event.bstate & BUTTON5_PRESSED ? PRESS_WHEEL_DOWN
                                                      : 0;
    *key = (Key){code, event.x, event.y};
    return code != 0;
}

/* The letters of an escape sequence that curses does not know must not act as keys. */
static bool skip_unknown_sequence(void)
{
    int code = getch();
    if (code != '[' && code != 'O') {
        if (code != ERR)
            ungetch(code);
        return false;
    }
    do
        code = getch();
    while (code >= ' ' && code < '@');
    return true;
}

static bool translate(int code, Key *key)
{
    if (code == KEY_MOUSE)
        return read_mouse(key);
    if (code == PRESS_ESCAPE && skip_unknown_sequence())
        return false;
    *key = (Key){.code = code < PRESS_LEFT ? code : 0};
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        if (special_keys[i].curses == code)
            key->code = special_keys[i].code;
    return key->code != 0;
}

static bool handle_signals(Terminal *terminal)
{
    const bool suspend = signal_take(SIGTSTP);
    if (suspend) {
        endwin();
        signal_deliver(SIGTSTP);
    }
    const bool continued = signal_take(SIGCONT);
    const bool resized = signal_take(SIGWINCH);
    if (continued && !suspend) /* after SIGSTOP the shell has set modes of its own */
        endwin();
    if (suspend || continued)
        refresh();
    if (suspend || continued || resized)
        refit(terminal);
    return suspend || continued || resized;
}

EventKind terminal_wait(Terminal *terminal, double seconds, Key *key)
{
    if (handle_signals(terminal))
        return EVENT_REPAINT;
    const int code = getch();
    if (code != ERR) {
        terminal->empty_reads = 0;
        if (code == PRESS_CONTROL('l')) {
            refit(terminal);
            return EVENT_REPAINT;
        }
        return translate(code, key) ? EVENT_KEY : EVENT_NONE;
    }

    struct pollfd sources[] = {{fileno(terminal->input), POLLIN, 0},
                               {STDOUT_FILENO, 0, 0},
                               {terminal->signal_pipe, POLLIN, 0}};
    poll(sources, COUNT_OF(sources), isinf(seconds) ? -1 : (int)ceil(1000 * fmax(seconds, 0)));
    if (sources[2].revents)
        signals_drain();
    /* A closed terminal may never send SIGHUP. It then reports a hang-up, or an endless end of
     * file. */
    terminal->empty_reads = sources[0].revents & POLLIN ? terminal->empty_reads + 1 : 0;
    const bool hung_up = (sources[0].revents | sources[1].revents) & (POLLHUP | POLLERR | POLLNVAL);
    return hung_up || terminal->empty_reads > MOST_EMPTY_READS ? EVENT_LOST : EVENT_NONE;
}
