use super::entry::MAX_ENTRIES;
use super::*;
use crate::net_store::file_names;
use crate::test_downloads::{seven_zip, zip};
use sevenz_rust2::{ArchiveEntry, ArchiveWriter, EncoderMethod as Method};
use std::fs;
use std::io::{Cursor, Write};
use tempfile::tempdir;

type Files<'a> = &'a [(&'a str, &'a [u8])];

/// The suggested name, and then `file=contents` for each file that was taken.
fn staged(path: &Path, pick: Option<&str>) -> Result<String, String> {
    let into = tempdir().unwrap();
    let name = stage(path, pick, into.path()).map_err(|error| error.to_string())?;
    let described =
        |file: String| format!(" {file}={}", fs::read_to_string(into.path().join(&file)).unwrap());
    Ok(name + &file_names(into.path()).unwrap().into_iter().map(described).collect::<String>())
}

fn unpacked(archive: &[u8], pick: Option<&str>) -> Result<String, String> {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("水匠 5.7z"), archive).unwrap();
    staged(&folder.path().join("水匠 5.7z"), pick)
}

fn write_all(folder: &Path, files: Files) {
    for (path, contents) in files {
        fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
        fs::write(folder.join(path), contents).unwrap();
    }
}

fn archives(files: Files) -> [Vec<u8>; 2] {
    [zip(files), seven_zip(&[Method::LZMA2], files)]
}

/// What a zip, a 7z and a folder of these files all give.
#[track_caller]
fn from_every_source(files: Files, pick: Option<&str>) -> Result<String, String> {
    let folder = tempdir().unwrap();
    write_all(&folder.path().join("水匠 5"), files);
    let outcome = staged(&folder.path().join("水匠 5"), pick);
    archives(files).iter().for_each(|archive| assert_eq!(unpacked(archive, pick), outcome));
    outcome
}

#[track_caller]
fn assert_refused(outcome: Result<String, String>, cause: &str) {
    assert!(outcome.as_ref().is_err_and(|error| error.contains(cause)), "{cause}: {outcome:?}");
}

/// Every `old` in an archive is overwritten by `new`.
fn patched(mut archive: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    while let Some(at) = archive.windows(old.len()).position(|bytes| bytes == old) {
        archive[at..at + old.len()].copy_from_slice(new);
    }
    archive
}

#[test]
fn a_net_is_taken_from_any_depth_with_its_companions_and_nothing_else() {
    let files: Files = &[
        ("LICENSE", b"terms"),
        ("eval_options.txt", b"far"),
        ("other/README.md", b"foreign"),
        ("表/banner.png", b"picture"),
        ("表/eval_options.txt", b"near"),
        ("表/progress.bin", b"stages"),
        ("表/readme.exe", b"program"),
        ("表/readme.txt", b"outer"),
        ("表/評価/._README.txt", b"attributes"),
        ("表/評価/NN.BIN", b"net"),
        ("表/評価/README.txt", b"inner"),
        ("表/評価/お読みください.txt", b"please"),
    ];
    let expected = "水匠-5 5-readme.txt=outer LICENSE=terms README.txt=inner eval_options.txt=near nn.bin=net \
                    progress.bin=stages お読みください.txt=please";
    assert_eq!(from_every_source(files, None).unwrap(), expected);
}

#[test]
fn among_several_nets_one_must_be_picked() {
    let files: Files = &[("a/nn.bin", b"A"), ("a/progress.bin", b"P"), ("ab/nn.bin", b"B")];
    assert_refused(from_every_source(files, None), "2 nets; give --pick one of: a/nn.bin, ab/nn.bin");
    assert_refused(from_every_source(files, Some("c")), "no net at c");
    for pick in ["ab", "ab/", r"ab\nn.bin"] {
        assert_eq!(from_every_source(files, Some(pick)).unwrap(), "水匠-5-ab nn.bin=B");
    }
    assert_refused(from_every_source(&[("book.db", b"book")], None), "no nn.bin");
}

#[test]
fn a_named_file_or_the_net_at_a_folders_top_needs_no_picking() {
    let folder = tempdir().unwrap();
    let files: Files = &[
        ("LICENSE", b"outside"),
        ("e/nn.bin", b"A"),
        ("e/b.nnue", b"B"),
        ("e/progress.bin", b"P"),
        ("e/old/nn.bin", b"C"),
    ];
    write_all(folder.path(), files);
    for (path, expected) in [("e", "e nn.bin=A"), ("e/nn.bin", "e nn.bin=A"), ("e/b.nnue", "b nn.bin=B")] {
        assert_eq!(staged(&folder.path().join(path), None).unwrap(), format!("{expected} progress.bin=P"));
    }
    assert_eq!(staged(&folder.path().join("e"), Some("old")).unwrap(), "e-old nn.bin=C progress.bin=P");
}

#[test]
fn each_usual_method_of_7z_is_read() {
    for methods in [
        &[Method::COPY][..],
        &[Method::LZMA],
        &[Method::PPMD],
        &[Method::LZMA2, Method::BCJ_X86_FILTER],
        &[Method::LZMA2, Method::DELTA_FILTER],
    ] {
        let archive = seven_zip(methods, &[("skipped", b"before"), ("nn.bin", b"net")]);
        assert_eq!(unpacked(&archive, None).unwrap(), "水匠-5 nn.bin=net");
    }
}

