//! What the fuzz targets require of a result that is accepted.

use neron::Desingularization;

/// Reads `bytes` as a result. If it is one, it must print in every format, and be read back unchanged.
pub fn check_result(bytes: &[u8]) {
    let Ok(result) = Desingularization::from_json(bytes) else { return };
    let saved = result.to_json();
    assert_eq!(Desingularization::from_json(saved.as_bytes()).expect("a saved result is read"), result);
    std::hint::black_box((result.to_text(), result.to_latex(), result.to_singular()));
}
