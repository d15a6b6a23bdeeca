#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let known: paircover::Names = ["1", "2", "a", "a b", "#a"].into_iter().collect();
    if let Ok(list) = paircover_fuzz::input(bytes, None).names(&known) {
        assert!(list.data.iter().all(|&index| index < known.len()));
    }
});
