/* A function typed by the user, compiled for a stack machine that works on jets. */
#pragma once

#include "physics/jet.h"

#include <stddef.h>

enum { FORMULA_MAX_LENGTH = 1000, FORMULA_MAX_DEPTH = 50 };

typedef enum { PUSH_NUMBER, PUSH_VARIABLE, PUSH_MU, APPLY_UNARY, APPLY_BINARY } Opcode;

typedef struct {
    Opcode opcode;
    union {
        double number;
        Jet (*unary)(Jet);
        Jet (*binary)(Jet, Jet);
    };
} Instruction;

typedef struct {
    size_t length;
    Instruction code[FORMULA_MAX_LENGTH]; /* each takes at least one character */
} Formula;

typedef struct {
    int column; /* in characters, from 1 */
    char cause[320];
} FormulaMistake;

/* Data are formulas in r, which may use the gauge's mu. Waveforms are formulas in u. */
typedef enum { FORMULA_IN_R, FORMULA_IN_U } FormulaVariable;

bool formula_parse(Formula *formula, const char *text, FormulaVariable variable,
                   FormulaMistake *mistake);

/* `gauge` is the n in mu = 1/(1 + n r). */
Jet formula_evaluate(const Formula *formula, double gauge, double variable);
