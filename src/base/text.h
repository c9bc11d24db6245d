/* Bounded strings, UTF-8, and numbers as text. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

/* Sets for strspn(), the same in every locale. */
#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { UTF8_MAX = 4, UTF8_INVALID = 0x110000, NUMBER_SIZE = 32 };

/* These cut the result at a whole character where the buffer is too small. */
void text_vformat(char *buffer, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);
void text_format(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_copy(char *buffer, size_t size, const char *text);

/* A sentence or two that can be passed and returned by value. */
typedef struct {
    char text[640];
} Advice;

Advice advice_format(const char *format, ...) PRINTF_LIKE(1, 2);
void advice_append(Advice *advice, const char *format, ...) PRINTF_LIKE(2, 3);

/* Strips white space from both ends, in place, and returns the new start. */
char *text_trim(char *text);

/* Replaces control characters and broken UTF-8, so that the text is safe to print. */
void text_make_plain(char *text, bool keep_newlines);

/* Reads one character and moves past it. A stray byte gives UTF8_INVALID. */
uint32_t utf8_next(const char **text);

/* Writes one character, unterminated, and returns its length in bytes. */
size_t utf8_encode(uint32_t code, char *bytes);

/* The number of characters in the first `bytes` bytes. */
int utf8_count(const char *text, size_t bytes);

typedef struct {
    char text[NUMBER_SIZE];
} NumberText;

/* A short decimal that reads back as the same double. */
NumberText number_exact(double value);

/* The same for other programs, with all 17 digits unless `shortest`. A whole number ends in ".0",
 * or Polars takes its column for integers. A subnormal one is 0, since C++'s stod() throws on it.
 * A NaN has no sign. */
NumberText number_portable(double value, bool shortest);

/* A computed value as the short decimal that it is but for rounding: 0.3 for 0.7 * 3 / 7. */
double number_tidy(double value);

/* Rounds with `floor` or `ceil` to the second digit of a length, and gives that short decimal. */
double number_round(double value, double length, double (*direction)(double));

/* `digits` significant digits at most, with a bare exponent: 1.5e-7. */
NumberText number_brief(double value, int digits);

/* Four decimals, and more where a time is close to 1. */
NumberText number_time(double t);
