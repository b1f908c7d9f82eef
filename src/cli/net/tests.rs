//! Downloads of a known net of the tests' own, since no other file has a real one's hash.

use super::common::load;
use super::download::Downloader;
use super::get::get;
use super::install::Request;
use crate::net_store::{Editor, Installed, KNOWN_NETS, KnownNet, Store, default_among, file_names, sha256};
use crate::test_downloads::{NET, Server, reply, seven_zip};
use sevenz_rust2::EncoderMethod;
use std::path::Path;
use std::time::Duration;
use std::{fs, io};
use tempfile::TempDir;

/// A store in which `earlier` is the default, and the archive of a known net.
struct Setup {
    folder: TempDir,
    store: Store,
    archive: Vec<u8>,
    hashes: [String; 2],
}

impl Setup {
    fn with_options(options: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let files =
            [("banner.png", &b"picture"[..]), ("eval_options.txt", options.as_bytes()), ("nn.bin", NET)];
        let archive = seven_zip(&[EncoderMethod::COPY], &files);
        let hashes = [("known.7z", &archive[..]), ("earlier.bin", NET)].map(|(name, bytes)| {
            fs::write(folder.path().join(name), bytes).unwrap();
            sha256(&folder.path().join(name)).unwrap()
        });
        let setup = Self { store: Store::at(folder.path().join("nets")), folder, archive, hashes };
        setup.install("earlier.bin", &[]);
        setup
    }

    fn new() -> Self {
        Self::with_options("// no scale\n")
    }

    fn known(&self) -> KnownNet<'_> {
        let [archive_sha256, net_sha256] = &self.hashes;
        KnownNet {
            archive: "known.7z",
            archive_sha256,
            net_sha256,
            net_bytes: NET.len() as u64,
            ..KNOWN_NETS[0]
        }
    }

    fn editor(&self) -> Editor<'_> {
        Editor::lock(&self.store, || {}).unwrap()
    }

    fn install(&self, file: &str, known: &[KnownNet]) -> Installed {
        let request = Request { path: &self.folder.path().join(file), name: None, pick: None, known };
        request.install(&self.editor()).unwrap()
    }

    fn downloader(&self, server: &Server) -> Downloader {
        Downloader::new(&self.known().address(Some(&server.address)), |_| None).unwrap()
    }

    fn get(&self, downloader: &Downloader) -> io::Result<Installed> {
        get(&self.known(), downloader, &self.editor())
    }

    /// The default net's name, and the scale with which it plays when the option is 16.
    fn default(&self) -> (String, i32) {
        let net = default_among([&self.store]).unwrap().unwrap();
        (net.name, load(&net.folder).unwrap().0.evaluation(16).scale)
    }

    #[track_caller]
    fn assert_unchanged_by(&self, outcome: io::Result<Installed>, cause: &str) {
        let error = outcome.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!(self.default().0, "earlier");
        assert_eq!(
            file_names(&self.folder.path().join("nets")).unwrap(),
            [".lock", "default.toml", "earlier"]
        );
    }
}

#[track_caller]
fn assert_complete(folder: &Path) {
    assert_eq!(file_names(folder).unwrap(), ["LICENSE.txt", "eval_options.txt", "nn.bin"]);
    let licence = fs::read_to_string(folder.join("LICENSE.txt")).unwrap();
    for part in
        ["the YaneuraOu project", "Source: https://", "Permission is hereby granted", "WITHOUT WARRANTY"]
    {
        assert!(licence.contains(part), "{licence}");
    }
}

#[test]
fn a_good_download_becomes_the_default_with_its_licence_and_scale() {
    let setup = Setup::new();
    let server = Server::replying(vec![reply("200 OK", &setup.archive); 2]);
    let installed = setup.get(&setup.downloader(&server)).unwrap();
    assert_eq!(server.requests.recv().unwrap(), "GET /known.7z HTTP/1.1");
    assert_eq!(setup.default(), ("tsuyoura11-micro".into(), 24));
    assert_complete(&installed.net.folder);
    assert_eq!(setup.get(&setup.downloader(&server)).unwrap(), Installed { was_present: true, ..installed });
}

#[test]
fn a_redirect_is_followed() {
    let setup = Setup::new();
    let second = Server::replying(vec![reply("200 OK", &setup.archive)]);
    let first =
        Server::replying(vec![reply(&format!("302 Found\r\nLocation: {}/moved", second.address), b"")]);
    setup.get(&setup.downloader(&first)).unwrap();
    assert_eq!(second.requests.recv().unwrap(), "GET /moved HTTP/1.1");
    assert_eq!(setup.default().0, "tsuyoura11-micro");
}

#[test]
fn a_known_net_that_was_fetched_by_hand_is_installed_alike() {
    for (options, scale) in [("// no scale\n", 24), ("FV_SCALE 24\r\n", 24), ("FV_SCALE=20", 20)] {
        let setup = Setup::with_options(options);
        assert_complete(&setup.install("known.7z", &[KNOWN_NETS[1], setup.known()]).net.folder);
        assert_eq!(setup.default(), ("tsuyoura11-micro".into(), scale));
    }
}

#[test]
fn a_sound_archive_with_another_hash_is_not_installed() {
    let (setup, other) = (Setup::new(), Setup::with_options("FV_SCALE 1"));
    let server = Server::replying(vec![reply("200 OK", &other.archive)]);
    setup.assert_unchanged_by(setup.get(&setup.downloader(&server)), &other.hashes[0]);
}

#[test]
fn a_server_that_falls_silent_is_given_up() {
    let setup = Setup::new();
    for sent in [0, 1000] {
        let server = Server::start(vec![reply("200 OK", &setup.archive)[..sent].to_vec()], true);
        let mut downloader = setup.downloader(&server);
        downloader.max_silence = Duration::from_millis(200);
        setup.assert_unchanged_by(setup.get(&downloader), "no answer");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_disk_that_fills_while_downloading_or_unpacking_changes_nothing() {
    let setup = Setup::new();
    for (folder, file) in [("download", "known.7z"), ("net", "nn.bin")] {
        let (server, editor) = (Server::replying(vec![reply("200 OK", &setup.archive)]), setup.editor());
        std::os::unix::fs::symlink("/dev/full", editor.work_folder(folder).unwrap().join(file)).unwrap();
        let outcome = get(&setup.known(), &setup.downloader(&server), &editor);
        drop(editor);
        setup.assert_unchanged_by(outcome, &format!("{file}: No space left"));
    }
}

#[test]
fn the_hash_is_sha_256() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "a".repeat(1_000_000)).unwrap();
    assert_eq!(
        sha256(file.path()).unwrap(),
        "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0"
    );
}
