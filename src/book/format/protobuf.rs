//! The wire format of Protocol Buffers.
//!
//! A generated decoder would build the whole message, which can take many times the file's size. This one borrows.

pub type Damage = &'static str;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Varint(u64),
    Bytes(&'a [u8]),
    /// 32 or 64 bits, which no field of interest has.
    Fixed,
}

const WRONG_TYPE: Damage = "a field has the wrong type";
const CUT_SHORT: Damage = "it ends in the middle of a field";

impl<'a> Value<'a> {
    pub fn int64(self) -> Result<i64, Damage> {
        if let Self::Varint(bits) = self { Ok(bits as i64) } else { Err(WRONG_TYPE) }
    }

    pub fn int32(self) -> Result<i32, Damage> {
        Ok(self.int64()? as i32)
    }

    pub fn bytes(self) -> Result<&'a [u8], Damage> {
        if let Self::Bytes(bytes) = self { Ok(bytes) } else { Err(WRONG_TYPE) }
    }
}

/// Each field of a message with its number. Nothing follows an error.
pub fn fields(mut message: &[u8]) -> impl Iterator<Item = Result<(u64, Value<'_>), Damage>> {
    std::iter::from_fn(move || {
        (!message.is_empty()).then(|| take_field(&mut message).inspect_err(|_| message = &[]))
    })
}

fn take_field<'a>(rest: &mut &'a [u8]) -> Result<(u64, Value<'a>), Damage> {
    let tag = take_varint(rest)?;
    let value = match (tag >> 3, tag & 7) {
        (1.., 0) => Value::Varint(take_varint(rest)?),
        (1.., 1) => take(rest, 8).map(|_| Value::Fixed)?,
        (1.., 2) => take_varint(rest).and_then(|length| take(rest, length)).map(Value::Bytes)?,
        (1.., 5) => take(rest, 4).map(|_| Value::Fixed)?,
        _ => return Err("it is not a Protocol Buffers message"),
    };
    Ok((tag >> 3, value))
}

fn take<'a>(rest: &mut &'a [u8], length: u64) -> Result<&'a [u8], Damage> {
    usize::try_from(length).ok().and_then(|length| rest.split_off(..length)).ok_or(CUT_SHORT)
}

fn take_varint(rest: &mut &[u8]) -> Result<u64, Damage> {
    let mut bits = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = take(rest, 1)?[0];
        bits |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(bits);
        }
    }
    Err("a number has over ten bytes")
}
