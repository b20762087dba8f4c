#ifndef PRINT_H
#define PRINT_H

#include <arb.h>
#include <stdio.h>

/* Prints a finite ball exactly, as "LOW HIGH EXPONENT": it lies between the two
 * hexadecimal integers, each times 2^EXPONENT. */
static inline void print_ends(const arb_t x, slong bits, const char *after) {
    fmpz_t ends[3];
    arb_t rounded;
    arb_init(rounded);
    arb_set_round(rounded, x, bits);
    for (int i = 0; i < 3; i++) fmpz_init(ends[i]);
    arb_get_interval_fmpz_2exp(ends[0], ends[1], ends[2], rounded);
    for (int i = 0; i < 3; i++) {
        char *text = fmpz_get_str(NULL, i < 2 ? 16 : 10, ends[i]);
        printf("%s%s", text, i < 2 ? " " : after);
        flint_free(text);
        fmpz_clear(ends[i]);
    }
    arb_clear(rounded);
}

#endif
