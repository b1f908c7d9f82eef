//! `net install`, `list`, `use` and `remove`, and the net of a package.

use super::User;
use super::downloads::{NET, seven_zip};
use crate::common::{EXECUTABLE, Run};
use sevenz_rust2::EncoderMethod;
use std::{fs, thread};

#[test]
fn a_host_gets_the_net_that_was_last_installed_or_chosen() {
    let user = User::new();
    assert_eq!(user.nets(), ["*built-in"]);
    let files = [("評価/eval_options.txt", &b"FV_SCALE 3"[..]), ("評価/eval/nn.bin", NET)];
    user.folder.write("水匠.7z", seven_zip(&[EncoderMethod::LZMA2], &files));
    for (line, eval_dir) in [
        ("install 水匠.7z", "one"),
        ("install two/nn.bin", "two"),
        ("use built-in", "built-in"),
        ("use 水匠", "one"),
        ("remove two", "one"),
        ("remove 水匠", "built-in"),
    ] {
        user.run(&format!("net {line}")).succeeds();
        user.assert_plays(eval_dir);
    }
    assert_eq!(user.nets(), ["*built-in"]);
}

#[test]
fn each_job_prints_the_net_as_one_json_object() {
    let user = User::new();
    let folder = user.folder.path("ホーム 1").join("nets").join("mine");
    for (line, is_default) in [("install one --name mine", true), ("use mine", true), ("remove mine", false)]
    {
        let [net] = &user.run(&format!("net {line} --json")).succeeds().json()[..] else { panic!("{line}") };
        assert!(
            net["name"] == "mine"
                && net["default"] == is_default
                && net["folder"] == folder.to_str().unwrap()
        );
    }
}

#[test]
fn a_refusal_names_its_cause_and_changes_nothing() {
    let user = User::new();
    user.run("net install one").succeeds();
    user.folder.write("cut/nn.bin", &NET[..NET.len() - 1]);
    user.folder.write("net.rar", "Rar!");
    for (line, status, cause) in [
        ("install cut", 1, "cannot install cut: "),
        ("install absent", 1, "cannot install absent"),
        ("install net.rar", 1, "only 7z and zip"),
        ("install two --name ../two", 2, "try two"),
        ("install two --name built-in", 2, "cannot have that name"),
        ("use two", 1, "no net called 'two'"),
        ("remove ../../two", 1, "no net called"),
        ("remove .", 1, "no net called"),
        ("remove built-in", 1, "cannot be removed"),
    ] {
        assert!(!user.run(&format!("net {line}")).exits(status, cause).errors.contains(".unfinished"));
        assert_eq!(user.nets(), ["built-in", "*one"]);
    }
    user.assert_plays("one");
}

#[test]
fn installs_at_once_under_one_name_keep_both_nets() {
    let user = &User::new();
    let runs = thread::scope(|scope| {
        ["one", "two"]
            .map(|net| scope.spawn(move || user.run(&format!("net install {net} --name mine")).succeeds()))
            .map(|run| run.join().unwrap())
    });
    assert_eq!(user.nets(), ["built-in", "mine", "*mine-2"]);
    user.assert_plays(if runs[0].errors.contains("this one is mine-2") { "one" } else { "two" });
}

#[test]
fn a_damaged_store_is_reported_and_can_be_mended() {
    let user = User::new();
    user.run("net install one").succeeds();
    user.folder.write("ホーム 1/nets/default.toml", "\0\0");
    assert!(user.run("net list").exits(1, "damaged").out.contains("one"));
    user.run("net use one").succeeds();
    fs::remove_file(user.folder.path("ホーム 1/nets/one/nn.bin")).unwrap();
    user.run("net list").exits(1, "one is gone");
    user.run("net use one").exits(1, "cannot use one");
    user.run("net remove one").succeeds();
    assert_eq!(user.nets(), ["*built-in"]);
}

#[test]
fn only_the_packages_own_net_is_taken_from_beside_the_executable() {
    let mut user = User::new();
    for stray in ["package/eval", "package/net"] {
        user.folder.write(&format!("{stray}/nn.bin"), NET);
        user.folder.write(&format!("{stray}/eval_options.txt"), "FV_SCALE 7");
    }
    user.program = user.folder.path("package").join(user.program.file_name().unwrap());
    fs::hard_link(EXECUTABLE, &user.program).unwrap();
    user.assert_plays("built-in");

    Run::of(user.command("net install one").env("KYOGEKI_HOME", user.folder.path("maker"))).succeeds();
    fs::rename(user.folder.path("maker/nets"), user.folder.path("package/packaged-net")).unwrap();
    assert_eq!(user.nets(), ["built-in", "*one"]);
    user.run("net remove one").exits(1, "cannot be removed");
    user.assert_plays("one");
    for (line, eval_dir) in
        [("use built-in", "built-in"), ("use one", "one"), ("install two", "two"), ("remove two", "one")]
    {
        user.run(&format!("net {line}")).succeeds();
        user.assert_plays(eval_dir);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn without_kyogeki_home_the_nets_are_in_the_users_data_folder() {
    let user = User::new();
    let mut command = user.command("net install one");
    Run::of(command.env("KYOGEKI_HOME", "").env("HOME", user.folder.path("me")).env_remove("XDG_DATA_HOME"))
        .succeeds();
    assert!(user.folder.path("me/.local/share/kyogeki/nets/one/nn.bin").is_file());
}
