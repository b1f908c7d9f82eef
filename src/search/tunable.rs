//! The macro that makes tuned numbers constants in an ordinary build, and USI options with the feature `tune`.

/// A row is `name = value, least..=greatest;`, and defines the function `name()`. The option has the same name.
macro_rules! tunables {
    ($($(#[$doc:meta])* $name:ident = $value:literal, $range:expr;)*) => {
        #[cfg(feature = "tune")]
        #[allow(non_upper_case_globals)]
        mod values {
            use std::sync::atomic::AtomicI32;
            $(pub static $name: AtomicI32 = AtomicI32::new($value);)*
        }

        $(
            $(#[$doc])*
            #[inline(always)]
            pub fn $name() -> i32 {
                #[cfg(feature = "tune")]
                return values::$name.load(std::sync::atomic::Ordering::Relaxed);
                #[cfg(not(feature = "tune"))]
                $value
            }
        )*

        #[cfg(feature = "tune")]
        pub fn tunables<T>() -> Vec<super::tunable::Tunable<T>> {
            vec![$(super::tunable::Tunable {
                name: stringify!($name),
                default: $value,
                range: $range,
                store: |_, text| {
                    values::$name.store(text.parse().unwrap_or($value), std::sync::atomic::Ordering::Relaxed)
                },
            },)*]
        }
    };
}

pub(super) use tunables;

/// The value belongs to the whole process, so `store` ignores the settings `T`.
#[cfg(feature = "tune")]
pub struct Tunable<T> {
    pub name: &'static str,
    pub default: i32,
    pub range: std::ops::RangeInclusive<i32>,
    pub store: fn(&mut T, &str),
}
