//! `net get` from a mirror on loopback. No file here has a known net's hash, so the unit tests have the successes.

use super::User;
use super::downloads::{NET, Server, reply, zip};
use crate::common::Run;
use std::fs;
use std::process::Command;

const GET: &str = "net get tsuyoura11-micro";
const ARCHIVE: &str = "TuyouraOu11micro-SFNN_ka2_2048_8_64_progress8-epoch0010-20261001.7z";

fn with_a_default() -> User {
    let user = User::new();
    user.run("net install one").succeeds();
    user
}

#[track_caller]
fn assert_fails(user: &User, mut command: Command, mirror: &str, cause: &str) {
    let run = Run::of(command.env("KYOGEKI_NET_MIRROR", mirror)).exits(1, cause);
    let (by_hand, then) =
        (format!("\n  https://storage.yaneu.com/yaneuraou/{ARCHIVE}"), format!("net install {ARCHIVE}"));
    for part in ["the YaneuraOu project", "MIT", &by_hand, &then] {
        assert!(run.errors.contains(part) && run.out.is_empty(), "{run:?}");
    }
    assert_eq!(user.nets(), ["built-in", "*one"]);
    assert_eq!(fs::read_dir(user.folder.path("ホーム 1/nets")).unwrap().count(), 3);
    user.assert_plays("one");
}

#[test]
fn after_a_failed_download_the_earlier_default_still_plays() {
    let (user, whole) = (with_a_default(), reply("200 OK", &zip(&[("nn.bin", NET)])));
    let redirect = reply("301 Moved Permanently\r\nLocation: /elsewhere", b"");
    for (replies, cause) in [
        (vec![whole.clone()], "not the known file"),
        (vec![redirect.clone(), whole.clone()], "not the known file"),
        (vec![whole[..whole.len() / 2].to_vec()], "connection was cut"),
        (vec![reply("404 Not Found", b"nothing here")], "404 Not Found"),
        (vec![redirect; 20], "too many redirects"),
        (vec![b"HTTP/1.1 200 OK\r\nContent-Length: 5000000000\r\n\r\n".to_vec()], "larger than 64 MB"),
        (
            vec![[&b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n"[..], &vec![0; 65 << 20]].concat()],
            "larger than 64 MB",
        ),
    ] {
        let server = Server::replying(replies);
        assert_fails(&user, user.command(GET), &format!("{}/nets/", server.address), cause);
        assert_eq!(server.requests.recv().unwrap(), format!("GET /nets/{ARCHIVE} HTTP/1.1"));
    }
    assert_fails(&user, user.command(GET), "downloads", "not an http or https address");
}

#[test]
#[cfg(unix)]
fn after_a_full_disk_the_earlier_default_still_plays() {
    let (user, server) = (with_a_default(), Server::replying(vec![reply("200 OK", NET)]));
    // A limit on the size of files fails a write part of the way, as a full disk does.
    let with_little_room = |line: &str| {
        let mut command = user.command_for("sh");
        command.args(["-c", &format!("trap '' XFSZ; ulimit -f 64; exec \"$0\" {line}")]).arg(&user.program);
        command
    };
    Run::of(&mut with_little_room("net install two")).exits(1, "cannot write");
    assert_fails(&user, with_little_room(GET), &server.address, "cannot write");
}

#[test]
fn the_proxy_is_used_unless_no_proxy_names_the_host() {
    let user = with_a_default();
    let [site, proxy] =
        ["404 Not Found", "410 Gone"].map(|status| Server::replying(vec![reply(status, b"")]));
    for (exempt, cause) in [("localhost", "410 Gone"), ("localhost, 127.0.0.1", "404 Not Found")] {
        let mut command = user.command(GET);
        command.env("HTTP_PROXY", &proxy.address).env("NO_PROXY", exempt);
        assert_fails(&user, command, &site.address, cause);
    }
}

#[test]
fn an_unknown_name_is_wrong_usage_and_gets_the_known_ones() {
    User::new().run("net get suisho").exits(2, "tsuyoura11-micro, tsuyoura11-mini");
}
