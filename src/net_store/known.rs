//! The nets that can be downloaded by name.

use super::source::OPTIONS_FILE;
use super::store::NET_FILE;
use crate::files::{self, at};
use crate::notation::decode_file;
use ring::digest::{Context, SHA256};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const LICENCE_FILE: &str = "LICENSE.txt";
const MAX_OPTIONS_BYTES: u64 = 1 << 20;

/// Each is under the MIT licence.
#[derive(Clone, Copy)]
pub struct KnownNet<'a> {
    pub name: &'a str,
    pub title: &'a str,
    pub author: &'a str,
    pub author_in_japanese: &'a str,
    /// Where the author states the licence.
    pub announcement: &'a str,
    /// The address of the folder that holds the archive.
    pub site: &'a str,
    pub archive: &'a str,
    pub archive_sha256: &'a str,
    /// Of `nn.bin`.
    pub net_bytes: u64,
    pub net_sha256: &'a str,
    pub scale: i32,
}

const MICRO: KnownNet = KnownNet {
    name: "tsuyoura11-micro",
    title: "Tsuyoura-Ou 11 micro",
    author: "the YaneuraOu project",
    author_in_japanese: "やねうら王プロジェクト",
    announcement: "https://yaneurao.fanbox.cc/posts/12761272",
    site: "https://storage.yaneu.com/yaneuraou/",
    archive: "TuyouraOu11micro-SFNN_ka2_2048_8_64_progress8-epoch0010-20261001.7z",
    archive_sha256: "d1326e9a620c30d40ae553259dd0b6828d2f4e9fca3b6ab9440566579ab0e8c2",
    net_bytes: 3_864_610,
    net_sha256: "7f9545dbf73b87acf312146daabf59c4f17d0845c87d587fa19caed51707dddb",
    scale: 24,
};

const MINI: KnownNet = KnownNet {
    name: "tsuyoura11-mini",
    title: "Tsuyoura-Ou 11 mini",
    archive: "TuyouraOu11mini-SFNN_ka2_4096_8_64_progress8-epoch0010-20261003.7z",
    archive_sha256: "bd5cd719e000ee3e8c4f158ecd7b56913655569fa73911bd95209f55bbb772ea",
    net_bytes: 7_711_372,
    net_sha256: "45323c65135da65d6c2c364eea93a5af6a285c27ebfb07eab4afbe737ef74508",
    ..MICRO
};

pub const KNOWN_NETS: [KnownNet; 2] = [MICRO, MINI];

impl KnownNet<'_> {
    pub const LICENCE: &'static str = "MIT";

    /// The archive's address at its own site, or at a mirror.
    pub fn address(&self, mirror: Option<&str>) -> String {
        format!("{}/{}", mirror.unwrap_or(self.site).trim_end_matches('/'), self.archive)
    }

    /// Whether the folder holds this net, however it came there.
    pub fn is_in(&self, folder: &Path) -> bool {
        let file = folder.join(NET_FILE);
        files::length(&file).is_ok_and(|bytes| bytes == self.net_bytes)
            && sha256(&file).is_ok_and(|hash| hash == self.net_sha256)
    }

    /// Adds the licence, which its archive lacks, and the scale.
    pub fn complete(&self, folder: &Path) -> io::Result<()> {
        let (licence, options) = (folder.join(LICENCE_FILE), folder.join(OPTIONS_FILE));
        if !licence.exists() {
            files::replace(&licence, self.licence_text().as_bytes()).map_err(at(&licence))?;
        }
        let bytes = if options.exists() { files::read(&options, MAX_OPTIONS_BYTES)? } else { Vec::new() };
        let (text, line) = (decode_file(&bytes), format!("FV_SCALE {}", self.scale));
        if text.lines().any(|own| own.trim() == line) {
            return Ok(());
        }
        // It goes first, so that a scale which the file does set still wins.
        files::replace(&options, format!("{line}\n{text}").as_bytes()).map_err(at(&options))
    }

    fn licence_text(&self) -> String {
        let Self { title, author, announcement, .. } = self;
        let own = include_str!("../../LICENSE");
        let terms =
            &own[own.find("Permission is hereby granted").expect("Kyogeki is under the MIT licence")..];
        format!(
            "{title}, by {author}\nSource: {}\n\n\
             Its author puts nn.bin and progress.bin under the MIT licence, at\n{announcement}\n\
             The archive holds no licence text, so Kyogeki wrote this file.\n\n\
             Copyright (c) {author}\n\n{terms}",
            self.address(None)
        )
    }
}

/// In lower-case hexadecimal.
pub fn sha256(path: &Path) -> io::Result<String> {
    let (mut file, mut hash, mut buffer) = (File::open(path)?, Context::new(&SHA256), vec![0; 1 << 16]);
    while let count @ 1.. = file.read(&mut buffer)? {
        hash.update(&buffer[..count]);
    }
    Ok(hash.finish().as_ref().iter().map(|byte| format!("{byte:02x}")).collect())
}
