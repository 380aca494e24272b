//! The algebra of `caten`, `disj` and `star`.

use caten::combinator::*;
use proptest::prelude::*;

use crate::model::{flat_models, inputs};

/// The same value and rest, and the same kind of failure: `maybe` lets only a final one through.
fn same<T: PartialEq + std::fmt::Debug + 'static>(
    a: Parser<T>,
    b: Parser<T>,
    inputs: &[String],
) -> Result<(), TestCaseError> {
    let (a, b) = (maybe(a), maybe(b));
    for text in inputs {
        prop_assert_eq!(a.test(text), b.test(text), "on {:?}", text);
    }
    Ok(())
}

proptest! {
    #![proptest_config(crate::seeded::config())]

    #[test]
    fn the_empty_caten_and_disj_are_identities(p in flat_models(), inputs in inputs()) {
        let (p, never) = (p.parser(), disj(()));
        same(caten((caten(()), &p)).apply(|(), value| value), p.clone(), &inputs)?;
        same(caten((&p, caten(()))).apply(|value, ()| value), p.clone(), &inputs)?;
        same(disj((&never, &p)), p.clone(), &inputs)?;
        same(disj((&p, &never)), p.clone(), &inputs)?;
        same(right(&never, &p), never, &inputs)?;
    }

    #[test]
    fn caten_and_disj_are_associative(
        models in [flat_models(), flat_models(), flat_models()],
        inputs in inputs(),
    ) {
        let [p, q, r] = &models.map(|model| model.parser());
        let flat = caten((p, q, r));
        same(caten((caten((p, q)), r)).apply(|(a, b), c| (a, b, c)), flat.clone(), &inputs)?;
        same(caten((p, caten((q, r)))).apply(|a, (b, c)| (a, b, c)), flat, &inputs)?;

        // `map` keeps the inner choice from being merged into the outer one.
        let either = |a, b| disj((a, b)).map(|value| value);
        same(disj((either(p, q), r)), disj((p, q, r)), &inputs)?;
        same(disj((p, either(q, r))), disj((p, q, r)), &inputs)?;
        same(disj((disj((p, q)), r)), disj((p, disj((q, r)))), &inputs)?;
    }

    #[test]
    fn star_unrolls_and_absorbs_itself(p in flat_models(), inputs in inputs()) {
        let p = p.parser();
        let consuming = p.spanned().try_map(|(value, span)| match span.is_empty() {
            true => Err("nothing was consumed"),
            false => Ok(value),
        });
        let more = caten((consuming, star(&p))).apply(|first, rest| [vec![first], rest].concat());
        same(disj((more, succeed(Vec::new()))), star(&p), &inputs)?;
        same(star(star(&p)).map(|runs| runs.concat()), star(&p), &inputs)?;
        same(left(star(&p), star(&p)), star(&p), &inputs)?;
    }

    #[test]
    fn star_of_an_identity_is_empty(inputs in inputs()) {
        same(star(caten(())), succeed(Vec::new()), &inputs)?;
        same(star(disj::<(), str>(())), succeed(Vec::new()), &inputs)?;
    }
}
