//! I/O errors. One of ours carries its message; one of the system's is put into Japanese by its kind.

use super::{Message, ToMessage, japanese};
use std::io::{self, ErrorKind};

impl From<Message> for io::Error {
    fn from(message: Message) -> Self {
        Self::other(message)
    }
}

impl ToMessage for io::Error {
    fn to_message(&self) -> Message {
        if let Some(ours) = self.get_ref().and_then(|inner| inner.downcast_ref::<Message>()) {
            return ours.clone();
        }
        let japanese = match (cause(self.kind()), self.raw_os_error()) {
            (Some(cause), None) => cause,
            (Some(cause), Some(code)) => japanese!("file-system-code", cause, code),
            (None, Some(code)) => japanese!("file-system-code", cause = japanese!("file-system-other"), code),
            (None, None) if self.kind() == ErrorKind::Other => return Message::verbatim(self),
            (None, None) => japanese!("file-system-other"),
        };
        Message::by_language(self.to_string(), japanese)
    }
}

#[cfg(feature = "cli")]
impl ToMessage for walkdir::Error {
    fn to_message(&self) -> Message {
        let cause = self.io_error().map_or_else(|| japanese!("file-system-other"), ToMessage::to_message);
        Message::by_language(self.to_string(), Message::at(self.path().unwrap_or(".".as_ref()), cause))
    }
}

fn cause(kind: ErrorKind) -> Option<Message> {
    Some(match kind {
        ErrorKind::NotFound => japanese!("file-system-not-found"),
        ErrorKind::PermissionDenied => japanese!("file-system-permission"),
        ErrorKind::AlreadyExists => japanese!("file-system-exists"),
        ErrorKind::NotADirectory => japanese!("file-system-not-folder"),
        ErrorKind::IsADirectory => japanese!("file-system-folder"),
        ErrorKind::DirectoryNotEmpty => japanese!("file-system-not-empty"),
        ErrorKind::ReadOnlyFilesystem => japanese!("file-system-read-only"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => japanese!("file-system-full"),
        ErrorKind::FileTooLarge => japanese!("file-system-too-large"),
        ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => japanese!("file-system-busy"),
        ErrorKind::InvalidFilename => japanese!("file-system-name"),
        ErrorKind::UnexpectedEof => japanese!("file-system-ends-early"),
        ErrorKind::InvalidData => japanese!("file-system-data"),
        ErrorKind::OutOfMemory => japanese!("file-system-memory"),
        ErrorKind::TimedOut => japanese!("file-system-timed-out"),
        ErrorKind::ConnectionRefused => japanese!("file-system-refused"),
        ErrorKind::ConnectionReset | ErrorKind::ConnectionAborted | ErrorKind::BrokenPipe => {
            japanese!("file-system-disconnected")
        }
        ErrorKind::HostUnreachable | ErrorKind::NetworkUnreachable | ErrorKind::NetworkDown => {
            japanese!("file-system-unreachable")
        }
        _ => return None,
    })
}
