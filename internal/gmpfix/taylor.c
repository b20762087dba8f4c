#include "taylor.h"

mp_size_t fix_expand(mp_limb_t *terms, mp_size_t room, fix_span *spans, mp_size_t most,
                     mp_limb_t *inputs, const fix_span *input_spans, mp_limb_t *scratch,
                     mp_size_t factor_room, mp_size_t term_room) {
    num in[6];
    for (int i = 0; i < 6; i++) in[i] = fix_element(inputs, input_spans[i]);
    /* The polynomials in k advance by finite differences. */
    num lead = in[0], near = num_copy(scratch, in[1]), near_step = in[2];
    num far = num_copy(scratch + factor_room, in[3]);
    num far_step = num_copy(scratch + 2 * factor_room, in[4]), far_curve = in[5];
    mp_limb_t *factor = scratch + 3 * factor_room, *sum = factor + factor_room;
    mp_limb_t *product = sum + factor_room + term_room;

    num older = fix_element(terms, spans[0]), newer = fix_element(terms, spans[1]);
    mp_size_t offset = spans[1].offset + num_length(newer);
    for (mp_size_t k = 0; k + 2 < most; k++) {
        if (num_length(newer) >= term_room || offset + factor_room + term_room > room) break;
        num total = num_mul(sum, newer, num_mul_word(factor, near, k + 1));
        total = num_add(sum, total, num_mul(product, older, far));
        older = newer;
        newer = num_div(terms + offset, total, num_mul_word(factor, lead, (k + 1) * (k + 2)));
        if (k > 0 && older.size == 0 && newer.size == 0) return k + 1;
        spans[k + 2] = (fix_span){offset, newer.size};
        offset += num_length(newer);
        near = num_add(near.limbs, near, near_step);
        far = num_add(far.limbs, far, far_step);
        far_step = num_add(far_step.limbs, far_step, far_curve);
    }
    return 0;
}

/* Returns a + s u, with the product truncated by drop limbs. */
static inline num horner_step(mp_limb_t *to, mp_limb_t *scratch, num a, num s, num u, mp_size_t drop) {
    return num_add(to, a, u.limbs ? num_drop(num_mul(scratch, s, u), drop) : s);
}

fix_sizes fix_horner(mp_limb_t *value, mp_limb_t *slope, mp_limb_t *scratch, mp_limb_t *terms,
                     const fix_span *spans, mp_size_t count, mp_limb_t *u, mp_size_t u_size,
                     mp_size_t fraction, mp_size_t zeros) {
    num argument = {u, u_size}, s = {value, 0}, t = {slope, 0};
    mp_size_t skipped = (count - 2) * zeros / 64;
    for (mp_size_t k = count - 1; k > 0; k--) {
        mp_size_t skip = (k - 1) * zeros / 64, drop = fraction - (skipped - skip);
        s = horner_step(value, scratch, num_drop(fix_element(terms, spans[k]), skip), s, argument, drop);
        t = horner_step(slope, scratch, s, t, argument, drop);
        skipped = skip;
    }
    s = horner_step(value, scratch, fix_element(terms, spans[0]), s, argument, fraction);
    return (fix_sizes){s.size, t.size};
}
