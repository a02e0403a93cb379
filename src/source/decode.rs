//! From bytes to composed Unicode text whose lines end in `\n`.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Decodes UTF-8 or UTF-16. `Err` names the line that is neither, and the likely cause.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, String> {
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err("line 1 starts with the byte-order mark of UTF-32; save the file as UTF-8".into());
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    let mut text = if encoding == UTF_8 { from_utf8(bytes)? } else { from_utf16(encoding, &bytes[mark..])? };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

/// Drops byte-order marks at the start, unifies line ends, and composes.
pub(crate) fn normalize(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if is_composed(&text) { text } else { text.nfc().collect() }
}

fn is_composed(text: &str) -> bool {
    // Most programs hold only Latin letters, λ, and these blocks of signs, which needs no table look-up.
    let stable = |symbol| matches!(symbol, '\0'..='\u{2ff}' | 'λ' | '←'..='⋿' | '■'..='⟿');
    text.is_ascii() || text.chars().all(stable) || is_nfc_quick(text.chars()) == IsNormalized::Yes
}

/// UTF-16 is plain to see without a mark: every ASCII symbol has a zero byte, always on the same side.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let telling = |zeros: usize, others: usize| {
        let too_many_for_utf8 = zeros >= 2 && zeros * 8 >= sample.len();
        zeros > 4 * others && bytes.len().is_multiple_of(2) && (too_many_for_utf8 || str::from_utf8(bytes).is_err())
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if telling(odd, even) => UTF_16LE,
        (even, odd) if telling(even, odd) => UTF_16BE,
        _ => UTF_8,
    }
}

fn from_utf8(bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let cause = if error.as_bytes().contains(&0) {
            "the file looks binary, or like damaged UTF-16".into()
        } else if error.utf8_error().error_len().is_none() && !good.is_ascii() {
            "the file looks cut off in the middle of a character".into()
        } else {
            let (guess, _) = WINDOWS_1252.decode_without_bom_handling(&bad[..1]);
            format!("the file was likely saved in a legacy code page (in Windows-1252 this is {guess:?})")
        };
        let line = last_line(&String::from_utf8_lossy(good));
        format!("line {line} has the byte 0x{:02X}, which is not UTF-8: {cause}; save it as UTF-8", bad[0])
    })
}

fn from_utf16(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).ok_or("the file is too large")?;
    let mut text = String::with_capacity(room);
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(format!(
            "line {} has half a character: the file looks like {} that was cut off or damaged; save it as UTF-8",
            last_line(&text),
            encoding.name()
        )),
    }
}

fn last_line(text: &str) -> usize {
    text.replace("\r\n", "\n").matches(['\n', '\r']).count() + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_only_passes_composed_symbols() {
        for symbol in ('\0'..='\u{3000}').filter(|symbol| is_composed(&symbol.to_string())) {
            assert_eq!(is_nfc_quick([symbol].into_iter()), IsNormalized::Yes, "{symbol:?}");
        }
    }

    #[test]
    fn a_stray_zero_is_not_utf16() {
        assert_eq!(decode(b"'\0' ".to_vec()).unwrap(), "'\0' ");
    }

    #[test]
    fn a_legacy_byte_is_named_with_its_line() {
        let why = decode(b"a\r\nb\rcaf\xe9 x".to_vec()).unwrap_err();
        assert!(why.contains("line 3") && why.contains("\"é\""), "{why}");
    }

    #[test]
    fn cut_utf16_is_named_with_its_line() {
        let why = decode(vec![0xff, 0xfe, b'\n', 0, b'a']).unwrap_err();
        assert!(why.contains("line 2") && why.contains("UTF-16LE"), "{why}");
    }
}
