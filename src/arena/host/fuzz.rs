//! Any bytes as a hosted engine's output.

use super::options::Declarations;
use super::output::{Reply, read_reply};

pub fn replies(mut bytes: &[u8]) {
    while let Some(reply) = read_reply(&mut bytes) {
        match reply {
            Reply::UsiOk(lines) => {
                if let Ok(declared) = Declarations::among(&lines).find("Threads") {
                    declared.warning_about("2");
                    assert!(!declared.command("2").contains('\n'));
                }
            }
            Reply::BestMove(answer) => assert!(!answer.choice.contains(char::is_control)),
            _ => {}
        }
    }
}
