use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// The greatest common divisor, by Lehmer's method.
///
/// num-bigint's own takes a pass over the numbers for each bit, which is seconds for a rational
/// at the digit limit. This takes a pass for every sixty or so.
pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut large, mut small) = (a.max(b).clone(), a.min(b).clone());
    while !small.is_zero() {
        let shift = large.bits().saturating_sub(120);
        let leading = |n: &BigUint| (n >> shift).to_i128().unwrap_or(0);
        (large, small) = match shared_steps(leading(&large), leading(&small)) {
            [[_, 0], _] => {
                let remainder = &large % &small;
                (small, remainder)
            }
            [first, second] => {
                let (large, small) = (BigInt::from(large), BigInt::from(small));
                let combine = |[a, b]: [i128; 2]| (&large * a + &small * b).into_parts().1;
                (combine(first), combine(second))
            }
        };
    }
    large
}

/// The steps of Euclid's algorithm that the leading bits alone decide, as a matrix.
fn shared_steps(mut x: i128, mut y: i128) -> [[i128; 2]; 2] {
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    [[a, b], [c, d]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_shared_powers_of_primes() {
        let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
        for n in [0, 1, 7, 60, 500] {
            let shared = power(2, n) * power(7, n / 2);
            let (a, b) = (&shared * power(3, 2 * n + 1), &shared * power(5, n));
            assert_eq!((gcd(&a, &b), gcd(&b, &a)), (shared.clone(), shared));
            assert_eq!(gcd(&a, &BigUint::zero()), a);
        }
    }
}