#[test]
fn folders_and_empty_files_may_stand_between_the_files_of_a_7z() {
    let mut writer = ArchiveWriter::new(Cursor::new(Vec::new())).unwrap();
    for (entry, contents) in [
        (ArchiveEntry::new_directory("eval"), None),
        (ArchiveEntry::new_file("LICENSE"), Some(&b"terms"[..])),
        (ArchiveEntry::new_file("README"), None),
        (ArchiveEntry::new_file("eval/nn.bin"), Some(b"net")),
    ] {
        writer.push_archive_entry(entry, contents).unwrap();
    }
    let archive = writer.finish().unwrap().into_inner();
    assert_eq!(unpacked(&archive, None).unwrap(), "水匠-5 LICENSE=terms README= nn.bin=net");
    // Here they stand within one block.
    let archive = include_bytes!("../../../tests/data/interleaved.7z");
    assert_eq!(unpacked(archive, None).unwrap(), "水匠-5 LICENSE=terms nn.bin=net");
}

#[test]
fn a_zip_from_windows_may_have_backslashes_and_names_in_shift_jis() {
    let archive = zip(&[(r"@@@@@@\nn.bin", b"net"), (r"@@@@@@\%%%%%%.txt", b"text")]);
    // The second byte of 表 is that of a backslash.
    let [folder, text] = ["評価表", "説明表"].map(|name| encoding_rs::SHIFT_JIS.encode(name).0);
    let archive = patched(patched(archive, b"@@@@@@", &folder), b"%%%%%%", &text);
    assert_eq!(unpacked(&archive, Some("評価表")).unwrap(), "水匠-5-評価表 nn.bin=net 説明表.txt=text");
}

#[test]
fn an_archive_with_an_entry_outside_its_folder_is_refused() {
    for path in
        ["../README", "a/../../README", r"..\README", "/README", r"\\a\README", r"C:\README", "c:README"]
    {
        for archive in archives(&[("nn.bin", b"net"), (path, b"text")]) {
            assert_refused(unpacked(&archive, None), "outside its folder");
        }
    }
}

#[test]
fn a_link_in_an_archive_is_never_followed() {
    let mut writer = ::zip::ZipWriter::new(Cursor::new(Vec::new()));
    writer.add_symlink("nn.bin", "elsewhere", ::zip::write::SimpleFileOptions::default()).unwrap();
    assert_refused(unpacked(writer.finish().unwrap().get_ref(), None), "nn.bin is a link");

    let mut writer = ArchiveWriter::new(Cursor::new(Vec::new())).unwrap();
    let link = ArchiveEntry {
        has_windows_attributes: true,
        windows_attributes: 0xA1FF_8000,
        ..ArchiveEntry::new_file("nn.bin")
    };
    writer.push_archive_entry(link, Some(&b"elsewhere"[..])).unwrap();
    assert_refused(unpacked(writer.finish().unwrap().get_ref(), None), "nn.bin is a link");
}

#[test]
fn an_archive_cannot_unpack_past_the_limit_or_past_what_it_states() {
    const SIZE: u32 = 0x0001_2345;
    let archive = zip(&[("nn.bin", &[0; SIZE as usize])]);
    for (stated, cause) in [(3 << 30, "larger than 2 GB"), (5, "damaged"), (SIZE + 1, "damaged")] {
        let archive = patched(archive.clone(), &SIZE.to_le_bytes(), &u32::to_le_bytes(stated));
        assert_refused(unpacked(&archive, None), cause);
    }
}

#[test]
fn an_archive_with_too_many_entries_is_refused() {
    let mut writer = ::zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        ::zip::write::SimpleFileOptions::default().compression_method(::zip::CompressionMethod::Stored);
    for number in 0..=MAX_ENTRIES {
        writer.start_file(number, stored).unwrap();
        writer.write_all(b"x").unwrap();
    }
    assert_refused(unpacked(writer.finish().unwrap().get_ref(), None), "more than 100000 entries");
}

#[test]
fn what_cannot_be_unpacked_is_refused_by_its_cause() {
    assert_refused(unpacked(include_bytes!("../../../tests/data/password.7z"), None), "password");
    assert_refused(unpacked(include_bytes!("../../../tests/data/password.zip"), None), "password");
    // In both headers the method, 8 for Deflate, follows the version and the flags. 12 is bzip2.
    let bzip2 = patched(zip(&[("nn.bin", b"net")]), &[20, 0, 0, 0, 8, 0], &[20, 0, 0, 0, 12, 0]);
    assert_refused(unpacked(&bzip2, None), "packed in a way that is not read");
    assert_refused(unpacked(b"<html>", None), "not a 7z archive");
    assert_refused(unpacked(b"", None), "not a 7z archive");
}

#[test]
fn a_cut_or_changed_archive_never_gives_other_contents() {
    for archive in archives(&[("nn.bin", "the net ".repeat(9).as_bytes())]) {
        let whole = unpacked(&archive, None);
        for at in 0..archive.len() {
            let mut changed = archive.clone();
            changed[at] ^= 0x10;
            for outcome in [unpacked(&changed, None), unpacked(&archive[..at], None)] {
                assert!(outcome.is_err() || outcome == whole, "{at}: {outcome:?}");
            }
        }
    }
}
