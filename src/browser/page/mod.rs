//! The answers to the web page's requests.

use super::Host;

/// It knows no request yet, and says so.
pub fn answer(_request: &[u8], host: Host) {
    if !(host.is_stopped)() {
        (host.reply)(r#"{"error":"unknown request"}"#);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stopped_request_gets_no_reply() {
        answer(b"", Host { reply: |text| panic!("{text}"), is_stopped: || true });
    }
}
