/* Arb's functions, as a peer for cross-checks. Each line of input is
 *
 *   NAME BITS COUNT, and then COUNT complex arguments, each as RE RE_EXP IM IM_EXP,
 *
 * with hexadecimal mantissas. Each line of output is the real and imaginary part of
 * the result, or "unknown".
 */
#include <acb_hypgeom.h>
#include <stdlib.h>
#include <string.h>

#include "print.h"

static void airyai(acb_t z, const acb_t x, slong bits) { acb_hypgeom_airy(z, NULL, NULL, NULL, x, bits); }

static const struct {
    const char *name;
    void (*function)(acb_t, const acb_t, slong);
} unary[] = {
    {"sqrt", acb_sqrt}, {"exp", acb_exp},   {"log", acb_log},         {"sin", acb_sin},
    {"cos", acb_cos},   {"tan", acb_tan},   {"sinh", acb_sinh},       {"cosh", acb_cosh},
    {"tanh", acb_tanh}, {"sech", acb_sech}, {"asin", acb_asin},       {"acos", acb_acos},
    {"atan", acb_atan}, {"gamma", acb_gamma}, {"erf", acb_hypgeom_erf}, {"erfc", acb_hypgeom_erfc},
    {"airyai", airyai},
};

static void evaluate(acb_t z, const char *name, acb_srcptr x, slong bits) {
    acb_indeterminate(z);
    for (size_t i = 0; i < sizeof unary / sizeof *unary; i++)
        if (strcmp(name, unary[i].name) == 0) unary[i].function(z, x, bits);
    if (strcmp(name, "pow") == 0) acb_pow(z, x, x + 1, bits);
    if (strcmp(name, "besselj") == 0) acb_hypgeom_bessel_j(z, x, x + 1, bits);
    if (strcmp(name, "besseli") == 0) acb_hypgeom_bessel_i(z, x, x + 1, bits);
    if (strcmp(name, "hyp0f1") == 0) acb_hypgeom_0f1(z, x, x + 1, 0, bits);
    if (strcmp(name, "hyp1f1") == 0) acb_hypgeom_1f1(z, x, x + 1, x + 2, 0, bits);
}

static void read_exact(arb_t x) {
    static char digits[1 << 16];
    long exponent;
    fmpz_t mantissa;
    fmpz_init(mantissa);
    if (scanf("%65535s %ld", digits, &exponent) != 2 || fmpz_set_str(mantissa, digits, 16) != 0) exit(2);
    arb_set_fmpz(x, mantissa);
    arb_mul_2exp_si(x, x, exponent);
    fmpz_clear(mantissa);
}

int main(void) {
    char name[16];
    long bits;
    int count;
    acb_ptr x = _acb_vec_init(4), z = x + 3;
    while (scanf("%15s %ld %d", name, &bits, &count) == 3 && count <= 3) {
        for (int i = 0; i < count; i++) read_exact(acb_realref(x + i)), read_exact(acb_imagref(x + i));
        slong work = bits;
        do evaluate(z, name, x, work *= 2);
        while (acb_rel_accuracy_bits(z) < bits && work < 16 * bits + 20000);
        if (!acb_is_finite(z)) {
            puts("unknown");
            continue;
        }
        print_ends(acb_realref(z), work, " ");
        print_ends(acb_imagref(z), work, "\n");
    }
    return 0;
}
