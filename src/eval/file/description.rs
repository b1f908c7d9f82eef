//! What a file's description claims. Trainers word it in several ways, and working nets carry false ones.

use crate::eval::network::FeatureSet;

/// How much of a description an error repeats.
const QUOTED_LETTERS: usize = 64;

pub struct Description(pub String);

/// The text between `opening` and the next of `closings`, or the end.
fn between<'a>(text: &'a str, opening: &str, closings: &[char]) -> Option<&'a str> {
    text.split_once(opening)?.1.split(closings).next()
}

impl Description {
    pub fn excerpt(&self) -> String {
        self.0.chars().take(QUOTED_LETTERS).collect()
    }

    pub fn feature_name(&self) -> Option<&str> {
        between(&self.0, "Features=", &['[', ',']).filter(|name| name.len() <= QUOTED_LETTERS)
    }

    pub fn features(&self) -> Option<FeatureSet> {
        FeatureSet::ALL.into_iter().find(|set| Some(set.definition().described) == self.feature_name())
    }

    /// From `[125388->256x2]`.
    pub fn width(&self) -> Option<usize> {
        between(&self.0, "->", &['x'])?.parse().ok()
    }

    /// From `AffineTransform[64<-7]`, the second of three, or from a name such as `SFNN_KA2_2048_8_64`.
    pub fn hidden(&self) -> Option<[usize; 2]> {
        let from_layers = || {
            let (second, first) = self.0.split("AffineTransform").nth(2)?.split_once("<-")?;
            Some([first.split(']').next()?.parse().ok()?, second.rsplit('[').next()?.parse().ok()?])
        };
        match self.sizes_and_words().0[..] {
            [_, first, second] => Some([first, second]),
            _ if self.network_name().starts_with("sfnn-1536") => Some([15, 32]),
            _ => from_layers(),
        }
    }

    pub fn stack_count(&self) -> Option<usize> {
        between(&self.0, "LayerStack=", &['}', ';'])?.parse().ok()
    }

    /// The words after the sizes in a name such as `SFNN_KA2_2048_8_64_K3K3_PROGRESS4`, in lower case.
    pub fn rule_words(&self) -> Vec<String> {
        self.sizes_and_words().1
    }

    fn network_name(&self) -> String {
        let name = between(&self.0, "Network=", &['{']).unwrap_or("").to_ascii_lowercase();
        // `king3_by_king3` is the long form of `k3k3`.
        let short = name.replace("zone", "z").replace("z_by_king", "k").replace("_by_king", "k");
        short.replace("_king", "_k").replace("_krank", "_kingrank")
    }

    fn sizes_and_words(&self) -> (Vec<usize>, Vec<String>) {
        let name = self.network_name();
        let words = name.strip_prefix("sfnn_").unwrap_or("").split('_');
        let mut words = words.skip_while(|word| word.parse::<usize>().is_err()).peekable();
        let sizes = std::iter::from_fn(|| words.next_if(|word| word.parse::<usize>().is_ok())?.parse().ok());
        (sizes.collect(), words.map(|word| word.chars().take(QUOTED_LETTERS).collect()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_rules_are_read_in_each_trainers_wording() {
        let read = |network: &str| {
            let description =
                Description(format!("Features=K+A2[1791->64x2],Network={network}{{LayerStack=9}}"));
            assert_eq!(description.features(), Some(FeatureSet::Ka2));
            assert_eq!((description.width(), description.stack_count()), (Some(64), Some(9)));
            (description.hidden(), description.rule_words().join(" "))
        };
        assert_eq!(read("SFNN_KA2_64_8_96_HAND4_PROGRESS8"), (Some([8, 96]), "hand4 progress8".into()));
        assert_eq!(read("SFNN_ka2_64_7_32_king9zone_by_king9zone"), (Some([7, 32]), "k9k9z".into()));
        assert_eq!(read("SFNN_KA2_64_7_32_KINGRANK9"), (Some([7, 32]), "kingrank9".into()));
        assert_eq!(read("SFNN-1536"), (Some([15, 32]), String::new()));
        assert_eq!(read("SFNN-1024"), (None, String::new()));
        let layers = "AffineTransform[1<-64](ClippedReLU[64](AffineTransform[64<-7](ClippedReLU[7](\
                      AffineTransformSparseInput[7<-128](InputSlice[128(0:128)])))))";
        assert_eq!(read(layers), (Some([7, 64]), String::new()));
    }
}
