#include "ui/state/line.h"

#include "base/array.h"
#include "ui/key.h"

#include <string.h>

/* Puts the caret at the end. */
static void line_set(Line *line, const char *text)
{
    text_copy(line->text, sizeof line->text, text);
    line->caret = strlen(line->text);
}

void line_clear(Line *line)
{
    line_set(line, "");
    line->recalled = 0;
}

void line_remember(Line *line)
{
    if (!*line->text || strcmp(line->text, line->history[0]) == 0)
        return;
    memmove(line->history[1], line->history[0], sizeof line->history - sizeof line->history[0]);
    text_copy(line->history[0], LINE_SIZE, line->text);
    line->history_count = min_int(line->history_count + 1, LINE_HISTORY);
}

static void recall(Line *line, int steps_back)
{
    if (steps_back < 0 || steps_back > line->history_count)
        return;
    if (line->recalled == 0)
        text_copy(line->draft, sizeof line->draft, line->text);
    line->recalled = steps_back;
    line_set(line, steps_back > 0 ? line->history[steps_back - 1] : line->draft);
}

static size_t before_caret(const Line *line)
{
    size_t at = line->caret;
    while (at > 0 && utf8_count(line->text + --at, 1) == 0)
        continue;
    return at;
}

static size_t after_caret(const Line *line)
{
    const char *next = line->text + line->caret;
    if (*next)
        utf8_next(&next);
    return (size_t)(next - line->text);
}

static void erase(Line *line, size_t from, size_t to)
{
    memmove(line->text + from, line->text + to, strlen(line->text + to) + 1);
    line->caret = from;
}

static void insert(Line *line, char byte)
{
    char *at = line->text + line->caret;
    if (strlen(line->text) + 1 < sizeof line->text) {
        memmove(at + 1, at, strlen(at) + 1);
        *at = byte;
        line->caret++;
    }
}

void line_edit(Line *line, int code)
{
    switch (code) {
    case PRESS_LEFT: line->caret = before_caret(line); break;
    case PRESS_RIGHT: line->caret = after_caret(line); break;
    case PRESS_HOME:
    case PRESS_CONTROL('a'): line->caret = 0; break;
    case PRESS_END:
    case PRESS_CONTROL('e'): line->caret = strlen(line->text); break;
    case PRESS_UP: recall(line, line->recalled + 1); break;
    case PRESS_DOWN: recall(line, line->recalled - 1); break;
    case PRESS_BACKSPACE: erase(line, before_caret(line), line->caret); break;
    case PRESS_DELETE: erase(line, line->caret, after_caret(line)); break;
    case PRESS_CONTROL('u'): erase(line, 0, line->caret); break;
    default:
        if (code >= ' ' && code < PRESS_LEFT)
            insert(line, (char)code);
    }
}
