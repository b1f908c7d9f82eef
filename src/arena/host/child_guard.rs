//! Starts a process so that it and its descendants die when a [`ChildGuard`] is dropped, or when this
//! process ends in any way.

pub use system::ChildGuard;

/// The engine leads a process group. A watcher outside that group and ours waits on a pipe that only we
/// hold, and kills the group when it closes. That needs no signal handler, so it also works after SIGKILL.
#[cfg(unix)]
mod system {
    use std::io::{self, Write};
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command, Stdio};

    const WATCH: &str = r#"trap '' HUP INT TERM; read group || exit; read end; kill -s KILL -- "-$group""#;

    pub struct ChildGuard {
        watcher: Child,
    }

    impl ChildGuard {
        pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
            let mut watcher = Command::new("/bin/sh");
            watcher.args(["-c", WATCH]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
            let mut guard = Self { watcher: watcher.process_group(0).spawn()? };
            let mut child = command.process_group(0).spawn()?;
            let pipe = guard.watcher.stdin.as_mut().expect("the input was piped");
            if let Err(error) = pipe.write_all(format!("{}\n", child.id()).as_bytes()) {
                return child.kill().and(Err(error));
            }
            Ok((child, guard))
        }
    }

    impl Drop for ChildGuard {
        fn drop(&mut self) {
            // Waiting closes the pipe first.
            let _ = self.watcher.wait();
        }
    }
}

/// The engine belongs to a job object, which kills its members when our handle to it closes.
#[cfg(windows)]
mod system {
    use std::io;
    use std::os::windows::io::AsRawHandle;
    use std::os::windows::process::CommandExt;
    use std::process::{Child, Command};
    use win32job::{ExtendedLimitInfo, Job};

    /// Keeps Ctrl-C from the engine, whose exit could otherwise be stored as a crash.
    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

    pub struct ChildGuard {
        _job: Job,
    }

    impl ChildGuard {
        pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
            let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
            let mut child = command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()?;
            if let Err(error) = job.assign_process(child.as_raw_handle() as isize) {
                return child.kill().and(Err(error.into()));
            }
            Ok((child, Self { _job: job }))
        }
    }
}
