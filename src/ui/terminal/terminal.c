#include "ui/terminal/terminal.h"

#include "base/array.h"
#include "base/signals.h"
#include "ui/terminal/input.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termcap.h>
#include <termios.h>
#include <unistd.h>

struct Terminal {
    SCREEN *screen;
    FILE *keyboard;
    Input input;
    bool reporting; /* the modes of report_input() are on */
    int colours;
    Canvas sent; /* what curses holds; no cells when that is unknown */
    Inks sent_inks;
};

static void send_text(const char *text)
{
    while (*text) {
        const ssize_t written = write(STDOUT_FILENO, text, strlen(text));
        if (written > 0)
            text += written;
        else if (errno != EINTR || signals_fatal())
            return;
    }
}

/* Switches the terminal's input modes, which curses leaves alone since it reads no input here.
 *
 *     2004        marks the start and the end of a paste.
 *     1000, 1002  report the mouse's buttons and drags.
 *     1006, 1015  are forms of those reports that go past column 223; 1006 wins if it is known.
 *     1036        makes xterm send Alt-b as Esc b. The user may have chosen that already, so the
 *                 old value is saved and restored.
 *     Esc >       makes the keypad send plain characters. Otherwise PuTTY sends three of its keys
 *                 as F2 to F4. */
static void report_input(Terminal *terminal, bool on)
{
    terminal->reporting = on;
    if (strncmp(tigetstr("cup"), "\033[", 2) != 0) /* no ANSI terminal */
        return;
    send_text(on ? "\033>\033[?2004h" : "\033[?2004l");
    if (tigetstr("kmous"))
        send_text(on ? "\033[?1036s\033[?1036h\033[?1015h\033[?1006;1000h\033[?1002h"
                     : "\033[?1002l\033[?1006;1000l\033[?1015l\033[?1036r");
}

static void forget_screen(Terminal *terminal)
{
    canvas_free(&terminal->sent);
    terminal->sent = (Canvas){0};
}

/* Takes the size of the window anew, and has the next picture sent whole. */
static void refit(Terminal *terminal)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(min_int(size.ws_row, SCREEN_MAX_SIZE), min_int(size.ws_col, SCREEN_MAX_SIZE));
    clearok(curscr, TRUE);
    forget_screen(terminal);
}

/* Ctrl-C and Ctrl-Z discard input even after select() has announced it, so a read could block. */
static void make_reads_return_at_once(void)
{
    struct termios modes;
    if (tcgetattr(STDOUT_FILENO, &modes) == 0) {
        modes.c_cc[VMIN] = modes.c_cc[VTIME] = 0;
        tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
        def_prog_mode();
    }
}

static void set_modes(Terminal *terminal)
{
    cbreak();
    noecho();
    nonl();
    curs_set(0);
    typeahead(-1);
    make_reads_return_at_once();
    report_input(terminal, true);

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
    terminal->keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    if (!isatty(STDOUT_FILENO) || !terminal->keyboard)
        return REJECT(error, NULL, "the viewer needs a terminal; %s", advice);

    if (!input_init(&terminal->input, fileno(terminal->keyboard), signals_open_pipe(), error))
        return false;

    /* Caught before curses starts, so that it installs no handlers of its own. */
    signals_catch_fatal();
    signal_catch(SIGWINCH);
    signal_catch(SIGTSTP);
    signal_catch(SIGCONT);

    const char *name = getenv("TERM");
    /* An unknown terminal is taken for a VT100, which nearly all of them imitate. */
    terminal->screen = newterm(is_known(name) ? name : "vt100", stdout, terminal->keyboard);
    if (!terminal->screen || !tigetstr("cup"))
        return REJECT(error, NULL, "TERM=%s cannot move the cursor; set TERM, or %s",
                      name ? name : "", advice);
    return true;
}

Terminal *terminal_open(Error *error)
{
    Terminal *terminal = allocate_zeroed(sizeof *terminal, error);
    if (!terminal || !start_curses(terminal, error)) {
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
    if (terminal->reporting)
        report_input(terminal, false);
    if (terminal->screen) {
        endwin();
        delscreen(terminal->screen);
    }
    if (terminal->keyboard && terminal->keyboard != stdin)
        fclose(terminal->keyboard);
    canvas_free(&terminal->sent);
    free(terminal);
}

int terminal_colours(const Terminal *terminal)
{
    return terminal->colours;
}

bool terminal_fit(Canvas *canvas, Error *error)
{
    return canvas_resize(canvas, getmaxx(stdscr), getmaxy(stdscr)) || OUT_OF_MEMORY(error);
}

static void send_cell(const Terminal *terminal, const Inks *inks, int x, int y, const Cell *cell)
{
    /* A cell's own ink and paper are levels of a heat map. Lines and text on such a paper take the
     * ink that shows on it, except for the two roles that are told by their colour. */
    const int role = cell->style & STYLE_ROLE;
    int ink = inks->role[role];
    const int paper = cell->paper ? inks->heat[cell->paper - 1] : inks->background;
    if (cell->ink)
        ink = inks->heat[cell->ink - 1];
    else if (cell->paper && role != ROLE_INFINITY && role != ROLE_ACCENT)
        ink = inks->on_heat[cell->paper - 1];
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
    move(canvas->focus_y, canvas->focus_x);
    refresh();
}

/* Returns whether the screen must be painted anew. After a SIGSTOP, which cannot be caught, the
 * shell has set modes of its own, so the terminal is given up and taken again then too. */
static bool handle_signals(Terminal *terminal)
{
    const bool suspend = signal_take(SIGTSTP);
    const bool stopped = suspend || signal_take(SIGCONT);
    if (stopped) {
        report_input(terminal, false);
        endwin();
        if (suspend) {
            signal_deliver(SIGTSTP);
            signal_take(SIGCONT);
        }
        refresh();
        report_input(terminal, true);
    }
    return signal_take(SIGWINCH) || stopped;
}

EventKind terminal_wait(Terminal *terminal, double seconds, Key *key)
{
    const bool repaint = handle_signals(terminal);
    if (!repaint && !input_wait(&terminal->input, seconds, key))
        return EVENT_LOST;
    if (repaint || key->code == PRESS_CONTROL('l')) {
        refit(terminal);
        return EVENT_REPAINT;
    }
    return key->code == PRESS_NOTHING ? EVENT_NONE : EVENT_KEY;
}
