//! The proxy that the environment names.
//!
//! The HTTP crate's own reading differs from most programs': it prefers `ALL_PROXY` to the scheme's variable, goes
//! direct when one is mistyped, and matches no subdomains in `NO_PROXY`.

use crate::messages::message;
use std::io;
use ureq::Proxy;
use ureq::http::Uri;

pub(super) fn for_address(
    address: &Uri,
    variable: impl Fn(&str) -> Option<String>,
) -> io::Result<Option<Proxy>> {
    let in_either_case = |name: &str| {
        [name.to_lowercase(), name.to_uppercase()].into_iter().find_map(|name| Some((variable(&name)?, name)))
    };
    let own = format!("{}_proxy", address.scheme_str().unwrap_or_default());
    let Some((value, name)) = in_either_case(&own).or_else(|| in_either_case("all_proxy")) else {
        return Ok(None);
    };
    // The value may hold a password, so it is not repeated.
    let refusal = |_| io::Error::from(message!("net-bad-proxy", name));
    let named = Proxy::new(value.trim()).map_err(refusal)?;

    let mut proxy = Proxy::builder(named.protocol()).host(named.host()).port(named.port());
    if let Some(user) = named.username() {
        proxy = proxy.username(user).password(named.password().unwrap_or_default());
    }
    let (exempt, _) = in_either_case("no_proxy").unwrap_or_default();
    for host in exempt.split([',', ' ']).filter(|host| !host.is_empty()) {
        let domain = host.trim_start_matches("*.").trim_start_matches('.');
        proxy = proxy.no_proxy(domain).no_proxy(&format!(".{domain}"));
    }
    proxy.build().map(Some).map_err(refusal)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The port of the proxy that would be used. Nothing is connected to.
    fn port(address: &str, variables: &[(&str, &str)]) -> io::Result<Option<u16>> {
        let address = address.parse().unwrap();
        let variable =
            |name: &str| variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1.to_owned());
        Ok(for_address(&address, variable)?
            .filter(|proxy| !proxy.is_no_proxy(&address))
            .map(|proxy| proxy.port()))
    }

    #[test]
    fn the_schemes_own_variable_wins_over_all_proxy() {
        let variables = [("HTTPS_PROXY", "localhost:1"), ("ALL_PROXY", "socks5://localhost:2")];
        assert_eq!(port("https://nets.example/a", &variables).unwrap(), Some(1));
        assert_eq!(port("http://nets.example/a", &variables).unwrap(), Some(2));
        assert_eq!(port("https://nets.example/a", &[("http_proxy", "localhost:3")]).unwrap(), None);
    }

    #[test]
    fn no_proxy_covers_a_domain_and_those_under_it() {
        for (exempt, expected) in [
            ("localhost, nets.example", None),
            (".files.nets.example", None),
            ("*.example", None),
            ("*", None),
            ("ets.example", Some(1)),
            ("localhost,", Some(1)),
        ] {
            let variables = [("https_proxy", "http://localhost:1"), ("NO_PROXY", exempt)];
            assert_eq!(port("https://files.nets.example/a", &variables).unwrap(), expected, "{exempt}");
        }
    }

    #[test]
    fn a_mistyped_proxy_is_refused_without_showing_its_password() {
        let error =
            port("https://nets.example/a", &[("HTTPS_PROXY", "htp://me:secret@localhost")]).unwrap_err();
        assert_eq!(error.to_string(), "HTTPS_PROXY is not the address of a proxy");
    }
}
