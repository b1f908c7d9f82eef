//! Fetching one file over HTTP or HTTPS. Nothing else in the program opens a connection to the web.

use super::proxy;
use crate::cli::common::batch::bar_style;
use crate::cli::common::language::tr;
use crate::files;
use crate::messages::{Message, ToMessage, japanese, message};
use crate::net_store::{CopyError, copy_to_file};
use indicatif::ProgressBar;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use ureq::http::{StatusCode, Uri};
use ureq::tls::TlsConfig;
use ureq::{Agent, Proxy};

/// About ten times the largest known archive.
const MAX_BYTES: u64 = 64 << 20;
const MAX_SILENCE: Duration = Duration::from_secs(30);
const MAX_TIME: Duration = Duration::from_secs(3600);

pub(super) struct Downloader {
    address: Uri,
    proxy: Option<Proxy>,
    pub max_silence: Duration,
}

impl Downloader {
    /// `variable` gives the value of a variable of the environment.
    pub(super) fn new(address: &str, variable: impl Fn(&str) -> Option<String>) -> io::Result<Self> {
        let parsed =
            address.parse::<Uri>().ok().filter(|uri| matches!(uri.scheme_str(), Some("http" | "https")));
        let address = parsed.ok_or_else(|| io::Error::from(message!("net-bad-address", address)))?;
        Ok(Self { proxy: proxy::for_address(&address, variable)?, address, max_silence: MAX_SILENCE })
    }

    pub(super) fn save(&self, path: &Path) -> io::Result<()> {
        let failure = |cause: Message| io::Error::from(Message::at(self.route(), cause));
        let too_long = || failure(message!("net-download-too-large", megabytes = MAX_BYTES >> 20));
        let body = self
            .agent()
            .get(&self.address)
            .call()
            .map_err(|cause| failure(self.explained(cause)))?
            .into_body();
        if body.content_length() > Some(MAX_BYTES) {
            return Err(too_long());
        }

        let bar = body.content_length().map_or_else(ProgressBar::no_length, ProgressBar::new);
        bar.set_style(bar_style(&tr!("net-progress", count = "{bytes}/{total_bytes}", time = "{eta}")));
        let outcome = copy_to_file(bar.wrap_read(body.into_reader()), path, MAX_BYTES);
        bar.finish_and_clear();
        match outcome {
            Ok(_) => Ok(()),
            Err(CopyError::TooLong) => Err(too_long()),
            Err(CopyError::Read(cause)) => Err(failure(self.explained(cause.into()))),
            Err(CopyError::Write(cause)) => Err(files::cannot_write(path, cause)),
        }
    }

    fn agent(&self) -> Agent {
        // The other provider adds post-quantum secrecy, which a public file does not need, and a large C library.
        #[allow(deprecated)]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        Agent::config_builder()
            .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
            .proxy(self.proxy.clone())
            .user_agent(concat!("kyogeki/", env!("CARGO_PKG_VERSION")))
            .timeout_resolve(Some(self.max_silence))
            .timeout_connect(Some(self.max_silence))
            .timeout_per_read(Some(self.max_silence))
            .timeout_global(Some(MAX_TIME))
            .build()
            .into()
    }

    /// The server and the proxy, without any password in their addresses.
    fn route(&self) -> Message {
        let host = self.address.host().unwrap_or_default();
        match self.proxy.as_ref().filter(|proxy| !proxy.is_no_proxy(&self.address)) {
            Some(proxy) => message!("net-by-proxy", host, proxy = proxy.host(), port = proxy.port()),
            None => host.to_message(),
        }
    }

    fn explained(&self, error: ureq::Error) -> Message {
        match error {
            ureq::Error::StatusCode(code) => {
                let reason = StatusCode::from_u16(code).ok().and_then(|status| status.canonical_reason());
                message!(
                    "net-status",
                    status = Message::by_language(format!("{code} {}", reason.unwrap_or_default()), code)
                )
            }
            ureq::Error::Timeout(ureq::Timeout::Global) => message!("net-too-slow"),
            ureq::Error::Timeout(_) => message!("net-silent", seconds = self.max_silence.as_secs()),
            ureq::Error::Io(cause)
                if matches!(cause.kind(), ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset) =>
            {
                message!("net-cut")
            }
            ureq::Error::Io(cause) if cause.raw_os_error().is_some() => cause.to_message(),
            ureq::Error::Io(cause) => {
                let is_tls = cause.get_ref().is_some_and(|inner| inner.is::<rustls::Error>());
                Message::by_language(
                    cause.to_string(),
                    if is_tls { japanese!("net-tls") } else { japanese!("net-no-connection") },
                )
            }
            other => Message::by_language(other.to_string(), in_japanese(&other)),
        }
    }
}

fn in_japanese(error: &ureq::Error) -> Message {
    match error {
        ureq::Error::Tls(_) | ureq::Error::Rustls(_) => japanese!("net-tls"),
        ureq::Error::TooManyRedirects | ureq::Error::RedirectFailed => japanese!("net-redirects"),
        ureq::Error::ConnectProxyFailed(_) => japanese!("net-proxy-failed"),
        ureq::Error::HostNotFound | ureq::Error::ConnectionFailed => japanese!("net-no-connection"),
        _ => japanese!("net-bad-answer"),
    }
}
