//! Archives, and a web server on loopback, for the unit tests and for those of the executable.

use sevenz_rust2::{ArchiveEntry, ArchiveWriter, EncoderMethod, SourceReader};
use std::io::{BufRead, BufReader, Cursor, Read, Write};
use std::net::TcpListener;
use std::sync::mpsc::{Receiver, channel};
use std::thread;

/// A net that loads.
pub const NET: &[u8] = include_bytes!("../../net/nn.bin");

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        writer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(contents).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// All files in one block, packed by these methods.
pub fn seven_zip(methods: &[EncoderMethod], files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ArchiveWriter::new(Cursor::new(Vec::new())).unwrap();
    writer.set_content_methods(methods.iter().map(|&method| method.into()).collect());
    let entries = files.iter().map(|(name, _)| ArchiveEntry::new_file(name)).collect();
    writer
        .push_archive_entries(entries, files.iter().map(|file| SourceReader::new(file.1)).collect())
        .unwrap();
    writer.finish().unwrap().into_inner()
}

/// `status` may be followed by more lines of the header.
pub fn reply(status: &str, body: &[u8]) -> Vec<u8> {
    let header = format!("HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n", body.len());
    [header.as_bytes(), body].concat()
}

pub struct Server {
    pub address: String,
    /// The first line of each request.
    pub requests: Receiver<String>,
}

impl Server {
    /// Sends each reply on a connection of its own, and closes it. Asked to be a proxy, it answers for the far end.
    pub fn replying(replies: Vec<Vec<u8>>) -> Self {
        Self::start(replies, false)
    }

    /// With `stalls` it leaves each connection open until the client gives up.
    pub fn start(replies: Vec<Vec<u8>>, stalls: bool) -> Self {
        let (listener, (sender, requests)) = (TcpListener::bind("127.0.0.1:0").unwrap(), channel());
        let address = format!("http://{}", listener.local_addr().unwrap());
        thread::spawn(move || {
            for reply in replies {
                let mut stream = BufReader::new(listener.accept().unwrap().0);
                loop {
                    let lines = stream.by_ref().lines().map(Result::unwrap);
                    let request: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
                    _ = sender.send(request[0].clone());
                    if !request[0].starts_with("CONNECT") {
                        break;
                    }
                    stream.get_mut().write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
                }
                // The client may refuse the file before its end.
                _ = stream.get_mut().write_all(&reply);
                if stalls {
                    _ = stream.read_to_end(&mut Vec::new());
                }
            }
        });
        Self { address, requests }
    }
}
