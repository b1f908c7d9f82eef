//! The options that an engine declares.

/// Hosts send these whether or not the engine declares them.
const RESERVED: [&str; 2] = ["USI_Hash", "USI_Ponder"];

pub struct Declaration {
    name: String,
    /// From the type's name on.
    words: Vec<String>,
}

impl Declaration {
    fn parse(line: &str) -> Option<Self> {
        let mut words = line.split_whitespace().map(str::to_owned);
        (words.next()? == "option" && words.next()? == "name").then_some(())?;
        let name = words.by_ref().take_while(|word| word != "type").collect::<Vec<_>>().join(" ");
        Some(Self { name, words: words.collect() })
    }

    fn kind(&self) -> &str {
        self.words.first().map_or("", String::as_str)
    }

    fn words_after<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.words.windows(2).filter(move |pair| pair[0] == key).map(|pair| pair[1].as_str())
    }

    pub fn allows(&self, value: &str) -> bool {
        let limit = |key| self.words_after(key).next()?.parse::<i128>().ok();
        match self.kind() {
            "check" => matches!(value, "true" | "false"),
            "combo" => self.words_after("var").any(|choice| choice.eq_ignore_ascii_case(value)),
            "spin" => value.parse().is_ok_and(|number: i128| {
                (limit("min").unwrap_or(number)..=limit("max").unwrap_or(number)).contains(&number)
            }),
            _ => true,
        }
    }

    /// A value outside the declaration gets only a warning, since engines often take more than they declare.
    pub fn warning_about(&self, value: &str) -> Option<String> {
        let warning =
            || format!("{}={value} does not fit its declaration: {}", self.name, self.words.join(" "));
        (!self.allows(value)).then(warning)
    }

    pub fn command(&self, value: &str) -> String {
        match (self.kind(), value) {
            ("button", _) => format!("setoption name {}", self.name),
            (_, "") => format!("setoption name {} value <empty>", self.name),
            _ => format!("setoption name {} value {value}", self.name),
        }
    }
}

pub struct Declarations(Vec<Declaration>);

impl Declarations {
    /// From the reply to `usi`.
    pub fn among(lines: &[String]) -> Self {
        let declared = lines.iter().filter_map(|line| Declaration::parse(line));
        let reserved = RESERVED.map(|name| Declaration { name: name.into(), words: Vec::new() });
        Self(declared.chain(reserved).collect())
    }

    pub fn find(&self, name: &str) -> Result<&Declaration, String> {
        self.0.iter().find(|declared| declared.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let declared = self.0.iter().filter(|declared| !declared.words.is_empty());
            let names: Vec<_> = declared.map(|declared| declared.name.as_str()).collect();
            format!("it declares no option named '{name}'; it has [{}]", names.join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_checked_against_their_declaration() {
        for (kind, fitting, unfitting) in [
            ("spin default 1 min -1 max 8", "-1", "9"),
            ("spin default 1", "99", "many"),
            ("check default true", "false", "yes"),
            ("combo default A var A var B", "b", "var"),
        ] {
            let declaration = Declaration::parse(&format!("option name X type {kind}")).unwrap();
            assert_eq!(declaration.warning_about(fitting), None);
            assert!(declaration.warning_about(unfitting).is_some_and(|warning| warning.ends_with(kind)));
        }
    }

    #[test]
    fn commands_use_the_engines_spelling() {
        let lines = ["option name Clear Hash type button", "option  name Book type filename default x"];
        let declared = Declarations::among(&lines.map(String::from));
        let command = |name, value| declared.find(name).unwrap().command(value);
        assert_eq!(command("clear hash", ""), "setoption name Clear Hash");
        assert_eq!(command("BOOK", ""), "setoption name Book value <empty>");
        assert_eq!(command("usi_hash", "16"), "setoption name USI_Hash value 16");
        assert!(declared.find("Hash").is_err_and(|error| error.ends_with("[Clear Hash, Book]")));
    }
}
