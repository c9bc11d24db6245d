#include "ui/terminal/sequence.h"

#include "base/array.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NUMBERS = 3, MOST_DIGITS = 6, X10_OFFSET = 32 };
enum { MOUSE_LEFT = 0, MOUSE_MODIFIERS = 4 | 8 | 16, MOUSE_MOVED = 32, MOUSE_WHEEL = 64 };
enum { WITH_ALT = 3, WITH_CONTROL = 5, WITH_META = 9 };

/* Reads parameters such as "1;5". Returns how many numbers there are, or -1 for any other text. */
static int read_numbers(const char *text, int numbers[MOST_NUMBERS])
{
    int count = 0;
    for (; *text; count++) {
        const size_t digits = strspn(text, DIGITS);
        if (count == MOST_NUMBERS || digits == 0 || digits > MOST_DIGITS)
            return -1;
        numbers[count] = (int)strtol(text, NULL, 10);
        text += digits + (text[digits] == ';');
    }
    return count;
}

/* Columns and rows count from 1. A click acts on the press, so releases mean nothing. */
static Key mouse_key(int button, int column, int row)
{
    if (column < 1 || row < 1)
        return (Key){.code = PRESS_NOTHING};
    Key key = {.x = column - 1, .y = row - 1};
    switch (button & ~MOUSE_MODIFIERS) {
    case MOUSE_LEFT: key.code = PRESS_CLICK; break;
    case MOUSE_LEFT | MOUSE_MOVED: key.code = PRESS_DRAG; break;
    case MOUSE_WHEEL: key.code = PRESS_WHEEL_UP; break;
    case MOUSE_WHEEL + 1: key.code = PRESS_WHEEL_DOWN; break;
    default: break;
    }
    return key;
}

Key sequence_x10_mouse(const char bytes[3])
{
    return mouse_key((unsigned char)bytes[0] - X10_OFFSET, (unsigned char)bytes[1] - X10_OFFSET,
                     (unsigned char)bytes[2] - X10_OFFSET);
}

/* The keys by the letter that ends their sequence, or by the number before a final ~. */
static const int by_letter[UCHAR_MAX + 1] = {
    ['A'] = PRESS_UP,  ['B'] = PRESS_DOWN, ['C'] = PRESS_RIGHT,    ['D'] = PRESS_LEFT,
    ['F'] = PRESS_END, ['H'] = PRESS_HOME, ['Z'] = PRESS_SHIFT_TAB};
static const int by_number[] = {
    [1] = PRESS_HOME, [3] = PRESS_DELETE, [4] = PRESS_END, [7] = PRESS_HOME, [8] = PRESS_END};

/* The modifier is xterm's number, which is 1 for none. Ctrl with an arrow moves by a word, as Alt
 * does, so the two are not told apart. A key with any other modifier is dropped. */
static Key modified(int code, int modifier)
{
    const bool alt = modifier == WITH_ALT || modifier == WITH_CONTROL || modifier == WITH_META;
    if (code == PRESS_NOTHING || modifier == 1)
        return (Key){.code = code};
    return (Key){.code = alt ? PRESS_ALT | code : PRESS_NOTHING};
}

Key sequence_csi(const char *parameters, unsigned char final)
{
    const bool sgr = *parameters == '<'; /* the modern form of a mouse report */
    int numbers[MOST_NUMBERS] = {1, 1, 1};
    const int count = read_numbers(parameters + sgr, numbers);
    if (count == 3 && final == 'M') /* urxvt's form keeps the offset of X10 in the button */
        return mouse_key(numbers[0] - (sgr ? 0 : X10_OFFSET), numbers[1], numbers[2]);
    if (sgr || count < 0 || count == 3)
        return (Key){.code = PRESS_NOTHING};
    if (final == '~' && count > 0 && numbers[0] < (int)COUNT_OF(by_number))
        return modified(by_number[numbers[0]], numbers[1]);
    return modified(numbers[0] == 1 ? by_letter[final] : PRESS_NOTHING, numbers[1]);
}

Key sequence_ss3(const char *parameters, unsigned char final)
{
    int numbers[MOST_NUMBERS];
    const int count = read_numbers(parameters, numbers);
    if (count < 0)
        return (Key){.code = PRESS_NOTHING};
    if (final >= 'j' && final <= 'y') /* the keypad's * + , - . / and digits, in ASCII's order */
        return (Key){.code = '*' + final - 'j'};
    switch (final) {
    case 'M': return (Key){.code = PRESS_ENTER};
    case 'X': return (Key){.code = '='};
    case 'c': return modified(PRESS_RIGHT, WITH_CONTROL); /* rxvt */
    case 'd': return modified(PRESS_LEFT, WITH_CONTROL);
    default: return modified(by_letter[final], count > 0 ? numbers[count - 1] : 1);
    }
}
